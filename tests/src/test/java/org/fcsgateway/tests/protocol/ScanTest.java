package org.fcsgateway.tests.protocol;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Scans;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ScanTest {
  private static final String TOKENS =
      "tokens: {table: token, sentence: sentence, position: position}, layers: {text: word, lemma: lemma, pos: {from: pos, tags: penn}}";

  @TempDir Path folder;

  private TestDatabase database(String name) throws IOException {
    return Engine.SQLITE.create(Files.createDirectories(folder.resolve(name)));
  }

  private static String backend(String name, TestDatabase database, String further) {
    return "  %s: {%s, table: t, text: text, snapshot: false%s}\n"
        .formatted(name, database.settings(), further);
  }

  private TestGateway serve(String... backends) {
    return TestGateway.start(
        folder,
        "backends:\n"
            + String.join("", backends)
            + "resources:\n"
            + Stream.of(backends)
                .map(line -> line.strip().replaceFirst("(?s):.*", ""))
                .map("  - {pid: %1$s, title: %1$s, languages: eng, backend: %1$s}\n"::formatted)
                .collect(joining()));
  }

  private TestGateway letters() throws IOException {
    return serve(backend("a", database("a").texts("t", List.of("a b c d", "d e, d f g.")), ""));
  }

  @ParameterizedTest
  @CsvSource({
    "d, 0, 3, efg, inner inner last",
    "d, 1, 3, def, inner inner inner",
    "d, 2, 3, cde, inner inner inner",
    "d, 3, 3, bcd, inner inner inner",
    "d, 4, 3, abc, first inner inner",
    "cc, 1, 2, de, inner inner",
    "'', 1, 2, ab, first inner",
    "b, 4, 3, a, first",
    "f, 1, 9, fg, inner last",
    "z, 1, 3, '', ''",
    "z, 3, 3, fg, inner last",
    "d, 1, 0, '', ''"
  })
  void putsTheStartAtItsPosition(String start, int position, int size, String terms, String places)
      throws IOException {
    try (TestGateway gateway = letters()) {
      for (String path : List.of("/fcs", "/fcs/1.0")) {
        Reply page =
            gateway
                .at(path)
                .scan(Scans.quoted(start), "responsePosition", position, "maximumTerms", size);
        assertThat(page.diagnostics()).isEmpty();
        assertThat(String.join("", page.xml().texts("value"))).isEqualTo(terms);
        assertThat(String.join(" ", page.xml().texts("whereInList"))).isEqualTo(places);
      }
    }
  }

  @Test
  void refusesWhatIsNoScanClause() throws IOException {
    try (TestGateway gateway = letters()) {
      Client fcs = gateway.fcs();
      Map.of(
              "a AND b",
              "10",
              "a sortBy b",
              "10",
              "title = a",
              "16",
              "cql.allRecords = 1",
              "16",
              "title < a",
              "19",
              "title within \"\"",
              "19",
              "cql.serverChoice == a",
              "19",
              "cql.serverChoice =/regexp a",
              "20",
              "",
              "7")
          .forEach(
              (clause, diagnostic) ->
                  assertThat(fcs.scan(clause).diagnostics())
                      .as(clause)
                      .containsExactly(diagnostic));
      assertThat(fcs.scan("a", "responsePosition", -1).diagnostics()).containsExactly("6");
      assertThat(fcs.scan("a", "responsePosition", 22).diagnostics()).containsExactly("120");
      assertThat(fcs.scan("a", "maximumTerms", 1001).diagnostics()).containsExactly("121");
      Reply unknown = fcs.scan("a", "x-fcs-context", "nowhere");
      assertThat(unknown.diagnostics()).containsExactly("fcs/1");
      assertThat(unknown.terms()).isEmpty();
      assertThat(fcs.get("scanClause=d&maximumTerms=1").xml().namespace())
          .endsWith("/search-ws/scan");
    }
  }

  @Test
  void sumsWhatASearchFindsInBackendsThatFoldDifferently() throws IOException {
    try (TestGateway gateway =
        serve(
            backend(
                "strict",
                database("a").texts("t", List.of("The cat. The end.", "the Ångström")),
                ""),
            backend(
                "loose",
                database("b").texts("t", List.of("THE Cat", "zebra")),
                ", fold: [case]"))) {
      List<String> terms = Scans.allTerms(gateway.fcs(), "cql.serverChoice any", () -> 2);
      assertThat(terms)
          .containsExactly("Ångström 1", "cat 2", "end 1", "the 2", "The 3", "zebra 1");
      Scans.assertSearchesAgree(gateway.fcs(), "cql.serverChoice any", terms);
      assertThat(gateway.fcs().scan("The", "x-fcs-context", "loose").terms())
          .containsExactly("the 1", "zebra 1");
    }
  }

  @Test
  void namesABackendThatHasNoScanOrFails() throws IOException {
    try (StandIn feed = new StandIn(request -> request.xml("<rss><channel/></rss>"));
        TestGateway gateway =
            serve(
                backend("a", database("a").texts("t", List.of("cat")), ""),
                "  feed: {type: opensearch, template: '" + feed.url() + "/?q={searchTerms}'}\n",
                "  down: {type: solr, text: text, url: 'http://127.0.0.1:"
                    + Programs.freePort()
                    + "/solr/c'}\n")) {
      assertThat(gateway.fcs().scan("a", "x-fcs-context", "feed").diagnostics())
          .containsExactly("4");
      Reply some = gateway.fcs().scan("a", "x-fcs-context", "a,feed");
      assertThat(some.terms()).containsExactly("cat 1");
      assertThat(some.diagnostic("message"))
          .singleElement()
          .asString()
          .contains("(feed)", "no scan");
      Reply broken = gateway.fcs().scan("a", "x-fcs-context", "a,down");
      assertThat(broken.terms()).containsExactly("cat ?");
      assertThat(broken.xml().all("whereInList")).isEmpty();
      assertThat(broken.diagnostic("message"))
          .singleElement()
          .asString()
          .contains("(down)", "terms are missing");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void countsSentencesOnAnIndexAndTokensOnALayer(boolean snapshot) throws IOException {
    TestDatabase database =
        database("a")
            .texts("t", List.of("l'île is is", "l'île", "New York"))
            .run(
                "CREATE TABLE token (sentence INTEGER, position INTEGER, word TEXT, lemma TEXT, pos TEXT)",
                "INSERT INTO token VALUES (1, 1, 'l''', 'le', 'DT'), (1, 2, 'île', 'île', 'NN'), (1, 3, 'is', 'be', 'VBZ'), (1, 4, 'is', 'be', 'VB'),"
                    + " (2, 1, 'l''île', 'île', 'NNS'), (3, 1, 'New York', 'New York', 'odd')");
    try (TestGateway gateway =
        database.serve(
            folder,
            "table: t, text: text, count-limit: 1, indexes: {word: word}, " + TOKENS,
            snapshot)) {
      Client fcs = gateway.fcs();
      assertThat(Scans.allTerms(fcs, "word ==", () -> 2))
          .containsExactly("île 1", "is 1", "l' 1", "l'île 2", "New York 1");
      assertThat(Scans.allTerms(fcs, "lemma =", () -> 3))
          .containsExactly("be 2", "île 2", "le 1", "New York 1");
      assertThat(Scans.allTerms(fcs, "pos ==", () -> 1))
          .containsExactly("DET 1", "NOUN 2", "VERB 2", "X 1");
      assertThat(fcs.scan("a").snapshotDate().isPresent()).isEqualTo(snapshot);
      assertThat(
              fcs.get("").xml().all("index").stream()
                  .map(
                      index ->
                          index.texts("title").get(0)
                              + " "
                              + index.attribute("search")
                              + " "
                              + index.attribute("scan")))
          .containsExactly(
              "cql.serverChoice true true",
              "word true true",
              "cql.allRecords true false",
              "text false true",
              "lemma false true",
              "pos false true");
      assertThat(
              gateway.at("/fcs/legacy").get("").xml().all("index").stream()
                  .filter(index -> index.attribute("scan").equals("true")))
          .hasSize(1);
    }
  }

  @Test
  void countsAsTheEngineDoesWhereThatDecides() throws IOException {
    TestDatabase database = database("a").texts("t", List.of("Cat. Cat.", "cat")).index("t");
    try (TestGateway gateway = serve(backend("a", database, ", match: backend, fulltext: t_fts"))) {
      assertThat(gateway.fcs().scan("a").terms()).containsExactly("cat 2", "Cat 2");
    }
  }

  @Test
  void neverAddsTokensToSentences() throws IOException {
    TestDatabase database =
        database("a")
            .texts("t", List.of("is is"))
            .run(
                "CREATE TABLE token (sentence INTEGER, position INTEGER, word TEXT, lemma TEXT, pos TEXT)",
                "INSERT INTO token VALUES (1, 1, 'is', 'be', 'VB'), (1, 2, 'is', 'be', 'VB')");
    try (TestGateway gateway =
        serve(
            backend("a", database, ", indexes: {lemma: lemma}, " + TOKENS),
            backend("b", database, ", " + TOKENS))) {
      assertThat(gateway.fcs().scan("lemma = a").terms()).containsExactly("be 1");
      assertThat(gateway.fcs().scan("lemma = a").diagnostics()).containsExactly("16");
    }
  }

  @Test
  void showsNoWholeTextWhereContextForbidsThat() throws IOException {
    try (TestGateway gateway =
        serve(
            backend(
                "a",
                database("a").texts("t", List.of("a b c secret")),
                ", context: 1, indexes: {body: text}"))) {
      assertThat(gateway.fcs().scan("body == a").diagnostics()).containsExactly("19");
      assertThat(gateway.fcs().search("a", "x-term-drilldown", "body").toString())
          .doesNotContain("secret");
    }
  }
}
