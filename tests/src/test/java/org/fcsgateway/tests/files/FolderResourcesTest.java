package org.fcsgateway.tests.files;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.stream.IntStream;
import org.fcsgateway.tests.access.Signer;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;

/** Resources that are chosen by folder, or by a table. */
class FolderResourcesTest extends ShelfTest {
  @Test
  void closesAllThatLiesBelowARestrictedFolder() throws IOException {
    shelf
        .put("a.txt", "An open fox.")
        .put("closed/b.txt", "A closed fox.")
        .put("closed/2021/c.txt", "A deep fox.")
        .put("closed/d.zip", Packed.zip("d.txt", "A packed fox."))
        .put("closed/e.csv", "folder,text\n12,A listed fox.\n")
        .put("closedown/f.txt", "Another open fox.");
    Client fcs =
        shelf.serveFile(
            Signer.TRUSTED.trustedIn(shelf.home)
                + TestGateway.serving("type: files\npath: corpus")
                + "  - {pid: closed, title: Closed, languages: eng, backend: only, restriction: authOnly, filter: {folder: closed/}}\n");
    assertThat(fcs.search("fox").hits()).containsExactly("An open [fox].", "Another open [fox].");
  }

  @Test
  void keepsACopyThatAnotherResourceHas() {
    String story =
        IntStream.range(0, 60)
            .mapToObj(i -> "Hen number " + i + " flew off.")
            .collect(joining(" ", "A fox came. ", ""));
    shelf.put("children/fox.txt", story).put("fables/fox.txt", story);
    Client fcs =
        shelf.serveFile(
            TestGateway.serving("type: files\npath: corpus")
                + "  - {pid: fables, title: Fables, languages: eng, backend: only, filter: {folder: fables}}\n");
    assertThat(fcs.search("fox", "x-fcs-context", "fables").count()).isEqualTo(1);
    assertThat(shelf.warnings())
        .singleElement()
        .asString()
        .startsWith(
            "fables/fox.txt has the same text as children/fox.txt, but not the same resources.");
  }

  @Test
  void keepsAFileClosedWhoseRowIsMissing() {
    shelf
        .put("a.txt", "An open fox.")
        .put("b.txt", "A closed fox.")
        .put("c.txt", "A forgotten fox.")
        .put("rights.csv", "file,access\na.txt,open\nb.txt,closed\n");
    Client fcs =
        shelf.serveFile(
            Signer.TRUSTED.trustedIn(shelf.home)
                + TestGateway.serving("type: files\npath: corpus")
                + "  - {pid: closed, title: Closed, languages: eng, backend: only, restriction: authOnly, filter: {access: closed}}\n");
    assertThat(fcs.search("fox").hits()).containsExactly("An open [fox].");
    assertThat(fcs.scan("a").terms())
        .noneMatch(term -> term.startsWith("closed") || term.startsWith("forgotten"));
  }
}
