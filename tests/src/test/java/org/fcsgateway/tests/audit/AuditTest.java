package org.fcsgateway.tests.audit;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.server.audit.Report;
import org.fcsgateway.tests.opensearch.Feeds;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The audit before services whose index is sound, or loses something. The texts are model-written.
 */
@Slow
class AuditTest {
  private static final List<String> NOUNS =
      List.of(
          "café", "harbour", "Zürich", "lantern", "señora", "meadow", "naïveté", "orchard",
          "façade");
  private static final List<String> TEXTS =
      IntStream.range(0, 45)
          .mapToObj(
              i ->
                  "Report r"
                      + i
                      + " of the "
                      + NOUNS.get(i % 9)
                      + " and a "
                      + NOUNS.get(i % 7)
                      + " in winter"
                      + (i % 9 == 0 ? ", slowly counted".repeat(40) : "")
                      + " closing"
                      + i
                      + ".")
          .toList();

  @TempDir Path folder;

  /** A service that finds a record if its indexed form has the query's words in a row. */
  private static StandIn service(UnaryOperator<String> index) {
    return new StandIn(
        request -> {
          List<String> found =
              TEXTS.stream()
                  .filter(
                      text ->
                          words(index.apply(text))
                              .contains(words(request.get("q").split(" AND ")[0])))
                  .toList();
          int start = Math.max(0, Integer.parseInt(request.get("start")) - 1);
          request.xml(
              Feeds.rss(
                  found.size(),
                  found.stream().skip(start).limit(Long.parseLong(request.get("n"))).toList()));
        });
  }

  private static String words(String text) {
    return " " + text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", " ").strip() + " ";
  }

  private TestGateway before(StandIn service, String further) {
    return TestGateway.start(
        folder,
        TestGateway.serving(
                "type: opensearch\nwhole-text: true\nmatch: exact\nsyntax: {phrase: '\"{}\"', and: ' AND '}\ntemplate: "
                    + service.url()
                    + "/?q={searchTerms}&start={startIndex}&n={count}\n"
                    + further)
            .replace(
                "backend: only}", "backend: only, examples: [{query: Report, description: All}]}"));
  }

  static Stream<Arguments> losses() {
    return Stream.of(
        Arguments.of(
            "Words with accents are lost",
            (UnaryOperator<String>) text -> text.replaceAll("[^\\x00-\\x7F]", "?")),
        Arguments.of(
            "Stop words are lost",
            (UnaryOperator<String>) text -> text.replaceAll("\\b(the|of|and|a|in)\\b", "zz")),
        Arguments.of(
            "The ends of texts are lost",
            (UnaryOperator<String>) text -> text.substring(0, Math.min(text.length(), 200))));
  }

  @ParameterizedTest
  @MethodSource("losses")
  void namesWhatAnIndexLoses(String cause, UnaryOperator<String> index) {
    try (StandIn service = service(index);
        TestGateway gateway = before(service, "audit: false")) {
      for (int seed = 1; seed <= 3; seed++) {
        Report report = Audits.run(gateway, seed);
        assertThat(report.lost()).isPositive();
        assertThat(report.faults()).singleElement().asString().contains(cause);
      }
    }
  }

  @Test
  void passesASoundServiceAndRepeatsItselfBySeed() {
    try (StandIn service = service(text -> text);
        TestGateway gateway = before(service, "audit: false")) {
      Audits.assertPasses(gateway, 3);
      List<List<String>> asked = new ArrayList<>();
      for (int seed : new int[] {7, 7, 8}) {
        int from = service.requests().size();
        Audits.run(gateway, seed);
        asked.add(
            service.requests().stream()
                .skip(from)
                .map(request -> request.get("q"))
                .distinct()
                .toList());
      }
      assertThat(asked.get(0)).isEqualTo(asked.get(1)).isNotEqualTo(asked.get(2));
    }
  }

  @Test
  void sendsAMinimumOnceTheBackgroundAuditHasFailed() {
    try (StandIn service = service(text -> text.replaceAll("[^\\x00-\\x7F]", "?"));
        TestGateway gateway = before(service, "")) {
      Programs.await(
          "the audit has failed",
          () -> gateway.fcs().search("lantern").precision().equals("minimum"));
      Reply reply = gateway.fcs().search("lantern");
      assertThat(reply.diagnostics()).containsExactly("59");
      assertThat(reply.hits()).isNotEmpty();
    }
  }

  @Test
  void passesTheDemo() {
    try (TestGateway demo = TestGateway.demo(folder)) {
      Audits.assertPasses(demo, 10);
    }
  }
}
