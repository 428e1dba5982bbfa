package org.fcsgateway.tests.repository;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.fcsgateway.tests.files.Packed;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Described;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a repository's items become, and how they follow it. */
class HarvestTest extends RepositoryTest {
  private static final String CONLLU =
      "# text = Herons fly\n1\tHerons\theron\tNOUN\t_\t_\t_\t_\t_\t_\n2\tfly\tfly\tVERB\t_\t_\t_\t_\t_\t_\n\n";

  @ParameterizedTest
  @ValueSource(strings = {"xoai", "ore", "cmdi"})
  void makesAResourceOfEachItem(String format) throws IOException {
    repository.formats = List.of("oai_dc", format);
    deposit(120);
    repository
        .item(5)
        .with("title", "Birds & <b>reeds</b>")
        .with("language.iso", "nl", "ces")
        .with("source.uri", repository.site() + "/project")
        .file("a b.zip", Packed.zip("x/one.txt", "The heron flies. No heron swims."))
        .file("call.wav", "RIFF");
    serve("sets: col_123_1");

    assertThat(described.pids()).hasSize(121).startsWith("hdl:123/5", "hdl:123/10");
    assertThat(described.about("hdl:123/5"))
        .isEqualTo("Birds & <b>reeds</b>|About 123/5|http://hdl.handle.net/123/5|nld|ces");
    assertThat(described.count("heron", "")).isEqualTo("122");
    Reply reply = gateway.fcs().search("heron", "x-fcs-context", "https://hdl.handle.net/123/5");
    assertThat(reply.hits()).containsExactly("The [heron] flies.", "No [heron] swims.");
    assertThat(reply.links()).containsOnly("http://hdl.handle.net/123/5");
    assertThat(gateway.fcs().search("77").pids()).containsExactly("hdl:123/77");
    assertThat(repository.takeDownloads()).hasSize(121).doesNotHaveDuplicates();
    assertThat(repository.requests())
        .noneMatch(request -> request.path().matches(".*(project|terms.txt|wav)"));
    assertThat(warnings()).isEmpty();

    renew();
    assertThat(repository.takeDownloads()).isEmpty();
    assertThat(described.count("heron", "")).isEqualTo("122");
  }

  @Test
  void publishesOnlyWhatIsChosen() {
    deposit(250);
    repository.item(20).collection = "col_123_2";
    repository.item(21).file("notes.txt", "Another heron.");
    serve(
        "sets: col_123_2, items: [123/21, 'https://hdl.handle.net/123/240', 123/999], path: 'text.*'");

    assertThat(described.pids()).containsExactly("hdl:123/20", "hdl:123/21", "hdl:123/240");
    assertThat(repository.takeDownloads())
        .containsExactly("123/20/text.txt", "123/21/text.txt", "123/240/text.txt");
    assertThat(warnings())
        .isEqualTo("\"items\" has 123/999, which the repository does not list by that PID.");
    assertThat(repository.requests())
        .noneMatch(request -> request.parameters().containsKey("resumptionToken"));
    assertThat(
            TestGateway.problems(
                folder, "backends: {r: {type: oai-pmh, url: '" + repository.url() + "'}}"))
        .singleElement()
        .asString()
        .contains("needs \"items\" or \"sets\"");
  }

  @Test
  void putsTheItemsBelowAConfiguredResource() {
    deposit(2);
    repository.item(11).with("language.iso");
    serve(
        configure(
            "sets: '*'", "resources: [{pid: 'hdl:123/1', title: Corpora, backend: repository}]"));

    assertThat(described.resource("hdl:123/1").at("Resources/Resource")).hasSize(2);
    assertThat(described.about("hdl:123/1")).isEqualTo("Corpora|eng");
    assertThat(described.about("hdl:123/11")).endsWith("|und");
    assertThat(gateway.fcs().search("heron", "x-fcs-context", "hdl:123/1").pids())
        .containsExactly("hdl:123/10", "hdl:123/11");
    Audits.assertPasses(gateway, 1);
  }

  @Test
  void keepsOneItemsFilesFromBearingOnAnother() {
    repository
        .item(1)
        .file("a.conllu", CONLLU)
        .file("a.txt", "Herons fly")
        .file("meta.csv", "filename,author,item\na,Ada,123/2\n");
    repository.item(2).file("a.txt", "Herons fly");
    repository.item(3).file("broken.xml", "<TEI><text><body><p>Herons wait.</p><p></body></TEI>");
    serve("sets: '*'");

    assertThat(described.count("Herons", "hdl:123/2")).isEqualTo("1");
    assertThat(described.count("Herons AND dc.creator = Ada", "hdl:123/2")).isEqualTo("0");
    assertThat(described.count("Herons AND dc.creator = Ada", "hdl:123/1")).isEqualTo("1");
    assertThat(described.count("[lemma='heron']", "hdl:123/1")).isEqualTo("1");
    assertThat(described.count("[lemma='heron']", "hdl:123/1,hdl:123/2"))
        .isEqualTo("1 !59 minimum");
    assertThat(described.count("Herons", "hdl:123/3")).isEqualTo("1 !59 minimum");
    assertThat(described.resource("hdl:123/1").at("AvailableLayers")).hasSize(1);
    assertThat(described.resource("hdl:123/2").at("AvailableLayers")).isEmpty();
  }

  @Test
  void dropsAnItemThatIsWithdrawnDeletedOrMoved() throws IOException {
    deposit(4);
    serve("sets: col_123_1");
    repository.item(10).isWithdrawn = true;
    repository.items.remove(repository.item(11));
    repository.item(12).collection = "col_123_2";
    renew();

    assertThat(described.pids()).containsExactly("hdl:123/13");
    assertThat(gateway.fcs().search("heron").hits())
        .containsExactly("A [heron] stands by pond 13.");
    assertThat(described.count("heron", "hdl:123/10")).isEqualTo("0 !fcs/1");
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(file -> file.endsWith("text.txt"))).hasSize(1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"xoai", "ore"})
  void downloadsOnlyWhatHasChanged(String format) {
    repository.formats = List.of("oai_dc", format);
    deposit(3);
    repository.item(12).file("old.txt", "An old heron.");
    serve("sets: '*'");
    repository.takeDownloads();
    repository.item(10).file("text.txt", "A crane stands by pond 10.");
    repository.item(11).with("title", "Renamed");
    repository.item(12).files.remove("old.txt");
    repository.item(13).file("new.txt", "A new crane.");
    renew();

    // Without a checksum, any change of an item may be one of its files.
    assertThat(repository.takeDownloads())
        .filteredOn(file -> format.equals("xoai") || !file.startsWith("123/11"))
        .containsExactly("123/10/text.txt", "123/13/new.txt");
    assertThat(gateway.fcs().search("crane").pids()).containsExactly("hdl:123/10", "hdl:123/13");
    assertThat(described.count("heron", "")).isEqualTo("2");
    assertThat(described.about("hdl:123/11")).startsWith("Renamed|");
  }

  @Test
  void downloadsAgainWhatWasDamagedOnTheDisk() throws IOException {
    deposit(1);
    serve("sets: '*'");
    try (Stream<Path> files = Files.walk(folder)) {
      Files.writeString(
          files.filter(file -> file.endsWith("text.txt")).findFirst().orElseThrow(), "Nonsense");
    }
    renew();
    assertThat(described.count("heron", "")).isEqualTo("1");
  }

  @Test
  void keepsEachFileInsideItsFolderWhateverItIsCalled() throws IOException {
    List<String> names =
        List.of(
            "../../up.txt",
            ".item.json.txt",
            "A.txt",
            "a.txt",
            "é ü?#%.txt",
            "x".repeat(400) + ".txt",
            "{{a}}${b}.txt");
    names.forEach(
        name -> repository.item(1).file(name, "One heron, number " + names.indexOf(name) + "."));
    repository.item(1).addresses.put(names.get(0), repository.site() + "/up");
    repository.interference =
        request ->
            request.path().equals("/up")
                && sends(request, 200, "text/plain", "One heron, number 0.");
    serve("sets: '*'");

    assertThat(described.count("heron", "")).as(warnings()).isEqualTo("7");
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(
              files
                  .filter(file -> file.toString().endsWith(".txt"))
                  .map(Path::getParent)
                  .distinct())
          .hasSize(1);
    }
  }

  @Test
  void findsTheFilesOfADspaceThatGivesJustTheirNames() {
    deposit(1);
    repository.givesBareNames = true;
    serve("sets: '*'");
    assertThat(described.count("heron", "")).isEqualTo("1");
  }

  @Test
  void saysHowFarTheFirstHarvestHasCome() throws InterruptedException {
    deposit(3);
    CountDownLatch reached = new CountDownLatch(1);
    CountDownLatch goOn = new CountDownLatch(1);
    repository.interference =
        request -> {
          if (DspaceStandIn.isContent(request, "12/text.txt")) {
            reached.countDown();
            goOn.await();
          }
          return false;
        };
    start(configure("sets: '*'", ""));
    reached.await();

    Reply reply = gateway.fcs().search("heron");
    assertThat(Described.summary(reply)).isEqualTo("0 !2 minimum");
    assertThat(reply.diagnostic("message").get(0)).contains("2 of 3 items downloaded");
    assertThat(described.count("heron", "hdl:123/10")).contains("!2");
    goOn.countDown();
    Programs.await("all is harvested", () -> described.count("heron", "").equals("3"));
  }

  @Test
  void servesItsSnapshotWhileTheRepositoryIsDown() {
    deposit(2);
    serve("sets: '*'");
    repository.close();
    start(folder.resolve("gateway.yaml"));
    assertThat(described.pids()).hasSize(2);
    assertThat(described.count("heron", "hdl:123/11")).isEqualTo("1");
  }

  @Test
  void runsTheExample() throws IOException {
    deposit(2);

    gateway =
        TestGateway.start(
            TestGateway.write(
                folder.resolve("gateway.yaml"),
                Files.readString(Needs.ROOT.resolve("examples/oai-pmh/gateway.yaml"))),
            Map.of("OAI_URL", repository.url()));
    assertThat(gateway.fcs().awaitSnapshot().search("heron").pids())
        .containsExactly("hdl:123/10", "hdl:123/11");
  }

  @Test
  void readsATextWhoseNameEndsInItsLanguageAndNamesABackup() {
    repository
        .item(1)
        .file("corpus.en", "The ship is in port.")
        .file("corpus.pt", "O navio está no porto.")
        .file("corpus.en~", "The ship is late.");
    serve("sets: '*'");
    assertThat(described.count("ship OR navio", "")).isEqualTo("2");
    assertThat(lines()).contains("corpus.en~ is an editor's backup");
  }
}
