package org.fcsgateway.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fcsgateway.tests.access.Signer;
import org.fcsgateway.tests.support.Described;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;

/** Resources from the folders of files, and from their metadata. */
class ForEachFolderTest extends ShelfTest {
  private static final String LONG =
      "The heron stands by the pond and waits for the evening to come over the reeds and the low fields. "
          .repeat(2);

  private Described serve(String resource) {
    return new Described(
        shelf.serveFile(
            Signer.TRUSTED.trustedIn(shelf.home)
                + TestGateway.serving("type: files\npath: corpus")
                    .replace("backend: only", "backend: only, " + resource)));
  }

  private static List<String> counts(Described described) {
    return described.pids().stream().map(pid -> pid + " " + described.count("heron", pid)).toList();
  }

  @Test
  void goesOneFolderDownWithEachLevelAndFollowsARenewal() {
    shelf
        .put("a/x/1.txt", "One heron.")
        .put("a/x/deep/2.txt", "Two heron.")
        .put("a/3.txt", "Three heron.")
        .put("b/4.txt", "Four heron.")
        .put("5.txt", "Five heron.");
    Described described =
        serve(
            "for-each: {field: folder, pid: 'f-{folder}', for-each: {field: folder, pid: 'f-{folder}'}}");
    assertThat(counts(described)).containsExactly("hdl:1/1 5", "f-a 3", "f-a/x 2", "f-b 1");
    assertThat(described.fcs().search("Two").pids()).containsExactly("f-a/x");

    shelf.put("c/6.txt", "Six heron.").put("b/broken.xml", "<TEI><text><p>A <q></p></text></TEI>");
    shelf.reload();
    assertThat(counts(described))
        .containsExactly("hdl:1/1 6 !59 minimum", "f-a 3", "f-a/x 2", "f-b 1 !59 minimum", "f-c 1");
  }

  @Test
  void readsATextOnceInEachResourceThatHasIt() {
    shelf
        .put("a/tei/t.xml", Shelf.tei("", "<p>" + LONG + "</p>"))
        .put("a/txt/t.txt", LONG)
        .put("b/t.txt", LONG);
    assertThat(counts(serve("for-each: {field: folder, pid: 'f-{folder}'}")))
        .containsExactly("hdl:1/1 4", "f-a 2", "f-b 2");
  }

  @Test
  void takesAFolderBelowItsParentsAlsoWhereItIsWrittenOut() {
    shelf
        .put("a/x/1.txt", "One heron.")
        .put("a/y/2.txt", "Two heron.")
        .put("b/3.txt", "Three heron.");
    assertThat(
            counts(
                serve(
                    "filter: {folder: a/}, for-each: {field: folder, pid: 'f-{folder}'}, resources: [{pid: f-a/x, title: X, filter: {folder: a/x}}]")))
        .containsExactly("hdl:1/1 2", "f-a/x 1", "f-a/y 1");
  }

  @Test
  void goesByATableAndKeepsAFileWithoutARowClosed() {
    shelf
        .put("one.txt", "One heron.")
        .put("two.txt", "Two heron.")
        .put("three.txt", "Three heron.")
        .put(
            "meta.csv",
            "filename,series,series_title,lang,access\none,s1,First,de,open\ntwo,s2,Second,nl,authOnly\n");
    Described described =
        serve(
            "for-each: {field: series, pid: 's-{series}', title: '{series_title}', languages: '{language}', restriction: '{access}'}");
    assertThat(described.about("s-s2")).isEqualTo("Second|nld|authOnly");
    assertThat(described.fcs().search("heron").hits()).containsExactly("One [heron].");
  }

  @Test
  void keepsItsChildrenClosedWhenTheirTableIsMissing() {
    shelf.put("one.txt", "One heron.");
    assertThat(counts(serve("for-each: {field: series, pid: 's-{series}', restriction: authOnly}")))
        .containsExactly("hdl:1/1 0 !3 minimum");
  }

  @Test
  void restrictsOnlyTheFoldersOfItsOwnLevel() {
    shelf
        .put("a/x/1.txt", "One heron.")
        .put("a/2.txt", "Two heron.")
        .put("b/3.txt", "Three heron.")
        .put("4.txt", "Four heron.");
    assertThat(
            counts(
                serve(
                    "for-each: {field: folder, pid: 'f-{folder}', for-each: {field: folder, pid: 'f-{folder}', restriction: authOnly}}")))
        .containsExactly("hdl:1/1 3 !3 minimum", "f-a 1 !3 minimum", "f-a/x 0 !3 minimum", "f-b 1");
  }
}
