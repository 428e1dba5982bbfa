package org.fcsgateway.tests.route;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OwnRouteTest {
  private static final String TEMPLATES =
      """
      <xsl:template match='json[hits] | found' mode='g:answer'>
        <answer total='{total}'>
          <xsl:for-each select='hits/item'><record><text format='html'>{.}</text><native><xsl:copy-of select='.'/></native></record></xsl:for-each>
        </answer>
      </xsl:template>
      <xsl:template match='json[busy]' mode='g:answer'><answer><error>{busy}</error></answer></xsl:template>
      <xsl:template match='json[*/@name = "too short"]' mode='g:answer'><answer><refusal>Use three letters.</refusal></answer></xsl:template>
      """;

  @TempDir Path folder;
  private final StandIn service =
      new StandIn(request -> request.json("{\"total\": 1, \"hits\": [\"Two <b>cats</b>\"]}"));

  @AfterEach
  void stop() {
    service.close();
  }

  private String serving(String steps, String settings) {
    OwnFiles.route(folder, "direct:call", steps.replace("URL", service.url()));
    OwnFiles.stylesheet(folder, "library.xsl", TEMPLATES);
    return TestGateway.serving(
        "type: route\nroute: own.yaml\nxslt: own.xsl\nsyntax: literal\n" + settings);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "- setHeader: {name: CamelHttpQuery, simple: 'q=${exchangeProperty.urlQuery}'}\n- to: URL/s",
        "- setBody: {simple: 'q=${exchangeProperty.urlQuery}'}\n- setHeader: {name: Content-Type, constant: application/x-www-form-urlencoded}\n- to: URL/s"
      })
  void handsOnATermAsText(String steps) {
    try (TestGateway gateway = TestGateway.start(folder, serving(steps, ""))) {
      for (String term :
          List.of(
              "${exchangeId}",
              "{{zq}}",
              "RAW(a)",
              "a&b=c #d",
              "a+b 100% %41",
              "#bean:zq",
              "Käse 猫")) {
        assertThat(gateway.fcs().search('"' + term + '"').hits())
            .as(term)
            .containsExactly("Two [cats]");
        assertThat(service.last().get("q")).isEqualTo(term);
      }
    }
  }

  @Test
  void refusesARouteThatPutsTheQueryIntoAnEndpointAddress() {
    assertThat(
            TestGateway.problems(
                folder, serving("- toD: 'URL/s?q=${exchangeProperty.urlQuery}'", "")))
        .singleElement()
        .asString()
        .contains("toD", "CamelHttpUri");
  }

  @Test
  void postsJsonWithTheCredentialsAndNoOtherHeaders() {
    String steps =
        "- setBody: {simple: '[${exchangeProperty.jsonQuery}, ${exchangeProperty.start}]'}\n- setHeader: {name: Content-Type, constant: application/json}\n- to: URL/s";
    try (TestGateway gateway =
        TestGateway.start(
            folder, serving(steps, "url: " + service.url() + "\nheaders: {X-Key: k}"))) {
      assertThat(gateway.fcs().search("\"Kä\\\"se\"").count()).isEqualTo(1);
      assertThat(service.last().body()).isEqualTo("[\"Kä\\\"se\", 1]");
      assertThat(service.last().http().getRequestHeaders().keySet())
          .contains("X-key")
          .isSubsetOf(
              "X-key",
              "Cdn-loop",
              "Host",
              "Connection",
              "User-agent",
              "Accept-encoding",
              "Content-type",
              "Content-length",
              "Transfer-encoding");
    }
  }

  @Test
  void pagesByNumberThroughXml() {
    service.behave(
        request ->
            request.xml(
                "<found><total>7</total><hits>"
                    + IntStream.range(0, 7)
                        .skip(3 * (Long.parseLong(request.get("p")) - 1))
                        .limit(3)
                        .mapToObj(i -> "<item>cat " + i + "</item>")
                        .collect(joining())
                    + "</hits></found>"));
    try (TestGateway gateway =
        TestGateway.start(
            folder, serving("- toD: 'URL/s?p=${exchangeProperty.page}'", "page-size: 3"))) {
      assertThat(gateway.fcs().allHits("cat", 2))
          .isEqualTo(IntStream.range(0, 7).mapToObj(i -> "[cat] " + i).toList());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"message": "moved"}       | gives no <answer>
      {"hits": []}               | which is no count
      {"busy": "index rebuilds"} | index rebuilds
      <other>1</other>           | gives no <answer>
      Sorry                      | Sorry
      """)
  void neverTakesAnUnknownAnswerForNoHits(String answer, String cause) {
    service.behave(request -> request.json(answer));
    try (Log log = new Log();
        TestGateway gateway = TestGateway.start(folder, serving("- to: URL/s", ""))) {
      assertThat(gateway.fcs().search("cat").diagnostics()).singleElement().isIn("1", "2");
      assertThat(log.text()).contains(cause);
    }
  }

  @Test
  void passesOnTheStylesheetsRefusal() {
    service.behave(request -> request.json("{\"too short\": true}"));
    try (TestGateway gateway = TestGateway.start(folder, serving("- to: URL/s", ""))) {
      Reply reply = gateway.fcs().search("a");
      assertThat(reply.diagnostics()).containsExactly("47");
      assertThat(reply.diagnostic("message").get(0)).contains("Use three letters.");
    }
  }

  @Test
  void saysAtStartWhatTheFilesLack() {
    assertProblem(serving("- toD: 'URL/s?p=${exchangeProperty.page}'", ""), "Add \"page-size\"");
    assertProblem(serving("- to: URL/s", "user: me"), "needs \"url\"");
    String yaml = serving("- to: URL/s", "");
    OwnFiles.stylesheet(folder, "", TEMPLATES);
    assertProblem(yaml, "gateway:route.xsl");
    OwnFiles.stylesheet(folder, "route.xsl", "<xsl:template match='json'/>");
    assertProblem(yaml, "mode g:answer");
    OwnFiles.stylesheet(folder, "route.xsl", TEMPLATES);
    OwnFiles.route(folder, "direct:search", "- to: " + service.url());
    assertProblem(yaml, "Start one from direct:call");
  }

  private void assertProblem(String yaml, String advice) {
    assertThat(TestGateway.problems(folder, yaml))
        .anySatisfy(line -> assertThat(line).startsWith("gateway.yaml:").contains(advice));
  }
}
