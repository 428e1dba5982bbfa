package org.fcsgateway.tests.fcs;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.server.http.Gateway;
import org.fcsgateway.tests.sru.Responses;
import org.fcsgateway.tests.support.Conformance;
import org.fcsgateway.tests.support.Fault;
import org.fcsgateway.tests.support.FaultyLink;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A gateway in front of other endpoints. */
@Slow
class UpstreamTest {
  private static final String DESCRIPTION = "x-fcs-endpoint-description=true";
  private static final String GERMAN = "urn:fcs-gateway:demo:deu";
  private static TestGateway demo;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path folder) {
    demo = TestGateway.demo(folder);
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  private static String importing(String... urls) {
    return IntStream.range(0, urls.length)
        .mapToObj(i -> "  b" + i + ": {type: fcs, url: '" + urls[i] + "'}\n")
        .collect(joining("", "backends:\n", ""));
  }

  private static List<String> pids(TestGateway gateway) {
    return gateway.fcs().get(DESCRIPTION).xml().all("Resource").stream()
        .map(resource -> resource.attribute("pid") + resource.at("Title").get(0).text())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"/fcs", "/fcs/1.0", "/fcs/legacy"})
  void givesTheSameResourcesAndHitsThroughEachAddress(String path) {
    try (TestGateway front = TestGateway.start(folder, importing(demo.url() + path))) {
      assertThat(pids(front)).isEqualTo(pids(demo));
      for (String query :
          List.of(
              "cat",
              "the",
              "\"the cat\" OR Katze",
              "cat* NOT cat",
              "\",\"",
              "für",
              "cat prox/distance<=4 the",
              "nothing-here")) {
        assertThat(front.fcs().allHits(query, 17))
            .as(query)
            .isEqualTo(demo.fcs().allHits(query, 1000));
        assertThat(front.fcs().search(query).pids()).isEqualTo(demo.fcs().search(query).pids());
      }
      assertThat(front.fcs().allHits("in", 9, "x-fcs-context", GERMAN))
          .isEqualTo(demo.fcs().allHits("in", 99, "x-fcs-context", GERMAN));
      assertThat(front.fcs().search("'cat'", "queryType", "fcs").diagnostics())
          .isEqualTo(path.equals("/fcs") ? List.of() : List.of("fcs/11"));
    }
  }

  @Test
  void passesAdvancedSearchThrough() {
    try (TestGateway front = TestGateway.start(folder, importing(demo.fcs().url()))) {
      Reply passed = front.fcs().search("[pos='ADJ'] [lemma='cat']", "queryType", "fcs");
      Reply direct = demo.fcs().search("[pos='ADJ'] [lemma='cat']", "queryType", "fcs");
      assertThat(passed.xml().all("Span")).isNotEmpty();
      assertThat(passed.xml().all("Layers")).map(Xml::text).isEqualTo(direct.xml().texts("Layers"));
      assertThat(passed.hits()).isEqualTo(direct.hits());
      Conformance.assertSpeaks(front.fcs(), "2", "cat");
    }
  }

  @Test
  void runsTheExampleAndMapsConfiguredResources() {
    try (TestGateway example =
        TestGateway.start(
            Needs.ROOT.resolve("examples/fcs/gateway.yaml"), Map.of("UPSTREAM_URL", demo.url()))) {
      assertThat(example.fcs().search("cat").count()).isEqualTo(demo.fcs().search("cat").count());
    }
    String yaml =
        importing(demo.fcs().url())
            + "resources:\n  - {pid: mine, title: M, languages: deu, backend: b0, filter: '"
            + GERMAN
            + "'}\n";
    try (TestGateway front = TestGateway.start(folder, yaml)) {
      assertThat(front.fcs().allHits("in", 99))
          .isEqualTo(demo.fcs().allHits("in", 99, "x-fcs-context", GERMAN));
    }
    String nested =
        importing(demo.fcs().url())
            + """
    resources:
      - {pid: both, title: B, languages: deu, backend: b0, filter: '%1$s, urn:fcs-gateway:demo:nld',
         resources: [{pid: '%1$s', title: G, resources: [{pid: unknown, title: U}]}]}
    """
                .formatted(GERMAN);
    try (TestGateway front = TestGateway.start(folder, nested)) {
      for (String pid : List.of(GERMAN, "unknown")) {
        assertThat(front.fcs().allHits("in", 99, "x-fcs-context", pid))
            .isEqualTo(demo.fcs().allHits("in", 99, "x-fcs-context", GERMAN));
      }
    }
    assertThat(TestGateway.problems(folder, yaml.replace("demo:deu", "demo:de")))
        .singleElement()
        .asString()
        .contains("does not list");
  }

  @Test
  void turnsTrimmedKwicIntoHitsAndFindsTheCountPastTheEnd() {
    String record =
        "<Resource xmlns='http://clarin.eu/fcs/1.0' pid='hdl:9/1'><ResourceFragment ref='https://example.org/1'><DataView type='kwic'><kwic xmlns='http://clarin.eu/fcs/1.0/kwic'>"
            + "<c type='left'>Well,</c><kw>cats</kw><c type='right'>sleep.</c></kwic></DataView></ResourceFragment></Resource>";
    try (StandIn old =
            new StandIn(
                request ->
                    request.xml(
                        switch (request.get("operation")) {
                          case "explain" ->
                              "<explainResponse><version>1.2</version></explainResponse>";
                          case "scan" ->
                              "<scanResponse><terms><term><value>hdl:9/0</value></term><term><value>hdl:9/2</value></term></terms></scanResponse>";
                          default ->
                              request.get("startRecord").equals("1")
                                  ? Responses.of(1, List.of(record))
                                  : Responses.diagnostic(
                                      "<numberOfRecords>0</numberOfRecords>",
                                      "info:srw/diagnostic/1/61");
                        }));
        TestGateway front = TestGateway.start(folder, importing(old.url()))) {
      Reply reply = front.fcs().search("cat", "x-fcs-context", "https://hdl.handle.net/9/0");
      assertThat(reply.hits()).containsExactly("Well, [cats] sleep.");
      assertThat(reply.links()).containsExactly("https://example.org/1");
      assertThat(old.last().get("x-cmd-context")).isEqualTo("hdl:9/0");
      assertThat(front.fcs().search("cat", "startRecord", 5).count()).isEqualTo(1);
    }
  }

  @Test
  void picksUpAnEndpointThatIsDownAtStart() throws IOException {
    try (FaultyLink link = new FaultyLink(demo.url())) {
      link.fail(Fault.REFUSED);
      try (TestGateway front =
          TestGateway.start(folder, importing("http://127.0.0.1:" + link.port() + "/fcs"))) {
        assertThat(front.fcs().search("cat").diagnostics()).containsExactly("2");
        link.heal();
        Programs.await("it is picked up", () -> front.fcs().search("cat").count() > 0);
        assertThat(pids(front)).isEqualTo(pids(demo));
      }
    }
  }

  @Test
  void aggregatesOnlyConfiguredEndpointsUpToTheLimit() {
    Sqlite.texts(folder.resolve("t.db"), "t", List.of("Another cat."));
    try (TestGateway other =
            TestGateway.start(
                folder,
                TestGateway.serving("type: sql\nurl: jdbc:sqlite:t.db\ntable: t\ntext: text"));
        StandIn stranger = new StandIn(request -> {});
        TestGateway front =
            TestGateway.start(folder, importing(demo.fcs().url(), other.fcs().url()));
        TestGateway limited =
            TestGateway.start(
                folder,
                "endpoint: {max-backends: 1}\n" + importing(demo.fcs().url(), other.fcs().url()))) {
      String context =
          "{\"%s\": [], \"%s\": [\"%s\"]}".formatted(other.fcs().url(), demo.fcs().url(), GERMAN);
      assertThat(front.fcs().allHits("cat OR Hund", 5, "x-aggregation-context", context))
          .contains("Another [cat].")
          .hasSize(1 + (int) demo.fcs().search("Hund").count());
      Reply unknown =
          front.fcs().search("cat", "x-aggregation-context", "{\"" + stranger.url() + "\": []}");
      assertThat(unknown.diagnostics()).containsExactly("fcs/1");
      assertThat(unknown.hits()).isEmpty();
      assertThat(stranger.requests()).isEmpty();
      assertThat(front.fcs().search("cat", "x-aggregation-context", "[").diagnostics())
          .containsExactly("6");
      assertThat(limited.fcs().search("cat").diagnostics())
          .containsExactly("fcs/2", "fcs/2", "fcs/2", "fcs/2");
      assertThat(limited.fcs().search("cat", "x-aggregation-context", context).diagnostics())
          .containsExactly("fcs/3");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void stopsALoopOfGateways(int length) {
    List<Integer> ports = Stream.generate(Programs::freePort).distinct().limit(length).toList();
    List<TestGateway> ring =
        IntStream.range(0, length)
            .mapToObj(
                i ->
                    new TestGateway(
                        Gateway.start(
                            TestGateway.write(
                                folder.resolve(i + ".yaml"),
                                TestGateway.serving(
                                    "type: fcs\nurl: http://127.0.0.1:"
                                        + ports.get((i + 1) % length)
                                        + "/fcs")),
                            Map.of(),
                            null,
                            ports.get(i))))
            .toList();
    try {
      Reply reply = ring.get(0).fcs().search("cat");
      assertThat(reply.diagnostics()).containsExactly("1");
      assertThat(reply.diagnostic("message").get(0)).contains("loop");
    } finally {
      ring.forEach(TestGateway::close);
    }
  }
}
