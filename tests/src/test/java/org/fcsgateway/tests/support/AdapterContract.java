package org.fcsgateway.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * What holds for every kind of backend. A subclass puts the sentences into a service and says how
 * to reach it.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
public abstract class AdapterContract {
  /**
   * Model-written. Tokens stand between spaces, and no word that is searched for has a second form,
   * so that engines which fold case, stem or tokenise agree with those that do not.
   */
  public static final List<String> SENTENCES =
      IntStream.range(0, 60)
          .mapToObj(
              i ->
                  "Entry n"
                      + i
                      + " names"
                      + (i % 2 == 0 ? " lynx" : " otter")
                      + (i % 3 == 0 ? " near heron" : " with käfer")
                      + (i % 5 == 0 ? " lynx" : "")
                      + " today .")
          .toList();

  private static final Pattern SERVICE = Pattern.compile("http://127\\.0\\.0\\.1:[0-9]+");

  protected TestGateway gateway;
  private Path home;
  private String settings;

  /**
   * Starts the service, with each sentence as one record.
   *
   * @return the backend's settings as YAML, not indented; relative paths count from the folder
   */
  protected abstract String start(Path folder, List<String> sentences) throws Exception;

  /** Ends the service, so that searches fail. May be called twice, and without a start. */
  protected abstract void stop() throws Exception;

  /** The queries among the contract's that the backend has to refuse. */
  protected Set<String> inexpressible() {
    return Set.of();
  }

  /** A field of which each record has one value, if the backend can list those. */
  protected Optional<String> dividingField() {
    return Optional.empty();
  }

  @BeforeAll
  void startGateway(@TempDir Path folder) throws Exception {
    home = folder;
    settings = start(folder, SENTENCES);
    gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(settings)
                .replace("only}", "only, examples: [{query: today, description: All}]}"));
  }

  @AfterAll
  void stopGateway() throws Exception {
    if (gateway != null) {
      gateway.close();
    }
    stop();
  }

  static List<String> numbers(List<String> hits) {
    return hits.stream()
        .map(hit -> hit.replaceAll("[\\[\\]]", "").replaceFirst("(?s).*?\\b(n[0-9]+)\\b.*", "$1"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      lynx                          ; lynx
      käfer                         ; käfer
      "heron lynx"                  ; heron lynx
      lynx AND heron                ; lynx.*heron|heron.*lynx
      otter OR heron                ; otter|heron
      heron NOT lynx                ; ^(?!.*lynx).*heron
      käfer AND (otter OR n2)       ; otter.*käfer|n2\\s
      lynx NOT (heron OR otter)     ; lynx with
      her*                          ; heron
      zebra                         ; zebra
      """)
  void findsTheRightSentencesOrRefuses(String query, String truth) {
    if (inexpressible().contains(query)) {
      Reply reply = gateway.fcs().search(query);
      assertThat(reply.diagnostics()).isNotEmpty().doesNotContain("1", "2");
      assertThat(reply.records()).isEmpty();
    } else {
      assertThat(numbers(gateway.fcs().allHits(query, 25)))
          .containsExactlyInAnyOrderElementsOf(
              numbers(SENTENCES.stream().filter(Pattern.compile(truth).asPredicate()).toList()));
    }
  }

  @Test
  void marksEachOccurrence() {
    assertThat(gateway.fcs().allHits("lynx", 100))
        .isNotEmpty()
        .allSatisfy(
            hit -> assertThat(hit).contains("[lynx]").doesNotContainPattern("(?<!\\[)lynx"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 7, 36})
  void givesTheSameHitsInPagesOfAnySize(int size) {
    assertThat(gateway.fcs().allHits("lynx", size))
        .hasSize(36)
        .isEqualTo(gateway.fcs().allHits("lynx", 1000));
  }

  @Test
  void countsWithoutRecords() {
    Reply reply = gateway.fcs().search("heron", "maximumRecords", 0);
    assertThat(reply.records()).isEmpty();
    assertThat(reply.diagnostics()).isEmpty();
    assertThat(reply.count()).isEqualTo(20);
  }

  @ParameterizedTest
  @CsvSource({"heron, 21", "heron, 2147483647", "zebra, 2147483647"})
  void saysWhenTheStartIsPastTheEnd(String query, int start) {
    Reply reply = gateway.fcs().search(query, "startRecord", start);
    assertThat(reply.diagnostics()).containsExactly("61");
    assertThat(reply.records()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "${body}zq",
        "{{zq}}",
        ":#zq",
        "zq' OR '1'='1",
        "zq\\\" OR \\\"lynx",
        "zq&start=0#",
        "zq%",
        "<zq>]]>",
        "zq\\\\",
        "RAW(zq)",
        "zq;\nexit;"
      })
  void takesATermAsText(String term) {
    Reply reply = gateway.fcs().search('"' + term + '"');
    assertThat(reply.records()).isEmpty();
    assertThat(reply.diagnostics()).doesNotContain("1", "2");
  }

  /** A service without a true total cannot show that it has given all hits, and then says so. */
  @Test
  void countsSortsAndExportsAllItsHits() {
    String precision = gateway.fcs().search("lynx").precision();
    Counts forms = Counts.frequencies(gateway, "lynx", "by", "layer:text");
    assertThat(forms.rows("value", "hits", "occurrences")).containsExactly("lynx 36 42");
    assertThat(forms.get("precision")).isEqualTo(precision);
    assertThat(forms.narrowed(forms.rows().get(0)).count()).isEqualTo(36);
    assertThat(Counts.frequencies(gateway, "lynx").get("hits", "occurrences")).isEqualTo("36 42");
    assertThat(Counts.collocations(gateway, "heron", "window", 1).rows("value", "together"))
        .containsExactlyInAnyOrder("near 20", "today 16", "lynx 4");
    Counts export = Counts.export(gateway, "lynx");
    assertThat(List.of(forms, export))
        .allMatch(
            counts ->
                counts.get("precision").equals("exact") || counts.diagnostics().contains("59"));
    assertThat(numbers(export.rows("left"))).isEqualTo(numbers(gateway.fcs().allHits("lynx", 100)));
    // An export must say this before its first row.
    assertThat(export.get("precision"))
        .isEqualTo(gateway.fcs().search("lynx", "maximumRecords", 0).precision());
    assertThat(gateway.fcs().search("heron", "x-gateway-sort", "right").hits().subList(0, 4))
        .allMatch(hit -> hit.contains("[heron] lynx"));
  }

  @Test
  void passesTheAudit() {
    Audits.assertPasses(gateway, 1);
  }

  @TestFactory
  Stream<DynamicTest> makesResourcesWhoseHitsAddUp() {
    return dividingField().stream()
        .map(field -> DynamicTest.dynamicTest("for each " + field, () -> divideBy(field)));
  }

  private void divideBy(String field) {
    String yaml =
        TestGateway.serving(settings.strip() + "\naudit: false")
            .replace(
                "only}", "only, for-each: {field: %1$s, pid: 'part-{%1$s}'}}".formatted(field));
    try (TestGateway divided =
        TestGateway.start(TestGateway.write(home.resolve("divided.yaml"), yaml), Map.of())) {
      Described described = new Described(divided.fcs());
      List<String> children = described.pids().stream().skip(1).toList();
      List<String> owners = divided.fcs().search("lynx", "maximumRecords", 100).pids();
      assertThat(children).hasSizeGreaterThan(1);
      assertThat(owners).hasSize(36).isSubsetOf(children);
      assertThat(Counts.frequencies(divided, "lynx").assertFilters().rows("value", "hits"))
          .containsExactlyInAnyOrderElementsOf(
              owners.stream()
                  .distinct()
                  .map(pid -> pid + " " + Collections.frequency(owners, pid))
                  .toList());
      assertThat(children)
          .allSatisfy(
              pid ->
                  assertThat(described.count("lynx", pid))
                      .as(pid)
                      .isEqualTo("" + Collections.frequency(owners, pid)));
    }
  }

  /** There are none for a backend that does not speak HTTP. */
  @TestFactory
  Stream<DynamicTest> givesEachHitOnceOrSaysWhatIsMissing() {
    return SERVICE
        .matcher(settings)
        .results()
        .limit(1)
        .map(
            url ->
                DynamicTest.dynamicTest(
                    "before misbehaving pages",
                    () ->
                        new PagingContract(
                                home, settings, url.group(), gateway.fcs().allHits("lynx", 100))
                            .assertHolds()));
  }

  /** Nor are there any of these. */
  @TestFactory
  Stream<DynamicTest> goesThroughACentresOwnRoute() {
    return SERVICE
        .matcher(settings)
        .results()
        .limit(1)
        .flatMap(
            url ->
                new RouteContract(home, settings, url.group(), gateway.fcs().allHits("lynx", 100))
                    .tests());
  }

  @Test
  void refusesAnIndexThatIsNotMapped() {
    assertThat(gateway.fcs().search("nosuch = lynx").diagnostics()).containsExactly("16");
  }

  @Test
  void sendsValidRecords(@TempDir Path folder) {
    Conformance.assertValid("fcs2", gateway.fcs().search("lynx").toString(), folder);
  }

  @Test
  @Order(Integer.MAX_VALUE)
  void neverTakesAFailureForNoHits() throws Exception {
    stop();
    Reply reply = gateway.fcs().search("n7");
    assertThat(reply.diagnostics()).singleElement().isIn("1", "2");
    assertThat(reply.diagnostic("details")).containsExactly(TestGateway.PID);
    assertThat(reply.diagnostic("message").get(0)).doesNotContain("127.0.0.1", "Exception");
    assertThat(reply.precision()).isEqualTo("minimum");
    assertThat(
            List.of(
                Counts.frequencies(gateway, "n7").status(),
                Counts.collocations(gateway, "n7").status(),
                Counts.export(gateway, "n7").status()))
        .containsOnly(503);
  }
}
