package org.fcsgateway.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.fcsgateway.tests.cli.Installation;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** The commands on a folder, each in a process of its own. */
@Slow
class FolderCommandsTest extends ShelfTest {
  private Installation installed;

  @BeforeEach
  void install() throws IOException {
    installed = Installation.in(shelf.home);
    installed.environment().put("XDG_CACHE_HOME", shelf.home.resolve("cache").toString());
    shelf.put("de_x-ud-dev.conllu", Specimens.TEXTS.get("a.conllu")).put("scan.pdf", "%PDF-1.4");
  }

  @Test
  void searchesAFolderOrAFileAsItIsNowAndWritesNothingThere() {
    assertThat(installed.run("search", "corpus", "Bär"))
        .contains("Der [Bär] schläft.", "1 hit", "\"fcs-gateway check corpus\" names them");
    shelf.put("more.txt", "Noch ein Bär.");
    assertThat(installed.run("search", "corpus", "Bär")).contains("2 hits");
    assertThat(installed.run("search", "corpus/de_x-ud-dev.conllu", "[lemma='schlafen']"))
        .contains("Der Bär [schläft].");
    assertThat(shelf.corpus.toFile().list())
        .containsExactlyInAnyOrder("de_x-ud-dev.conllu", "scan.pdf", "more.txt");
  }

  @Test
  void servesAFolderAndReadsItAgainOnHangup() throws IOException {
    try (Installation.Server server = installed.serve("serve", "corpus")) {
      Ask.expect(server.fcs().awaitSnapshot(), "count: Bär", "1");
      assertThat(server.fcs().get("x-fcs-endpoint-description=true").toString())
          .contains(">deu<")
          .doesNotContain(shelf.home.toString());
      shelf.put("more.txt", "Noch ein Bär.");
      server.signal("HUP");
      Programs.await("the new file is read", () -> server.fcs().search("Bär").count() == 2);
      assertThat(server.logged()).contains("Read: 1 file (1 conllu)", "scan.pdf is a PDF file");
    }
  }

  @Test
  void writesAConfigurationAndTellsWhatIsReadAndWhatIsNot() {
    assertThat(installed.run("init", "corpus"))
        .contains("type: files", "path: corpus", "languages: [deu]", "# Layers: text, lemma, pos");
    assertThat(installed.run("snapshot", "gateway.yaml"))
        .contains(
            "Read: 1 file (1 conllu), 1 document, 2 sentences, 7 tokens.", "Left out: scan.pdf");
    assertThat(installed.run("check", "gateway.yaml"))
        .contains("has files that are left out", "probes found", "2 sentences, 7 tokens");
    shelf.put("broken.xml", Shelf.tei("", "<p>Fish & chips</p>"));
    Programs.Run check = installed.attempt("check", "gateway.yaml");
    assertThat(check.status()).isEqualTo(1);
    assertThat(check.output())
        .contains(
            "has unreadable files, so its counts are a minimum",
            "Unreadable: broken.xml:2 is not well-formed XML");
  }

  @Test
  void saysWhyAFolderHasNothingToServe() throws IOException {
    Files.delete(shelf.corpus.resolve("de_x-ud-dev.conllu"));
    for (String command : List.of("serve", "init")) {
      Programs.Run run = installed.attempt(command, "corpus");
      assertThat(run.status()).isEqualTo(1);
      assertThat(run.output())
          .contains("No file there has text that can be read", "scan.pdf is a PDF file");
    }
  }

  @Test
  void takesAFoldersOwnConfigurationAndOneOfAnyName() throws IOException {
    installed.environment().put("CACHE_DIRECTORY", shelf.home.resolve("cache").toString());
    assertThat(
            installed.run("search", Needs.ROOT.resolve("examples/files"), "ship AND town = Whitby"))
        .contains("3 hits");
    TestGateway.write(
        shelf.home.resolve("settings.conf"), TestGateway.serving("type: files\npath: corpus"));
    assertThat(installed.run("search", "settings.conf", "Bär")).contains("1 hit");
  }
}
