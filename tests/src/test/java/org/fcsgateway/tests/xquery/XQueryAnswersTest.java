package org.fcsgateway.tests.xquery;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Recorded and broken answers, and what is sent. These need no server. */
class XQueryAnswersTest {
  @TempDir Path folder;

  private static String recorded(String name) throws IOException {
    return Files.readString(Needs.shared("engine-responses/" + name));
  }

  /** Shows which server it is by its listing, and gives each query the same answer. */
  private static StandIn server(String engine, int status, String answer) throws IOException {
    String listing =
        recorded(engine + (engine.equals("exist") ? "/collections.xml" : "/resources.xml"));
    return new StandIn(
        request -> {
          if (request.body().isEmpty()) {
            request.xml(listing);
          } else if (request.body().contains("$ordered")) {
            request.send(status, "application/xml", answer.getBytes(UTF_8));
          } else {
            request.send(503, "text/plain", new byte[0]);
          }
        });
  }

  private TestGateway start(StandIn server, String further) {
    return TestGateway.start(
        folder,
        TestGateway.serving(
            "type: xquery\ntext: //tei:p\naudit: false\nurl: "
                + server.url()
                + "/rest/ud\n"
                + further));
  }

  private void assertFails(String engine, int status, String answer) throws IOException {
    try (StandIn server = server(engine, status, answer);
        TestGateway gateway = start(server, "")) {
      Reply reply = gateway.fcs().search("Bush");
      assertThat(reply.diagnostics()).singleElement().isIn("1", "2");
      assertThat(reply.records()).isEmpty();
      assertThat(reply.toString()).doesNotContain("/db/", "/srv/", "nope");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"exist", "basex"})
  void readsARecordedPage(String engine) throws IOException {
    try (StandIn server = server(engine, 200, recorded(engine + "/search.xml"));
        TestGateway gateway = start(server, "match: backend")) {
      Reply reply = gateway.fcs().search("Bush", "maximumRecords", 2);
      assertThat(reply.count()).isEqualTo(6);
      assertThat(reply.hits())
          .hasSize(2)
          .allSatisfy(hit -> assertThat(hit).contains("[Bush]").doesNotContain("<"));
    }
  }

  @ParameterizedTest
  @CsvSource({"exist, no-index.xml", "exist, stop-word.xml", "basex, search-none.xml"})
  void readsARecordedEmptyPage(String engine, String file) throws IOException {
    try (StandIn server = server(engine, 200, recorded(engine + "/" + file));
        TestGateway gateway = start(server, "")) {
      assertThat(gateway.fcs().allHits("Bush", 10)).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "exist, 400, error-syntax.xml", "exist, 200, default-page.xml", "exist, 200, indented.xml",
        "exist, 200, index-config.xml",
    "exist, 200, collections.xml", "basex, 200, databases.xml", "basex, 404, error-database.txt",
        "basex, 401, error-login.txt",
    "basex, 500, error-timeout.txt", "basex, 200, error-timeout.txt"
  })
  void takesNoOtherAnswerForAResult(String engine, int status, String file) throws IOException {
    assertFails(engine, status, recorded(engine + "/" + file));
  }

  @ParameterizedTest
  @ValueSource(strings = {"exist", "basex"})
  void failsOnAnAnswerThatBreaksOff(String engine) throws IOException {
    String whole = recorded(engine + "/search.xml");
    assertFails(engine, 200, whole.substring(0, whole.indexOf("</page>")));
    assertFails(engine, 200, "<page total='1'/>Stopped at /srv/basex, 1/1");
  }

  @ParameterizedTest
  @CsvSource({
    "exist, exact, exist:timeout \"",
    "exist, backend, exist:timeout \"",
    "basex, exact, 'timeout'': '",
    "basex, backend, 'timeout'': '"
  })
  void sendsWordsAsVariablesAndSetsATimeLimit(String engine, String match, String limit)
      throws IOException {
    try (StandIn server = server(engine, 200, "<page total='0'/>");
        TestGateway gateway =
            start(server, "match: " + match + "\nfields: {n: '@n'}\nindexes: {n: n}")) {
      assertThat(gateway.fcs().allHits("\"港'}\" AND n = 港", 10)).isEmpty();
      Xml request = Xml.parse(server.last().body());
      assertThat(server.last().body()).contains("港", limit);
      assertThat(request.texts("text").get(0)).doesNotContain("港");
      assertThat(request.all("variable"))
          .filteredOn(variable -> "query".equals(variable.attribute("name")))
          .hasSize(engine.equals("basex") ? 1 : 0)
          .noneMatch(query -> query.attribute("value").contains("港"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      fields: {title: a}, link: 'https://example.org/{titel}' ; Did you mean "title"?
      format: html                                            ; can only be xml
      namespaces: {'a:b': 'urn:example'}                      ; cannot have the prefix
      snapshot: true, views: {native: {}}                     ; needs a field for the native view
      context: 3, fields: {all: .}                            ; may show the whole text
      """)
  void refusesSettingsThatContradictEachOther(String settings, String complaint) {
    assertThat(
            TestGateway.problems(
                folder,
                TestGateway.serving(
                    "{type: xquery, text: //p, url: 'http://127.0.0.1:"
                        + Programs.freePort()
                        + "', "
                        + settings
                        + "}")))
        .singleElement()
        .asString()
        .startsWith("gateway.yaml:3:")
        .contains(complaint);
  }
}
