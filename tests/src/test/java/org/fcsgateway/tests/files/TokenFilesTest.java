package org.fcsgateway.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Client;
import org.junit.jupiter.api.Test;

class TokenFilesTest extends ShelfTest {
  @Test
  void showsAMultiwordTokenAsWrittenAndSkipsEmptyNodes() {
    shelf.put("de_x-ud-dev.conllu", Specimens.TEXTS.get("a.conllu"));
    Ask.expect(
        shelf.serve(),
        "fcs: [lemma='an'] [pos='DET'] 'Bach'",
        "[Am Bach]",
        "fcs: 'Am'",
        "[Am] Bach",
        "Am",
        "[Am] Bach",
        "dem OR leer",
        "",
        "fcs: 'leer'",
        "",
        "\"schläft .\"",
        "");
    assertThat(shelf.described("Bach")).isEqualTo("dc.language=deu");
  }

  @Test
  void carriesADocumentForwardAndKeepsEachSentencesOwnComments() {
    shelf.put(
        "a.conllu",
        "# newdoc id = d1\n# sent_id = a\\1\n# text_en = x = y\n# a remark\n"
            + Shelf.conllu("one fox")
            + "# sent_id = b\n"
            + Shelf.conllu("two foxes")
            + "# newdoc id = d2\n# sent_id = c\n"
            + Shelf.conllu("no fox"));
    Client fcs = shelf.serve("link: 'https://example.org/{id}/{sent_id}'\nindexes: {en: text_en}");
    assertThat(fcs.search("fox*").links())
        .containsExactly(
            "https://example.org/d1/a%5C1", "https://example.org/d1/b", "https://example.org/d2/c");
    Ask.expect(fcs, "facet en: fox*", "x = y 1");
  }

  @Test
  void readsTheColumnsThatConlluPlusNames() {
    shelf.put(
        "a.conllup",
        "# global.columns = FORM UPOS NE MISC\nAda\tPROPN\tPER\tStyle=old\n#\tSYM\tO\t_\n_\tSYM\tO\t_\n");
    Ask.expect(
        shelf.serve("layers: {x-ne: NE, x-style: Style}"),
        "fcs: [x-ne='PER' & x-style='old'] '#' [pos='SYM']",
        "[Ada # _]");
  }

  @Test
  void losesOnlyTheSentenceThatIsMalformedAndSaysSo() {
    shelf.put(
        "a.conllu",
        Shelf.conllu("one fox")
            + Shelf.conllu("two fox").replace("2\tfox\tfox\t", "2 fox fox ")
            + Shelf.conllu("three fox"));
    Client fcs = shelf.serve();
    Ask.expect(fcs, "fox", "one [fox]|three [fox]|!59|minimum");
    assertThat(shelf.warnings())
        .containsExactly(
            "Unreadable: a.conllu:7 has 7 columns in a line, where CoNLL-U has 10 with tabs between them.");
    assertThat(fcs.search("fox").toString()).doesNotContain("a.conllu", shelf.home.toString());
  }

  @Test
  void searchesTheRunningTextWhereTheTokensDoNotSpellIt() {
    shelf.put("a.conllu", Shelf.conllu("de le pain").replace("# text = de le", "# text = du"));
    Ask.expect(shelf.serve(), "du", "[du] pain", "fcs: 'le' 'pain'", "de [le pain]");
  }

  @Test
  void readsAVerticalFileByItsRegistryAndRunsNoCommand() {
    shelf.put(
        "registry/talks",
        """
        NAME "Some talks"
        LANGUAGE "Polish"
        ENCODING "iso8859-2"
        VERTICAL "| touch %s"
        DOCSTRUCTURE day
        ATTRIBUTE word
        ATTRIBUTE lc { DYNAMIC utf8lowercase
          FROMATTR word }
        ATTRIBUTE tag
        STRUCTURE day {
          ATTRIBUTE topic {
            MULTIVALUE yes
            MULTISEP ";"
          }
        }
        ATTRIBUTE lempos
        """
            .formatted(shelf.home.resolve("ran")));
    shelf.put(
        "one.vert",
        """
        <day id="d1" date="1998-11-25" topic="fish;nets" title="A "wet" day & night">
        <note content="opens"/>
        <speech who="r" name="Reed, Ada" party="-"><s>
        Łosie\tsubst\tłoś-n
        <name type="x">
        <\tinterp\t<-u
        <g/>
        </name>
        &amp;\tinterp
        </speech>
        śpią\tfin\tspać-v
        </s>
        </day>
        """
            .getBytes(Charset.forName("ISO-8859-2")));
    Ask.expect(
        shelf.serve("indexes: {topic: topic, party: speech_party}"),
        "fcs: [lemma='łoś'] '<' '&' [x-pos='fin']",
        "[Łosie <& śpią]");
    assertThat(shelf.described("śpią"))
        .isEqualTo(
            "dc.title=A \"wet\" day & night; dc.date=1998-11-25; dc.language=pol; speaker=Reed, Ada; topic=fish; topic=nets");
    assertThat(shelf.lines()).contains("Counted: tokens with fewer columns than the others: 1.");
    assertThat(shelf.home.resolve("ran")).doesNotExist();
  }

  @Test
  void guessesTheColumnsOfAVerticalFileAndSaysSo() {
    shelf.put(
        "a.txt",
        "The\tThe\tDT\tthe\nfoxes\tfoxes\tNNS\tfox\nslept\tslept\tVBD\tsleep\n.\t.\tSENT\t.\nThey\tThey\tPP\tthey\nwoke\twoke\tVBD\twake\n");
    Ask.expect(
        shelf.serve(),
        "fcs: [lemma='fox'] [pos='VERB']",
        "The [foxes slept].",
        "\"slept.\"",
        "The foxes [slept.]",
        "woke",
        "They [woke]");
    assertThat(shelf.lines())
        .anyMatch(line -> line.contains("column 4 is taken for the layer lemma"));
    Ask.expect(
        shelf.serve("columns: [word, lemma, penn, base]\nlayers: {x-penn: penn}"),
        "fcs: [lemma='foxes' & x-penn='NNS']",
        "The [foxes] slept.");
  }

  @Test
  void callsACountAMinimumWhereSomeFilesHaveNoTokens() {
    shelf.put("a.conllu", Shelf.conllu("one fox")).put("b.txt", "Another fox sleeps here.");
    Client fcs = shelf.serve();
    Ask.expect(fcs, "count: fox", "2", "count: fcs: 'fox'", "1|!59|minimum");
    assertThat(fcs.search("'fox'", "queryType", "fcs").diagnostic("message").get(0))
        .contains("1 of its files are not tokenised");
  }

  @Test
  void countsAMinimumWhereAPartOfAFileHasNoLemmas() {
    shelf.put(
        "a.conllu",
        Shelf.conllu("the fox is here")
            + Shelf.conllu("The Fox Is There").replaceAll("\t[a-z]+\tNOUN", "\t_\tNOUN"));
    Ask.expect(
        shelf.serve(),
        "count: fcs: [lemma='fox']",
        "1|!59|minimum",
        "count: fcs: [pos='NOUN']",
        "8");
    assertThat(shelf.lines())
        .anyMatch(line -> line.startsWith("Without the layer lemma, at least in part: 1 file"));
  }

  @Test
  void countsATokenOnceThatHasOneValueTwice() {
    shelf
        .put(
            "registry",
            "ATTRIBUTE word\nATTRIBUTE lemma {\n MULTIVALUE yes\n MULTISEP \"|\"\n}\nSTRUCTURE s\n")
        .put("a.vert", "<s>\nfoxes\tfox|fox\nand\tand\nfox\tfox|vixen\n</s>\n");
    Ask.expect(shelf.serve(), "count: fcs: [lemma='fox']", "2", "count: fcs: [lemma='vixen']", "1");
  }
}
