package org.fcsgateway.tests.lex;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.tests.elasticsearch.OpenSearch;
import org.fcsgateway.tests.solr.Solr;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.xquery.XmlDatabase;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code init} makes of model-written dictionaries. */
@Slow
class RecognitionTest {
  private static final List<Map<String, Object>> DOCUMENTS =
      List.of(Map.of("id", "1", "headword", "oar", "gloss", "a pole for rowing"));
  private static final String ENTRIES =
      """
      <entry xml:id="oar" xml:lang="en">
        <form type="lemma"><orth>o<hi>ar</hi></orth><pron>ɔː</pron><form type="variant"><orth>oare</orth></form></form>
        <form type="inflected"><orth>oars</orth><gramGrp><gram type="number">plural</gram></gramGrp></form>
        <gramGrp><gram type="pos" norm="NOUN">n.</gram><gram type="valency">none</gram></gramGrp>
        <etym>From <mentioned>ar</mentioned>.</etym>
        <sense xml:id="oar.1"><def>a pole for rowing</def>
          <cit type="example"><quote>Mind the oar.</quote><cit type="translation" xml:lang="nl"><quote>Let op.</quote></cit></cit>
          <cit type="translationEquivalent" xml:lang="nl"><form><orth>riem</orth></form><gramGrp><gram type="gender">m.</gram></gramGrp></cit>
          <xr type="synonymy"><ref type="entry" target="#paddle">paddle</ref></xr>
        </sense>
        <entry type="relatedEntry" xml:id="oarlock" xml:lang="en"><form type="lemma"><orth>oarlock</orth></form><sense><def>a pivot</def></sense></entry>
      </entry>""";

  @TempDir Path folder;

  private TestGateway initialised(String address) {
    Programs.gateway(folder, "init", address);
    return TestGateway.start(folder.resolve("gateway.yaml"), Map.of(Lead.PASSWORD, "reader"));
  }

  private void assertRecognised(String address) {
    try (TestGateway gateway = initialised(address)) {
      assertThat(
              LexProtocolTest.values(
                  gateway.fcs().search("definition = rowing", "queryType", "lex")))
          .containsExactly("lemma oar", "definition a pole for rowing");
      assertThat(gateway.fcs().allHits("oar", 10)).containsExactly("[oar]: a pole for rowing");
    }
  }

  @Test
  void findsEntriesAndTheirSensesInSql() {
    Sqlite.run(
        folder.resolve("words.db"),
        "CREATE TABLE entries (id INTEGER PRIMARY KEY, headword TEXT); INSERT INTO entries VALUES (4, 'oar'); "
            + "CREATE TABLE senses (entry_id INTEGER, gloss TEXT); INSERT INTO senses VALUES (4, 'a pole for rowing')");
    assertRecognised("words.db");
  }

  @Test
  void findsADictionaryInSolr() throws IOException {
    assertRecognised(
        Solr.collection(
            "words",
            Solr.schema(
                "<tokenizer name='standard'/>",
                "<field name='headword' type='string'/><field name='gloss' type='text'/>"),
            DOCUMENTS));
  }

  @Test
  void findsADictionaryInOpenSearch() throws IOException {
    assertRecognised(OpenSearch.index("words", "", "", DOCUMENTS));
  }

  @ParameterizedTest
  @EnumSource
  void readsTeiLexZeroWithNestedEntries(XmlDatabase server) throws IOException {
    String address =
        server.load("words", false, Map.of("a.xml", XmlDatabase.tei("Words", ENTRIES)));
    try (TestGateway gateway =
        initialised(
            server == XmlDatabase.BASEX ? address.replace("//", "//reader:reader@") : address)) {
      Reply reply =
          gateway
              .fcs()
              .search("oare AND pos is NOUN", "queryType", "lex", "x-fcs-lex-fields", "any");
      assertThat(LexProtocolTest.values(reply))
          .containsExactly(
              "lemma oar",
              "lemma oare",
              "pos NOUN",
              "phonetic ɔː",
              "definition a pole for rowing",
              "translation nl riem",
              "etymology From ar.",
              "grammar none",
              "synonym paddle",
              "related oarlock",
              "citation Mind the oar.",
              "senseRef oar.1",
              "entryId oar");
      assertThat(Schemas.check(folder, reply)).isEqualTo(2);
      assertThat(gateway.fcs().allHits("definition = pivot", 10, "queryType", "lex"))
          .containsExactly("[oarlock]: [a pivot]");
      assertThat(gateway.fcs().allHits("oar", 10))
          .containsExactly("[oar], oare (NOUN): riem; a pole for rowing");
    }
  }
}
