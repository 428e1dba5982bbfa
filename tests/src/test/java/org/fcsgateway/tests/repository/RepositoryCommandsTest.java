package org.fcsgateway.tests.repository;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.fcsgateway.tests.cli.Installation;
import org.fcsgateway.tests.files.Packed;
import org.fcsgateway.tests.support.Conformance;
import org.fcsgateway.tests.support.Described;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.junit.jupiter.api.Test;

/** From a repository's address to a running endpoint, by the archive's own commands. */
@Slow
class RepositoryCommandsTest extends RepositoryTest {
  private static byte[] zipped(Path folder) throws IOException {
    List<Object> entries = new ArrayList<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        entries.addAll(
            List.of(folder.getParent().relativize(file).toString(), Files.readAllBytes(file)));
      }
    }
    return Packed.zip(entries.toArray());
  }

  @Test
  void initAndServeGiveTheCountsOfTheRealFilesUnderTheirHandles() throws IOException {
    Path shared = Needs.shared("files");
    deposit(150);
    repository
        .item(500)
        .file("level1.zip", zipped(shared.resolve("eltec/level1")))
        .file("level2.zip", zipped(shared.resolve("eltec/level2")))
        .file("metadata.tsv", Files.readAllBytes(shared.resolve("eltec/ELTeC-eng_metadata.tsv")));
    repository
        .item(501)
        .with("language.iso", "swe")
        .file("agrell.xml", Files.readAllBytes(shared.resolve("dracor/agrell-domd.xml")));
    repository.item(502).with("language.iso", "slv");
    for (String rendering : List.of("ana", "conllu", "meta", "text", "vert")) {
      repository
          .item(502)
          .file(rendering + ".zip", zipped(shared.resolve("siparl/siParl." + rendering)));
    }
    repository.item(503).file("conllu.zip", zipped(shared.resolve("siparl/siParl.conllu")));
    repository.item(504).file("vert.zip", zipped(shared.resolve("siparl/siParl.vert")));
    repository
        .item(505)
        .with("rights.uri")
        .with("rights", "CLARIN ACA")
        .file("closed.txt", "A closed heron.");
    repository
        .item(506)
        .with("type", "toolService")
        .file("tagger.zip", Packed.zip("words.txt", "A tool's heron."));
    IntStream.range(600, 743)
        .forEach(
            number ->
                repository
                    .item(number)
                    .file(number % 2 == 0 ? "talk.wav" : "tagger.model", new byte[9]));
    assertThat(repository.items).hasSize(300);

    Installation installation = Installation.in(folder);
    assertThat(installation.run("init", repository.site()))
        .contains(
            "type: oai-pmh",
            "Of 300 items, 157 have files that may hold text, and 155 of those are chosen")
        .containsPattern(
            "\n +- hdl:123/501 +# Item 123/501; 1 file, 39\\d KB; http://creativecommons.org/licenses/by/4.0/\n")
        .containsPattern("# - hdl:123/505 .*CLARIN ACA; not openly licensed")
        .doesNotContain("123/600");
    assertThat(repository.takeDownloads()).isEmpty();
    try (Installation.Server server = installation.serve("serve", "gateway.yaml")) {
      Described served = new Described(server.fcs().awaitSnapshot());
      assertThat(served.pids()).hasSize(155);
      assertThat(served.count("\"said Alice.\"", "hdl:123/500")).isEqualTo("33");
      assertThat(served.count("galimatias", "hdl:123/501")).isEqualTo("1");
      assertThat(served.count("\"måste låsa upp\"", "hdl:123/501")).isEqualTo("1");
      Stream.of(502, 503, 504)
          .forEach(
              number ->
                  assertThat(served.count("[lemma='zakon']", "hdl:123/" + number)).isEqualTo("34"));
      assertThat(served.count("heron", "")).isEqualTo("150");
      Conformance.assertSpeaks(server.fcs(), "2", "heron");
    }
    assertThat(installation.run("check", "gateway.yaml"))
        .contains(
            "hdl:123/502: Read: 3 files (3 tei), 3 documents, 295 sentences",
            "hdl:123/503: Read: 3 files (3 conllu), 3 documents, 295 sentences",
            "155 come from the data",
            "0 files were downloaded");
  }

  @Test
  void initTakesOneItemOrOneCollectionByItsAddress() throws IOException {
    deposit(3);
    repository.item(12).collection = "col_123_2";
    Installation installation = Installation.in(folder);
    assertThat(installation.run("init", repository.site() + "/handle/123/11", "-o", "a.yaml"))
        .contains("- hdl:123/11")
        .doesNotContain("123/10", "123/12");
    assertThat(installation.run("init", repository.site() + "/handle/123/2", "-o", "b.yaml"))
        .contains("- hdl:123/12")
        .doesNotContain("123/11");
    assertThat(
            installation.run(
                "init",
                repository.url() + "?verb=Identify",
                "--choose",
                "col_123_1",
                "-o",
                "c.yaml"))
        .contains("- hdl:123/10")
        .doesNotContain("123/12");
    repository.formats = List.of("oai_dc");
    assertThat(installation.attempt("init", repository.url()).output())
        .contains("none of the formats that list files");
  }

  @Test
  void goesOnAfterAKillAndKeepsTheOldSnapshotMeanwhile() throws Exception {
    deposit(5);
    configure("sets: '*'", "");
    Installation installation = Installation.in(folder);
    assertThat(installation.run("snapshot", "gateway.yaml"))
        .contains("items downloaded [", "5 of 5 items are published");
    deposit(40);
    byte[] text = "A heron stands there. ".repeat(20_000).getBytes(UTF_8);
    repository.item(30).file("text.txt", text);
    repository.item(10).isWithdrawn = true;
    repository.interference =
        request -> {
          if (DspaceStandIn.isContent(request, "30/text.txt")) {
            request.http().sendResponseHeaders(200, text.length);
            request.http().getResponseBody().write(text, 0, 200_000);
            request.http().getResponseBody().flush();
            new CountDownLatch(1).await();
          }
          return false;
        };
    try (Installation.Server server = installation.serve("serve", "gateway.yaml")) {
      Programs.await("half the file is there", () -> hasFileOf(200_000));
      assertThat(new Described(server.fcs()).count("heron", "")).isEqualTo("5");
      server.process().destroyForcibly().waitFor();
    }
    repository.takeDownloads();
    repository.interference = request -> false;

    try (Installation.Server server = installation.serve("serve", "gateway.yaml")) {
      Programs.await(
          "the harvest has ended",
          () -> new Described(server.fcs()).count("heron", "").equals("20038"));
    }
    assertThat(repository.takeDownloads())
        .hasSize(20)
        .startsWith("123/30/text.txt from 200000", "123/31/text.txt");
  }

  private boolean hasFileOf(long size) {
    return FileUtils.listFiles(folder.toFile(), null, true).stream()
        .anyMatch(file -> file.length() == size);
  }
}
