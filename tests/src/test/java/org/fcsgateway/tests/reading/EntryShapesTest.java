package org.fcsgateway.tests.reading;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.xquery.XmlDatabase;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A dictionary loses no entry or sense for its shape. All entries are model-written. */
@Slow
class EntryShapesTest {
  private static final String ENTRIES =
      """
      <entry><form type="lemma"><orth>goose</orth><form type="infl"><orth>geese</orth></form></form>
        <form><orth>gooses</orth><gramGrp><number>pl</number></gramGrp></form>
        <gramGrp><pos>n, v</pos></gramGrp>
        <sense>a <hi>wa</hi>ter bird<usg>common</usg><sense>a silly person</sense></sense>
        <re><form><orth>goose step</orth></form><sense><def>a stiff march</def></sense></re>
        <entry><sense><def>a tailor's iron</def></sense></entry></entry>
      <entry><form type="derivative"><orth>bank<hi rend="sup">2</hi></orth></form><sense><trans><tr>Ufer</tr></trans></sense></entry>
      <entry><hom><form>rig<pron>rɪɡ</pron></form><sense><cit type="trans">Takelage</cit></sense></hom></entry>
      <entry><form type="inflected"><orth>went</orth></form><xr><ref>go</ref></xr></entry>
      <entryFree><orth>yawl</orth> a small boat</entryFree>""";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"BASEX, false", "BASEX, true", "EXIST, false"})
  void findsEachEntryOfTei(XmlDatabase server, boolean snapshot) throws IOException {
    String address =
        server.load(
            "shapes" + snapshot, false, Map.of("words.xml", XmlDatabase.tei("Words", ENTRIES)));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(server.settings(address) + "lex: true\nsnapshot: " + snapshot))) {
      Ask.expect(
          snapshot ? gateway.fcs().awaitSnapshot() : gateway.fcs(),
          "count: lex: lemma = *",
          "6",
          "count: lex: lemma = geese OR lemma = gooses",
          "0",
          "count: lex: number = pl",
          "0",
          "count: lex: lemma == \"goose step\" AND definition = march",
          "1",
          "count: lex: definition == \"a water bird\" AND definition = silly AND definition = iron",
          "1",
          "count: lex: pos is NOUN AND pos is VERB",
          "1",
          "count: lex: lemma == bank AND translation = Ufer",
          "1",
          "count: lex: lemma == rig AND phonetic = rɪɡ AND translation = Takelage",
          "1",
          "count: lex: lemma = went",
          "1",
          "count: lex: lemma = yawl AND definition = boat",
          "1");
      assertThat(Audits.run(gateway, 1).reading().get().warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void keepsSignsAndReadsListsOfTagsInSql(boolean snapshot) {
    TestDatabase database =
        Engine.SQLITE
            .create(folder)
            .run(
                "CREATE TABLE entry (id INTEGER PRIMARY KEY, word TEXT, tag TEXT)",
                "INSERT INTO entry VALUES (1, 'C', 'NN'), (2, 'C++', 'NN|VB'), (3, 'C#', 'JJ'), (4, '-ing', NULL), (5, 'ing', NULL), (6, 'ferry-boat', NULL), (7, NULL, 'NN')",
                "CREATE TABLE sense (entry INTEGER, near TEXT)",
                "INSERT INTO sense VALUES (6, '[\"ship\", \"barge\"]')");
    try (TestGateway gateway =
        database.serve(
            folder,
            "table: entry, lex: {lemma: word, pos: {value: tag, tags: penn}, synonym: {table: sense, entry: entry, value: near}}",
            snapshot)) {
      Ask.expect(
          gateway.fcs(),
          "count: lex: lemma = C++",
          "1",
          "count: lex: lemma = C+",
          "0",
          "count: lex: lemma = C#",
          "1",
          "count: lex: lemma == C",
          "1",
          "count: lex: lemma = -ing",
          "1",
          "count: lex: lemma = \"boat, ferry\"",
          "1",
          "count: lex: lemma = boat-ferry",
          "1",
          "count: lex: pos is VERB",
          "1",
          "count: lex: pos is NOUN",
          "2",
          "count: lex: synonym == barge",
          "1");
      assertThat(Audits.run(gateway, 1).reading().get().warnings())
          .singleElement()
          .asString()
          .contains("1 of 7 entries have no lemma");
    }
  }
}
