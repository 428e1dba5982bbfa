package org.fcsgateway.tests.files;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Random;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;

/** Which files of a folder are read. */
class RenderingsTest extends ShelfTest {
  /** Sentences of made-up words, the first of which is "fox". */
  private static String[] sentences(int seed, int count) {
    Random random = new Random(seed);
    return Stream.generate(
            () ->
                Stream.generate(() -> Long.toString(random.nextLong(1L << 30), 36))
                    .limit(8)
                    .collect(joining(" ", "fox ", " !")))
        .limit(count)
        .toArray(String[]::new);
  }

  private static String plain(String... sentences) {
    return String.join("\n\n", sentences).replace(" !", "!");
  }

  @Test
  void readsTheRichestRenderingWhateverTheFilesAreCalled() {
    shelf.put("tagged/all.conllu", Shelf.conllu(sentences(1, 40)) + Shelf.conllu(sentences(2, 40)));
    shelf
        .put("plain/one.txt", "A title page.\n\n" + plain(sentences(1, 40)))
        .put("plain/other.txt", plain(sentences(3, 40)));
    shelf.put(
        "tei/two.xml", Shelf.tei("", "<p>" + String.join("</p><p>", sentences(2, 40)) + "</p>"));
    Ask.expect(shelf.serve(), "count: fox", "120");
    assertThat(shelf.lines())
        .contains(
            "Left out: plain/one.txt has the same text as tagged/all.conllu.",
            "Left out: tei/two.xml has the same text as tagged/all.conllu.");
    Ask.expect(shelf.serve("kind: text"), "count: fox", "80");
    Ask.expect(shelf.serve("exclude: [tagged, 'other.*']"), "count: fox", "80");
  }

  @Test
  void readsThePoorerOneOnceTheRicherIsGone() throws IOException {
    shelf.put("a.conllu", Shelf.conllu(sentences(1, 2))).put("a.txt", plain(sentences(1, 2)));
    Ask.expect(shelf.serve(), "count: fox", "2");
    Files.delete(shelf.corpus.resolve("a.conllu"));
    Ask.expect(shelf.reload(), "count: fox", "2");
  }

  @Test
  void leavesOutACopyAndAConcatenationButNotTwoTextsThatAreAlike() {
    String one = Shelf.conllu(sentences(1, 30));
    String two = Shelf.conllu(sentences(2, 50));
    shelf
        .put("one.conllu", one)
        .put("two.conllu", two)
        .put("all.conllu", one + two)
        .put("old/second.conllu", two)
        .put("reprint.conllu", one);
    Ask.expect(shelf.serve(), "count: fox", "110");
    assertThat(shelf.lines())
        .contains(
            "Left out: all.conllu joins 2 other files, such as two.conllu.",
            "Left out: old/second.conllu has the same text as two.conllu.");
    assertThat(shelf.warnings())
        .singleElement()
        .asString()
        .startsWith("reprint.conllu seems to be a copy of one.conllu.");
  }

  @Test
  void readsEachOfShortAnswersAndOfPagesThatAreNearlyAlike() {
    String menu = "<nav>" + plain(sentences(1, 100)).replace("fox", "") + "</nav>";
    shelf
        .put("a/index.html", "<html>" + menu + "<p>One fox.")
        .put("b/index.html", "<html>" + menu + "<p>Another fox.");
    shelf.put("ada/1.txt", "I saw a fox.").put("tom/1.txt", "I saw a fox.");
    Ask.expect(shelf.serve(), "count: fox", "4");
  }

  @Test
  void warnsWhereASampleCountsTwice() {
    shelf
        .put("sample.conllu", Shelf.conllu(sentences(1, 40)))
        .put("novel.txt", plain(sentences(1, 100)));
    Ask.expect(shelf.serve(), "count: fox", "140");
    assertThat(shelf.warnings())
        .singleElement()
        .asString()
        .matches("novel.txt shares [2-5]\\d% of its text with sample.conllu. Both are read.*");
  }

  @Test
  void namesEachFileThatIsNoText() throws IOException {
    shelf
        .put("a.txt", "A fox.")
        .put("README", "About the fox.")
        .put("notes.md", "A fox note.")
        .put("convert.py", "print('fox')")
        .put("empty.txt", "")
        .put("scan.pdf", "%PDF-1.4 fox")
        .put(
            "draft.docx",
            Packed.zip("[Content_Types].xml", "<a/>", "word/document.xml", "<p>A fox.</p>"))
        .put("names.xml", "<files><file>fox</file></files>")
        .put("people.xml", "<listPerson><person>A fox.</person></listPerson>")
        .put("tape.wav", new byte[] {'R', 'I', 'F', 'F', 1, 2, 3, 0, 0, 4})
        .put("MANIFEST", "fox.txt\nhen.txt")
        .put(".git/config", "A fox.");
    Ask.expect(shelf.serve(), "fox", "A [fox].");
    assertThat(shelf.lines())
        .filteredOn(line -> line.startsWith("Left out"))
        .map(line -> line.split(" ")[2])
        .containsExactly(
            "MANIFEST",
            "README",
            "convert.py",
            "empty.txt",
            "names.xml",
            "notes.md",
            "people.xml",
            "tape.wav");
    assertThat(shelf.warnings())
        .map(line -> line.split(", which cannot be read exactly")[0])
        .containsExactly(
            "Left out: draft.docx is a file of Word or another office program",
            "Left out: scan.pdf is a PDF file");
    Ask.expect(shelf.serve(shelf.corpus.resolve("README")), "fox", "About the [fox].");
  }

  @Test
  void choosesFilesByGlobsAndListsAndNamesThemWithoutTheirPlace() {
    shelf
        .put("en/a.txt", "One fox.")
        .put("en/deep/b.txt", "Two fox.")
        .put("en/c.html", "<p>No fox.</p>")
        .put("de/a.txt", "Ein fox. Noch\nein fox");
    Client fcs =
        shelf.serveFile(
            TestGateway.serving(
                "type: files\npath: ['corpus/en/**/*.txt', corpus/de]\nkind: lines\nlink: 'https://example.org/{file}'"));
    assertThat(fcs.search("fox").links())
        .map(link -> link.substring(20))
        .containsExactly("de/a.txt", "de/a.txt", "en/a.txt", "en/deep/b.txt");
  }

  @Test
  void doesNotReadItsOwnSnapshotsOrConfiguration() {
    TestGateway.write(shelf.home.resolve("a.txt"), "A fox.");
    shelf.serveFile(TestGateway.serving("type: files\npath: ."));
    Ask.expect(shelf.reload(), "count: cql.allRecords = 1", "1");
    assertThat(shelf.lines()).noneMatch(line -> line.contains("snapshots"));
  }

  @Test
  void readsPolishThatIsCalledLikePerlAndWarnsOfATextThatIsCalledLikeALicence() {
    shelf
        .put("talks.en-pl.pl", "To jest fox.\n".repeat(20))
        .put("b.txt", "A hen.")
        .put("count.pl", "print $fox;\n".repeat(20))
        .put("copyright_act.txt", "A fox may be copied.");
    Ask.expect(shelf.serve(), "count: fox", "20");
    assertThat(shelf.warnings())
        .singleElement()
        .asString()
        .startsWith("Left out: copyright_act.txt is named like documentation");
  }
}
