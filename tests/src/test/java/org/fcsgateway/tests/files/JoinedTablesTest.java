package org.fcsgateway.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;

/** Which row of which table describes a passage. */
class JoinedTablesTest extends ShelfTest {
  private static String numbered(String word) {
    return "# sent_id = 1\n"
        + Shelf.conllu(word + " one")
        + "# sent_id = 2\n"
        + Shelf.conllu(word + " two");
  }

  @Test
  void takesNoSentencesNumberForThatOfAnotherFile() {
    shelf
        .put("1.conllu", numbered("fox"))
        .put("2.vrt", "<text>\n<s id=\"1\">\nhen\then\tNOUN\n</s>\n</text>\n")
        .put("about.csv", "id,author\n1,Ada\n2,Tom\n");
    Ask.expect(shelf.serve(), "facet dc.creator: fox", "Ada 2", "facet dc.creator: hen", "Tom 1");
  }

  @Test
  void joinsNumberedSentencesByAColumnOfTheirName() {
    shelf.put("a.conllu", numbered("fox")).put("about.csv", "sent_id,author\n1,Ada\n2,Tom\n");
    Ask.expect(shelf.serve(), "fox AND dc.creator = Tom", "[fox] two");
  }

  @Test
  void givesNoDocumentTheRowOfAnotherFile() {
    for (String word : List.of("fox", "hen", "owl")) {
      shelf.put(word + ".conllu", "# newdoc id = 1\n" + Shelf.conllu(word + " here"));
    }
    shelf.put("about.csv", "id,filename,author\n1,fox.conllu,Ada\n2,hen.conllu,Tom\n");
    Ask.expect(
        shelf.serve(),
        "dc.creator = Ada AND here",
        "fox [here]",
        "dc.creator = Tom AND here",
        "hen [here]");
  }

  @Test
  void keepsNamesWithDotsApart() {
    shelf
        .put("2020.01.05.txt", "A fox.")
        .put("2020.01.05.csv", "author,year\nAda,2020\n")
        .put("2020.01.06.txt", "A hen.")
        .put("2020.01.06.csv", "author,year\nTom,2020\n")
        .put("2020.02.txt", "An owl.");
    Ask.expect(
        shelf.serve(),
        "facet dc.creator: fox",
        "Ada 1",
        "facet dc.creator: hen",
        "Tom 1",
        "facet dc.creator: owl",
        "");
  }

  @Test
  void findsEachTextsOwnTableInAnotherFolderOfAnArchive() throws IOException {
    List<Object> entries = new ArrayList<>();
    for (String name : List.of("a", "b", "c")) {
      entries.addAll(
          List.of(
              "tei/" + name + ".xml",
              Shelf.tei("", "<u xml:id='u1'>The fox of " + name + ".</u>")));
      entries.addAll(
          0, List.of("meta/" + name + "-meta.tsv", "ID\tSpeaker\nu1\t" + name + "\nu2\tnobody\n"));
    }
    shelf.put("all.tgz", Packed.gzip(Packed.tar(entries.toArray())));
    Ask.expect(shelf.serve(), "facet speaker: fox", "a 1|b 1|c 1");
    assertThat(shelf.lines()).contains("Table all.tgz/meta/b-meta.tsv: 1 of 2 rows joined.");
  }

  @Test
  void joinsATableBesideTheTextsAndSortsByIt() {
    shelf
        .put("x/a.txt", "The first fox.")
        .put("x/b.txt", "The second fox.")
        .put("c.txt", "The third fox.")
        .put("d.txt", "The fourth fox.");
    shelf.put(
        "about.csv",
        "Nr;Filename;Title;Year;Pages\n1;x\\a.txt;Zebras and other beasts;1902;10\n2;b;Äpfel und Birnen;ca. 1850;9\n3;c.txt;Birds;NA;100\n4;gone.txt;Lost;1800;1\n");
    Ask.expect(
        shelf.serve("indexes: {pages: Pages}"),
        "fox sortBy dc.title",
        "The second [fox].|The third [fox].|The first [fox].|The fourth [fox].",
        "fox sortBy dc.date/sort.descending",
        "The first [fox].|The second [fox].|The third [fox].|The fourth [fox].",
        "fox sortBy pages",
        "The second [fox].|The first [fox].|The third [fox].|The fourth [fox].",
        "facet dc.date: third",
        "");
    assertThat(shelf.lines())
        .contains(
            "Table about.csv: 3 of 4 rows joined; no row, or more than one, for 1 file, such as d.txt.");
    shelf.put("about.csv", "Filename,Title\nd,Deer\n");
    Ask.expect(shelf.reload(), "facet dc.title: fox", "Deer 1");
    assertThat(shelf.warnings())
        .singleElement()
        .asString()
        .startsWith("No record has the field \"Pages\"");
  }

  @Test
  void joinsEachTextsOwnTableOrTheOneThatIsNamed() {
    for (String name : List.of("a", "b")) {
      shelf
          .put(name + ".ana.xml", Shelf.tei("", "<u xml:id='u1'>The fox of " + name + ".</u>"))
          .put(name + "-meta.tsv", "ID\tSpeaker_name\nu1\tSpeaker " + name + "\n");
    }
    Ask.expect(shelf.serve(), "facet speaker: fox", "Speaker a 1|Speaker b 1");
    TestGateway.write(shelf.home.resolve("other.csv"), "key,author\nz,Nobody\n");
    Ask.expect(shelf.serve("metadata: other.csv"), "facet dc.creator: fox", "");
    assertThat(shelf.warnings())
        .first()
        .asString()
        .startsWith("Table other.csv: 0 of 1 row joined.");
  }
}
