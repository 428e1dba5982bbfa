package org.fcsgateway.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.Test;

class TeiFilesTest extends ShelfTest {
  private static final String XI = " xmlns:xi='http://www.w3.org/2001/XInclude'";

  @Test
  void readsAPlayAsItsEditorMeantIt() {
    shelf.put(
        "play.xml",
        Shelf.tei(
            "<profileDesc><creation><date notBefore='1850' notAfter='1852'/></creation><langUsage><language ident='en'/></langUsage><particDesc>"
                + "<person xml:id='ä' sex='F'><persName><forename>Ada</forename><surname>Reed</surname></persName></person></particDesc></profileDesc>",
            """
            <sp who="#ä #tom"><speaker>Both.</speaker><p>We <stage>They rise.</stage>saw the <choice><sic>shep</sic><corr>ship</corr></choice>
            an<pb break="no"/><fw>16</fw>chor.</p></sp>
            <sp><speaker>Pilot:</speaker><l>Which ship</l><l>was that?</l></sp>
            <u><vocal><desc>coughs</desc></vocal>No ship.</u><p>Curtain.</p>"""));
    Client fcs = shelf.serve();
    Ask.expect(
        fcs,
        "\"We saw the ship anchor\"",
        "[We saw the ship anchor].",
        "rise",
        "They [rise].",
        "shep OR Both OR Pilot OR 16 OR title OR coughs",
        "",
        "ship AND speaker = Pilot",
        "Which [ship] was that?",
        "facet speaker: ship OR Curtain",
        "Ada Reed 1|Pilot 1|tom 1");
    assertThat(shelf.described("anchor"))
        .isEqualTo(
            "dc.title=A title; dc.date=1850/1852; dc.language=eng; speaker=Ada Reed; speaker=tom");
    Ask.expect(
        shelf.serve("reading: source\nblock: [speaker]"), "count: shep", "1", "count: Pilot", "1");
  }

  @Test
  void givesAFileOfACorpusThePersonsOfItsRoot() {
    shelf.put(
        "root.xml",
        "<teiCorpus xml:lang='de'"
            + XI
            + "><teiHeader><fileDesc><titleStmt><title>The house</title></titleStmt></fileDesc><xi:include href='people.xml'/></teiHeader>"
            + "<xi:include href='days/one%20day.xml'/><TEI><text><p>A word in the root.</p></text></TEI></teiCorpus>");
    String people =
        "<particDesc><org xml:id='old' role='politicalParty'><orgName>Old</orgName></org><org xml:id='new' role='politicalParty'><orgName full='abb'>New</orgName></org>"
            + "<person xml:id='r'><persName>%s</persName><affiliation ref='#old' to='1999'/><affiliation ref='#new' from='2000-01-01'/></person></particDesc>";
    shelf.put("people.xml", people.formatted("Ada Reed"));
    shelf.put(
        "days/one day.xml",
        Shelf.tei(
            "<profileDesc><settingDesc><date when='1999-12-30'/></settingDesc></profileDesc>",
            "<u who='#r'>One word.</u>"));
    Ask.expect(shelf.serve("indexes: {party: party}"), "word", "One [word].|A [word] in the root.");
    assertThat(shelf.described("One"))
        .isEqualTo(
            "dc.title=A title; dc.date=1999-12-30; dc.language=deu; speaker=Ada Reed; party=Old");
    shelf.put("people.xml", people.formatted("Ada Stone"));
    Ask.expect(shelf.reload(), "count: speaker = Stone", "1");
    Ask.expect(
        shelf.serve(shelf.corpus.resolve("root.xml")),
        "word AND speaker = Stone",
        "One [word].",
        "count: word",
        "2");
  }

  @Test
  void readsAnIncludedChapterOnceAndAgainWhenItChanges() {
    shelf.put(
        "book.xml",
        Shelf.tei(
            "",
            "<p>Some words.</p>".repeat(4000)
                + "<xi:include"
                + XI
                + " href='chapter.xml'><xi:fallback>Missing fox.</xi:fallback></xi:include>"));
    shelf.put("chapter.xml", "<div><p>The red fox.</p></div>");
    Ask.expect(shelf.serve(), "fox AND dc.title = title", "The red [fox].", "count: fox", "1");
    assertThat(shelf.lines()).contains("Left out: chapter.xml is read as a part of book.xml.");
    shelf.put("chapter.xml", "<div><p>The grey fox.</p></div>");
    Ask.expect(shelf.reload(), "fox", "The grey [fox].");
  }

  @Test
  void readsP4WithItsEntitiesAndNamesOneThatItLacks() {
    shelf.put(
        "old.xml",
        """
        <!DOCTYPE TEI.2 SYSTEM "tei2.dtd" [<!ENTITY firm "Reed &amp; <hi>Sons</hi>">]>
        <TEI.2 id="old" lang="fr"><teiHeader><fileDesc><titleStmt><title>Caf&eacute;</title></titleStmt></fileDesc></teiHeader>
        <text><body><p>Le caf&eacute; de &firm;.</p>
        <p>Un &unknown; signe.</p></body></text></TEI.2>""");
    Ask.expect(shelf.serve(), "\"café de Reed & Sons\"", "Le [café de Reed & Sons].|!59|minimum");
    assertThat(shelf.described("signe")).isEqualTo("dc.title=Café; dc.language=fra");
    assertThat(shelf.warnings())
        .singleElement()
        .asString()
        .startsWith("Unreadable: old.xml:4 uses the entity &unknown;");
  }

  @Test
  void keepsADeletionThatRunsAcrossSpeeches() {
    shelf.put(
        "a.xml",
        Shelf.tei(
            "",
            "<sp><p>A fox. <delSpan spanTo='#e'/>No fox.</p></sp><sp><p>Nor this fox.<anchor xml:id='e'/> The last fox.</p></sp>"));
    Ask.expect(shelf.serve(), "fox", "A [fox].|The last [fox].");
  }

  @Test
  void findsLayersWhateverTheirAttributesAndTagSet() {
    shelf.put(
        "a.xml",
        Shelf.tei(
            "",
            "<s><w lemma='fox' msd='UPosTag=NOUN|Number=Plur'>Foxes</w> <w lemma='run|running' msd='UPosTag=VERB'>run</w></s>"));
    shelf.put(
        "b.xml",
        Shelf.tei(
            "",
            "<s><w lemma='Fuchs' pos='NN' type='a'>Füchse</w> <w lemma='laufen' pos='VVFIN'>laufen</w> <w pos='PTKVZ'>weg</w></s>"));
    Ask.expect(
        shelf.serve("layers: {x-number: Number}\nindexes: {lemma: lemma}"),
        "fcs: [pos='NOUN'] [pos='VERB']",
        "[Foxes run]|[Füchse laufen] weg",
        "fcs: [lemma='running']",
        "Foxes [run]",
        "lemma = Fuchs",
        "[Füchse] laufen weg",
        "fcs: [x-number='Plur']",
        "[Foxes] run|!59|minimum");
    Ask.expect(shelf.serve("layers: false"), "count: fcs: 'run'", "0|!fcs/11|minimum");
  }

  @Test
  void addsFieldsByXPath() {
    shelf.put(
        "a.xml",
        Shelf.tei(
            "<profileDesc><textClass><classCode>comedy</classCode></textClass></profileDesc>",
            "<div n='II'><sp n='7'><p>A fox.</p></sp></div>"));
    shelf.serve(
        "fields: {genre: 'ancestor::tei:TEI//tei:classCode', act: 'ancestor::div/@n', n: '@n', code: '//classCode'}\nindexes: {genre: genre, act: act, n: n, code: code}");
    assertThat(shelf.described("fox"))
        .isEqualTo("dc.title=A title; genre=comedy; act=II; n=7; code=comedy");
  }

  @Test
  void servesEntriesAsADictionary() {
    shelf.put(
        "deu-eng.tei",
        Shelf.tei(
            "<profileDesc><langUsage><language ident='de'/></langUsage></profileDesc>",
            """
            <head>F</head>
            <entry><form><orth>Fuchs</orth></form><gramGrp><pos>n</pos></gramGrp><sense><cit type="trans"><quote xml:lang="en">fox</quote></cit></sense></entry>
            <entry xml:id="b"><form type="lemma"><orth>Bau</orth></form><sense><def>the <hi>den</hi> of a fox</def></sense>
            <entry><form type="lemma"><orth>Bauten</orth></form></entry></entry>"""));
    Client fcs = shelf.serve();
    assertThat(fcs.search("translation = fox", "queryType", "lex").hits())
        .singleElement()
        .asString()
        .contains("Fuchs");
    Ask.expect(
        fcs,
        "count: lex: definition = \"the den of a fox\"",
        "1",
        "count: Bau*",
        "2",
        "count: fox",
        "0");
    assertThat(shelf.lines()).contains("Read: 1 file (1 tei), 3 entries.");
    Ask.expect(shelf.serve("lex: false"), "count: fox", "2");
  }

  @Test
  void readsOtherXmlWithTheFieldsOfItsDocuments() {
    shelf.put(
        "all.xml",
        "<all><doc id='1' year='1851'><title>The fox.</title><author>Ada Fox</author><text><par>A <em>f</em>ox came.</par></text></doc>"
            + "<doc id='2'><meta><date>1852</date><place>Fox Hill</place></meta><turn who='Tom'>The fox went.</turn></doc></all>");
    Ask.expect(
        shelf.serve("indexes: {place: place, id: id}"),
        "fox OR Fox",
        "The [fox].|A [fox] came.|The [fox] went.");
    assertThat(shelf.described("came"))
        .isEqualTo("dc.title=The fox.; dc.creator=Ada Fox; dc.date=1851; id=1");
    assertThat(shelf.described("went"))
        .isEqualTo("dc.date=1852; speaker=Tom; place=Fox Hill; id=2");
  }

  @Test
  void makesAResourceOfEachLanguageOfATranslationMemory() {
    shelf.put("pairs.tmx", Specimens.TEXTS.get("a.tmx"));
    Client fcs = shelf.serve();
    Reply german = fcs.search("Bär OR bear", "x-fcs-context", "urn:example:corpus-deu");
    assertThat(german.hits()).containsExactly("Der [Bär] schläft.");
    assertThat(german.xml().all("text"))
        .map(Xml::text)
        .containsExactly("The bear sleeps. It snores.");
    Ask.expect(fcs, "bear AND snores AND dc.language = eng", "The [bear] sleeps. It [snores].");
  }

  @Test
  void takesAWholeDocumentForAUnitIfAskedTo() {
    shelf
        .put("a.xml", Shelf.tei("", "<sp><p>A fox.</p></sp><sp><p>A hen.</p></sp>"))
        .put(
            "b.conllu",
            "# newdoc\n"
                + Shelf.conllu("One fox", "One hen")
                + "# newdoc\n"
                + Shelf.conllu("No fox"));
    Ask.expect(shelf.serve("unit: record"), "count: fox AND hen", "2", "count: fox", "3");
  }

  @Test
  void readsSourceDocOnlyWhereThereIsNoText() {
    String source =
        "<TEI><teiHeader/><sourceDoc><surface><line>The %s wrote.</line></surface></sourceDoc>%s</TEI>";
    shelf
        .put(
            "a.xml",
            source.formatted("fox", "<text><body><p>The fox has written.</p></body></text>"))
        .put("b.xml", source.formatted("hen", "<text><body><p/></body></text>"));
    Ask.expect(shelf.serve(), "fox OR hen", "The [fox] has written.|The [hen] wrote.");
  }

  @Test
  void countsAMinimumWhereOneDocumentOfAFileIsNotTokenised() {
    String tagged = "<s><w lemma='fox' pos='NOUN'>fox</w></s>".repeat(50);
    shelf.put(
        "a.xml",
        "<teiCorpus>"
            + Shelf.tei("", "<p>" + tagged + "</p>")
            + Shelf.tei("", "<p>This fox has not been tagged yet.</p>")
            + "</teiCorpus>");
    Ask.expect(shelf.serve(), "count: fox", "51", "count: fcs: 'fox'", "50|!59|minimum");
  }
}
