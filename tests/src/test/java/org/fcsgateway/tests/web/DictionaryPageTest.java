package org.fcsgateway.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fcsgateway.tests.files.Shelf;
import org.fcsgateway.tests.support.Counts;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;

/** Looking words up, in model-written dictionaries. */
class DictionaryPageTest extends AtEachWidth {
  /** Its settings do not say which translation belongs to which definition. */
  private TestGateway serveTable() {
    Sqlite.run(
        folder.resolve("t.db"),
        """
        CREATE TABLE entry (id INTEGER PRIMARY KEY, headword TEXT);
        CREATE TABLE sense (entry INTEGER, gloss TEXT, dutch TEXT, example TEXT);
        WITH RECURSIVE n (i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 40) INSERT INTO entry SELECT i, 'bank note ' || i FROM n;
        INSERT INTO entry VALUES (50, 'Bank'), (51, 'bank'), (52, 'bread and butter'), (53, '(to) be or not'), (54, 'and/or');
        INSERT INTO sense VALUES (51, 'a slope by a river', 'oever', 'We sat on the bank.'), (51, 'a house for money', 'bank', NULL), (51, 'a row of things', 'rij', 'A bank of oars.')""");
    return kept(
        TestGateway.start(
            folder,
            TestGateway.serving(
                """
        type: sql
        url: jdbc:sqlite:t.db
        table: entry
        lex:
          lemma: headword
          definition: {table: sense, entry: entry, value: gloss}
          translation: {table: sense, entry: entry, value: dutch, lang: nl}
          citation: {table: sense, entry: entry, value: example}""")));
  }

  private List<String> headwords() {
    return browser.texts(".card h2").stream().map(String::strip).toList();
  }

  @Test
  void takesAnyHeadword() {
    open(serveTable(), "type", "lex");
    for (String headword : List.of("bread and butter", "(to) be or not", "and/or")) {
      browser.type(headword);
      assertThat(headwords()).as(browser.one("#diagnostics").getText()).containsExactly(headword);
    }
    browser.type("definition = river AND translation = oever");
    assertThat(headwords()).containsExactly("bank");
    assertThat(browser.one("[value=case]").isEnabled()).isFalse();
  }

  @Test
  void showsTheHeadwordItselfFirst() {
    open(serveTable(), "type", "lex", "query", "bank");
    assertThat(count()).isEqualTo("41 hits");
    assertThat(headwords()).startsWith("bank", "bank note 1");
    browser.click("[value=case]");
    assertThat(headwords()).startsWith("bank", "Bank", "bank note 1");
    browser.click("[value=plain]");
    browser.type("Bank");
    assertThat(headwords()).startsWith("Bank", "bank");
  }

  @Test
  void keepsTheSensesOfATableApart() {
    open(serveTable(), "type", "lex", "query", "lemma == bank");
    assertThat(browser.texts(".card li"))
        .containsExactly(
            "a slope by a riverTranslationoever nlCitationWe sat on the bank.",
            "a house for moneyTranslationbank nl",
            "a row of thingsTranslationrij nlCitationA bank of oars.");
  }

  @Test
  void keepsTheSensesOfTeiApartThoughTheyHaveNoDefinitions() {
    Shelf shelf =
        kept(new Shelf(folder))
            .put(
                "words.xml",
                """
        <TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><fileDesc><titleStmt><title>Words</title></titleStmt></fileDesc></teiHeader><text><body>
        <entry xml:lang="de"><form><orth>Schloss</orth></form>
          <sense><cit type="trans" xml:lang="nl"><quote>kasteel</quote></cit><cit type="trans" xml:lang="nl"><quote>paleis</quote></cit><cit type="example"><quote>Das Schloss am See.</quote></cit></sense>
          <sense><def>an der Tür</def><def>am Koffer</def><cit type="trans" xml:lang="nl"><quote>slot</quote></cit>
            <sense><gloss>am Gewehr</gloss><cit type="trans" xml:lang="nl"><quote>grendel</quote></cit></sense></sense>
        </entry></body></text></TEI>""");
    shelf.serve("");
    open(shelf.gateway(), "type", "lex", "query", "Schloss");
    assertThat(browser.texts(".card > ol > li"))
        .containsExactly(
            "kasteel nl; paleis nlCitationDas Schloss am See.",
            "an der Tür; am KofferTranslationslot nlam GewehrTranslationgrendel nl");
    assertThat(browser.texts(".card li li")).containsExactly("am GewehrTranslationgrendel nl");
    assertThat(Counts.export(shelf.gateway(), "Schloss").rows().get(0).at("/entry/values"))
        .map(value -> value.get("sense").asText() + " " + value.get("text").asText())
        .contains("1 paleis", "1 Das Schloss am See.", "2 am Koffer", "2 slot", "2.1 grendel");
  }
}
