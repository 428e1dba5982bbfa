package org.fcsgateway.tests.lex;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** LexFCS on the demo, which has a dictionary beside its corpora, and through a second gateway. */
class LexProtocolTest {
  private static final String DICTIONARY = "urn:fcs-gateway:demo:dictionary";
  private static TestGateway demo;
  private static TestGateway front;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path folder) {
    demo = TestGateway.demo(folder);
    front =
        TestGateway.start(
            folder.resolve("front"),
            "backends:\n  other: {type: fcs, url: '" + demo.fcs().url() + "'}\n");
  }

  @AfterAll
  static void stop() {
    front.close();
    demo.close();
  }

  /** Each value as in {@code translation nl roer}. */
  static List<String> values(Reply reply) {
    return reply.xml().all("Field").stream()
        .flatMap(
            field ->
                field.children().stream()
                    .map(
                        value ->
                            (field.attribute("type") + " " + value.attribute("xml:lang")).strip()
                                + " "
                                + value.text()))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      fathom                                            ; fathom fathom
      Fathom                                            ; ``
      lemma =/ignoreCase Fathom AND pos is noun         ; fathom
      definition = "boat small"                         ; dinghy
      definition = sma                                  ; ``
      definition = small*boat                           ; ``
      definition == *small*boat                         ; dinghy
      definition = "understand measure"                 ; ``
      definition = understand AND definition = measure  ; fathom
      definition =/regexp "^bead"                       ; abacus
      definition ==/regexp "^bead"                      ; ``
      definition ==/regexp "ing bea"                    ; abacus
      translation =/lang=deu Kiel                       ; keel
      translation =/lang=nl Kiel                        ; ``
      translation =/ignoreAccents Mundung               ; estuary
      moor NOT pos = VERB                               ; moor
      moor and pos <> VERB                              ; moor
      pos is "http://universaldependencies.org/u/pos/ADV.html" ; gingerly
      any = roer OR lexres.lemma = skiff                ; rudder skiff
      lang = eng AND keel                               ; keel
      lang = de                                         ; ``
      lemma =/partialMatch imbl                         ; nimble thimble
      etymology = ship                                  ; ``
      ske ?                                             ; ``
      """)
  void findsTheSameDirectlyAndThroughAnotherGateway(String query, String lemmas) {
    for (TestGateway gateway : List.of(demo, front)) {
      Reply reply = gateway.fcs().search(query, "queryType", "lex", "x-fcs-lex-fields", "lemma");
      assertThat(reply.diagnostics()).isEmpty();
      assertThat(String.join(" ", reply.xml().texts("Value"))).isEqualTo(lemmas);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      lemma =                       ; 10
      colour = red                  ; 16
      dc.title = a                  ; 15
      lemma any a                   ; 19
      lemma =/stem a                ; 20
      lemma =/ignoreCase/respectCase a ; 21
      pos is Thing                  ; 36
      lemma =/regexp "("            ; 36
      a prox b                      ; 39
      lemma = ""                    ; 27
      """)
  void refusesWhatLexCqlLacks(String query, String diagnostic) {
    assertThat(demo.fcs().search(query, "queryType", "lex").diagnostics())
        .containsExactly(diagnostic);
  }

  @Test
  void sendsBothViewsAndDescribesBothVersions() {
    for (TestGateway gateway : List.of(demo, front)) {
      Reply reply = gateway.fcs().search("rudder", "queryType", "lex", "x-fcs-context", DICTIONARY);
      assertThat(reply.hits())
          .containsExactly("[rudder] ([NOUN]): [Ruder]; [roer]; [the blade that steers a boat]");
      assertThat(values(reply))
          .containsExactly(
              "lemma rudder",
              "pos NOUN",
              "phonetic ˈrʌdə",
              "definition the blade that steers a boat",
              "translation de Ruder",
              "translation nl roer",
              "citation Weed had fouled the rudder.");
      Reply explain = gateway.fcs().get("operation=explain&x-fcs-endpoint-description=true");
      assertThat(explain.xml().texts("Capability"))
          .contains(
              "http://clarin.eu/fcs/capability/lex-search",
              "http://clarin.eu/fcs/capability/lexical-search/1.0");
      assertThat(explain.xml().all("AvailableLexFields")).hasSize(1);
      assertThat(Schemas.check(folder, reply, explain)).isEqualTo(3);
    }
  }

  @Test
  void dropsTheReferencesToFieldsThatWereNotAskedFor() {
    assertThat(demo.fcs().search("trawl", "queryType", "lex").toString()).contains("idRefs");
    Reply reply = demo.fcs().search("trawl", "queryType", "lex", "x-fcs-lex-fields", "citation");
    assertThat(values(reply))
        .containsExactly(
            "lemma trawl",
            "citation They trawl for shrimps.",
            "citation We trawl the archive for letters.");
    assertThat(reply.toString()).doesNotContain("idRefs");
  }

  @Test
  void searchesLemmasInPlainCqlAndRefusesLexCqlOnACorpus() {
    assertThat(demo.fcs().search("keel").hits())
        .containsExactly("[keel] (NOUN): Kiel; kiel; the beam along the bottom of a boat");
    assertThat(
            demo.at("/fcs/1.0")
                .search("keel", "operation", "searchRetrieve", "version", "1.2")
                .toString())
        .contains("keel")
        .doesNotContain("lex+xml");
    assertThat(
            demo.fcs()
                .search("cat", "queryType", "lex", "x-fcs-context", "urn:fcs-gateway:demo:eng")
                .diagnostics())
        .containsExactly("47");
  }

  /**
   * Clients of draft 0.3 throw away a page with a newer type, an empty value or a dangling
   * reference.
   */
  @Test
  void mapsAllTypesAndSendsTheNewOnesOnlyWhenAsked() {
    List<String> types = Stream.of(LexField.values()).map(LexField::word).toList();
    Sqlite.run(
        folder.resolve("t.db"),
        "CREATE TABLE t (word TEXT, blank TEXT); INSERT INTO t VALUES ('a <b> & c', ' '), (NULL, 'no entry')");
    String lex =
        types.stream()
            .map(
                type ->
                    type
                        + ": "
                        + (type.equals("lemma")
                            ? "word"
                            : "[{value: word, refers-to: none, lang-uri: 'urn:x'}, blank]"))
            .collect(Collectors.joining(", "));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(
                "type: sql\nurl: jdbc:sqlite:t.db\ntable: t\nlex: {" + lex + "}"))) {
      Reply all =
          gateway
              .fcs()
              .search("any <> x", "queryType", "lex", "x-fcs-lex-fields", String.join(",", types));
      assertThat(values(all)).hasSize(29).allMatch(value -> value.endsWith(" a <b> & c"));
      assertThat(Schemas.check(folder, all)).isEqualTo(2);
      Reply usual = gateway.fcs().search("tense = c", "queryType", "lex");
      assertThat(values(usual))
          .hasSize(25)
          .noneMatch(value -> value.matches("(degree|grammar|mood|tense) .*"));
      assertThat(usual.toString()).doesNotContain("idRefs", "langUri");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      text: word, lex: {pos: word}                                             ; needs "lemma"
      lex: {lemma: word, colour: word}                                         ; has no setting "colour"
      lex: {lemma: word, pos: upos}                                            ; has no column "upos"
      lex: {lemma: word, pos: {table: s, value: gloss}}                        ; needs both "table" and "entry"
      lex: {lemma: word, pos: {table: s, entry: entry, value: gloss}}          ; Set "id"
      lex: {lemma: word, pos: {table: s, entry: entry, value: glos}}           ; has no column "glos"
      lex: {lemma: word}, context: 3                                           ; shown whole
      """)
  void namesWhatIsWrongWithAMapping(String settings, String complaint) {
    Sqlite.run(
        folder.resolve("t.db"),
        "CREATE TABLE t (id INTEGER PRIMARY KEY, word TEXT); INSERT INTO t VALUES (1, 'a'); CREATE TABLE s (entry INTEGER, gloss TEXT); INSERT INTO s VALUES (7, 'b')");
    assertThat(
            TestGateway.problems(
                folder,
                TestGateway.serving(
                    "{type: sql, url: 'jdbc:sqlite:t.db', table: t, " + settings + "}")))
        .singleElement()
        .asString()
        .contains(complaint);
  }
}
