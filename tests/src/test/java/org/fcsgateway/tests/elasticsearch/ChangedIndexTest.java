package org.fcsgateway.tests.elasticsearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.fcsgateway.tests.access.Signer;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Mappings that have changed under their documents, and forms of the server that lack something.
 */
@Slow
class ChangedIndexTest {
  private static final String PLAIN = "{'type': 'text', 'fields': {'plain': {'type': 'text'}}}";
  private static final String KEYWORD =
      "{'type': 'text', 'fields': {'keyword': {'type': 'keyword'}}}";

  @TempDir Path folder;

  private static List<Map<String, Object>> documents(int count) {
    return IntStream.range(0, count)
        .mapToObj(
            i ->
                Map.<String, Object>of(
                    "body", "A lynx n" + i, "access", i % 4 == 0 ? "closed" : "open"))
        .toList();
  }

  /** Half of its documents are older than its sub-fields. */
  private static String late(String name, int half) throws IOException {
    String address =
        OpenSearch.index(
            name, "", "'body': {'type': 'text'}, 'access': {'type': 'text'}", documents(half));
    OpenSearch.map(address, "'body': " + PLAIN + ", 'access': " + KEYWORD);
    OpenSearch.add(address, half, documents(half));
    return address;
  }

  private TestGateway serve(String address, String settings, String resources) {
    return TestGateway.start(
        folder,
        Signer.TRUSTED.trustedIn(folder)
            + TestGateway.serving(
                    "type: elasticsearch\naudit: false\nurl: " + address + "\n" + settings)
                .replace("only}", "only, resources: [" + resources + "]}")
                .replace(", resources: []", ""));
  }

  private static String advice(TestGateway gateway) {
    return gateway.gateway().federation().backends().iterator().next().advice().join().toString();
  }

  @ParameterizedTest
  @ValueSource(strings = {"exact", "backend"})
  void keepsOldDocumentsClosedThatALateKeywordDoesNotFind(String match) throws IOException {
    try (TestGateway gateway =
        serve(
            late("lateaccess" + match, 20),
            "text: body\nindexes: {access: access}\nmatch: " + match,
            "{pid: closed, title: C, filter: {access: closed}, restriction: authOnly}, {pid: open, title: O, filter: {access: open}}")) {
      Reply reply = gateway.fcs().search("lynx", "x-term-drilldown", "access");
      assertThat(reply.pids()).hasSize(30).containsOnly("open");
      assertThat(reply.count()).isEqualTo(30);
      assertThat(reply.facet()).containsExactly("open 30");
      assertThat(advice(gateway)).contains("\"access.keyword\" is newer than some documents");
      Reply child = gateway.fcs().search("lynx", "x-fcs-context", "open");
      assertThat(child.count() + " " + child.precision() + " " + child.diagnostics())
          .isEqualTo(match.equals("exact") ? "30 exact []" : "15 minimum [59]");
    }
  }

  @Test
  void findsAllOrSaysSoWhereTheTextsSubFieldIsNewerThanHalfTheDocuments() throws IOException {
    String address = late("latetext", 1000);
    try (TestGateway exact = serve(address, "text: body.plain\nindexes: {access: access}", "")) {
      assertThat(exact.fcs().allHits("lynx", 1000)).hasSize(2000);
      assertThat(exact.fcs().allHits("n7", 10)).hasSize(2);
      assertThat(exact.fcs().search("n7 sortBy access").diagnostics()).containsExactly("59");
      assertThat(advice(exact)).contains("body.plain");
    }
    try (TestGateway trusted = serve(address, "text: body.plain\nmatch: backend", "")) {
      Reply reply = trusted.fcs().search("lynx");
      assertThat(reply.count() + " " + reply.precision() + " " + reply.diagnostics())
          .isEqualTo("1000 minimum [59]");
      OpenSearch.add(address, 0, documents(1000));
    }
    try (TestGateway mended = serve(address, "text: body.plain\nmatch: backend", "")) {
      assertThat(mended.fcs().allHits("lynx", 1000)).hasSize(2000);
      assertThat(advice(mended)).doesNotContain("body.plain");
    }
  }

  /** The real server behind a stand-in, which answers some requests as another form of it does. */
  private void assertSearched(
      String name,
      Predicate<StandIn.Request> differs,
      StandIn.Behaviour otherwise,
      Consumer<StandIn> further)
      throws IOException {
    OpenSearch.index(name, "", "'access': " + KEYWORD, documents(60));
    StandIn.Behaviour real = OpenSearch.passingOn();
    try (StandIn server =
            new StandIn(request -> (differs.test(request) ? otherwise : real).answer(request));
        TestGateway gateway =
            serve(
                server.url() + "/" + name,
                "text: body",
                "{pid: part, title: P, filter: {access: open}}")) {
      assertThat(gateway.fcs().allHits("lynx", 7)).hasSize(60).doesNotHaveDuplicates();
      assertThat(gateway.fcs().allHits("lynx", 100, "x-fcs-context", "part")).hasSize(45);
      further.accept(server);
    }
  }

  private static StandIn.Behaviour error(int status, String reason) {
    return request ->
        request.send(
            status,
            "application/json",
            ("{\"error\": {\"reason\": \"" + reason + "\"}}").getBytes(UTF_8));
  }

  @Test
  void searchesAServerlessProject() throws IOException {
    Predicate<StandIn.Request> isGone =
        request -> request.path().matches(".*/(_mapping/field/.*|_settings)");
    assertSearched(
        "serverless",
        isGone,
        error(410, "not in serverless mode"),
        server -> assertThat(server.requests()).anyMatch(isGone));
  }

  @Test
  void searchesAFrozenIndex() throws IOException {
    assertSearched(
        "frozen",
        request ->
            request.path().endsWith("_search") && !request.get("ignore_throttled").equals("false"),
        request ->
            request.json(
                "{\"_shards\": {\"total\": 1, \"successful\": 1}, \"hits\": {\"total\": 0, \"hits\": []}}"),
        server -> {});
  }

  @Test
  void searchesAServerThatKnowsNoFrozenIndices() throws IOException {
    assertSearched(
        "thawed",
        request -> !request.get("ignore_throttled").isEmpty(),
        error(400, "request contains unrecognized parameter: [ignore_throttled]"),
        server -> {});
  }

  @Test
  void searchesAnIndexWithoutSequenceNumbers() throws IOException {
    assertSearched(
        "unnumbered",
        request -> request.body().matches("(?s).*\"sort\":\\[[^]]*\"_(id|seq_no)\".*"),
        error(400, "the field cannot be sorted by"),
        server -> assertThat(server.last().get("preference")).isNotEmpty());
  }
}
