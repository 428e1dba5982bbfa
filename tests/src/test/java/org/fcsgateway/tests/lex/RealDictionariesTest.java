package org.fcsgateway.tests.lex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fcsgateway.tests.lex.RandomLexQueries.assertAgree;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.tests.elasticsearch.OpenSearch;
import org.fcsgateway.tests.solr.Solr;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.xquery.XmlDatabase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** LexCQL means the same on each backend, and that is what brute force finds. */
@Slow
class RealDictionariesTest {
  @TempDir Path folder;

  private TestGateway serve(Engine engine, List<Entry> entries, boolean snapshot) {
    TestDatabase database = engine.create(folder);
    return database.serve(folder, Entry.store(database, entries), snapshot);
  }

  private TestGateway serve(String settings) {
    return TestGateway.start(folder, TestGateway.serving(settings + "\naudit: false"));
  }

  @ParameterizedTest
  @MethodSource("org.fcsgateway.tests.sql.Engine#liveAndFromASnapshot")
  void freeDictInSql(Engine engine, boolean snapshot) throws IOException {
    List<Entry> entries = DebianDictionaries.freeDict(engine == Engine.SQLITE ? 1 : 20);
    try (TestGateway gateway = serve(engine, entries, snapshot)) {
      assertAgree(
          gateway.fcs(), entries, snapshot ? 80 : 40, engine.ordinal() * 2L + (snapshot ? 1 : 0));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void wordNetInSqliteWithValidResponses(boolean snapshot) throws IOException {
    List<Entry> entries =
        DebianDictionaries.wordNet(Integer.getInteger("wordnet.every", snapshot ? 10 : 50));
    try (TestGateway gateway = serve(Engine.SQLITE, entries, snapshot)) {
      assertAgree(gateway.fcs(), entries, 50, snapshot ? 10 : 11);
      assertThat(
              Schemas.check(
                  folder,
                  gateway.fcs().search("pos is VERB", "queryType", "lex", "maximumRecords", 30),
                  gateway
                      .fcs()
                      .search(
                          "pos is ADJ",
                          "queryType",
                          "lex",
                          "maximumRecords",
                          10,
                          "x-fcs-lex-fields",
                          "citation,pos"),
                  gateway.fcs().search("b*", "maximumRecords", 10),
                  gateway.fcs().get("operation=explain&x-fcs-endpoint-description=true")))
          .isEqualTo(101);
    }
  }

  private static List<Map<String, Object>> documents(List<Entry> entries) {
    return entries.stream()
        .map(
            entry ->
                Map.<String, Object>of(
                    "id",
                    entry.id(),
                    "text",
                    entry.texts("lemma"),
                    "sound",
                    entry.texts("phonetic"),
                    "dutch",
                    entry.texts("translation")))
        .toList();
  }

  private static String mapping(String id, String lemma, String sound, String dutch) {
    return "\nlex: {lang: de, entryId: '%s', lemma: '%s', phonetic: '%s', translation: {value: '%s', lang: nl}}"
        .formatted(id, lemma, sound, dutch);
  }

  private static List<Entry> someByName() throws IOException {
    return DebianDictionaries.freeDict(25).stream()
        .sorted(Comparator.comparing(Entry::id))
        .toList();
  }

  @Test
  void freeDictInSolr() throws IOException {
    List<Entry> entries = someByName();
    String schema =
        Solr.schema(
            "<tokenizer name='standard'/><filter name='lowercase'/>",
            "<field name='sound' type='string' multiValued='true'/><field name='dutch' type='text' multiValued='true'/>");
    try (TestGateway gateway =
        serve(
            "type: solr\nurl: "
                + Solr.collection("freedict", schema, documents(entries))
                + mapping("id", "text", "sound", "dutch"))) {
      assertAgree(gateway.fcs(), entries, 60, 20);
    }
  }

  @Test
  void freeDictInOpenSearch() throws IOException {
    List<Entry> entries = someByName();
    try (TestGateway gateway =
        serve(
            "type: elasticsearch\nurl: "
                + OpenSearch.index("freedict", "", "", documents(entries))
                + mapping("id", "text", "sound", "dutch"))) {
      assertAgree(gateway.fcs(), entries, 60, 21);
    }
  }

  @ParameterizedTest
  @EnumSource
  void freeDictAsTeiWithAndWithoutAMapping(XmlDatabase server) throws IOException {
    List<Entry> entries = DebianDictionaries.freeDict(60);
    XmlWriter tei = new XmlWriter();
    for (Entry entry : entries) {
      tei.start("entry")
          .attribute("xml:id", entry.id())
          .attribute("xml:lang", "de")
          .start("form")
          .attribute("type", "lemma");
      tei.element("orth", entry.texts("lemma").get(0))
          .element("pron", String.join("", entry.texts("phonetic")))
          .end()
          .start("sense");
      entry
          .texts("translation")
          .forEach(
              word ->
                  tei.start("cit")
                      .attribute("type", "translationEquivalent")
                      .attribute("xml:lang", "nl")
                      .start("form")
                      .element("orth", word)
                      .end()
                      .end());
      tei.end().end();
    }
    String settings =
        server.settings(
                server.load(
                    "freedict", false, Map.of("a.xml", XmlDatabase.tei("FreeDict", tei.take()))))
            + "text: //tei:entry";
    for (String lex :
        List.of(
            "",
            "\nformat: xml"
                + mapping("@xml:id", "tei:form/tei:orth", ".//tei:pron", ".//tei:cit//tei:orth"))) {
      try (TestGateway gateway = serve(settings + lex)) {
        assertAgree(gateway.fcs(), entries, 20, 22L + server.ordinal() + lex.length());
        String lemma = entries.get(7).texts("lemma").get(0);
        assertThat(gateway.fcs().allHits('"' + lemma + '"', 10))
            .singleElement()
            .asString()
            .startsWith("[" + lemma + "]: ");
      }
    }
  }
}
