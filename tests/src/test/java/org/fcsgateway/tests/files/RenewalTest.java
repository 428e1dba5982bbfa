package org.fcsgateway.tests.files;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.routing.Trace;
import org.fcsgateway.server.snapshot.StoredSnapshots;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RenewalTest extends ShelfTest {
  private static final List<String> QUERIES =
      List.of("w1", "\"w2 w3\"", "w7 sortBy file/sort.descending", "[lemma='w4'] [] 'w5'");

  private static String text(Random random, int sentences) {
    return Shelf.conllu(
        Stream.generate(
                () -> random.ints(8, 0, 60).mapToObj(word -> "w" + word).collect(joining(" ")))
            .limit(sentences)
            .toArray(String[]::new));
  }

  private static List<List<String>> hits(Client fcs) {
    return QUERIES.stream()
        .map(query -> fcs.allHits(query, 1000, "queryType", query.startsWith("[") ? "fcs" : "cql"))
        .toList();
  }

  /** A few files fill a volume, so that changes fall into one, between two, and at both ends. */
  @Test
  void givesAfterAnyChangesWhatABuildFromNothingGives(@TempDir Path other) throws IOException {
    Random random = new Random(5);
    for (int i = 0; i < 30; i++) {
      shelf.put("%03d.conllu".formatted(10 + 3 * i), text(random, 450));
    }
    shelf.serve("indexes: {file: file}");
    for (int round = 0; round < 6; round++) {
      for (int change = 0; change <= round; change++) {
        String name = "%03d.conllu".formatted(random.nextInt(110));
        if (!random.nextBoolean() || !Files.deleteIfExists(shelf.corpus.resolve(name))) {
          shelf.put(name, text(random, random.nextInt(500)));
        }
      }
      shelf.reload();
    }
    try (Shelf fresh = new Shelf(other)) {
      Client built =
          fresh.serveFile(
              TestGateway.serving("type: files\nindexes: {file: file}\npath: " + shelf.corpus));
      assertThat(hits(shelf.gateway().fcs()))
          .isEqualTo(hits(built))
          .allMatch(hits -> hits.size() > 10);
      assertThat(shelf.lines()).isEqualTo(fresh.lines());
    }
  }

  /** The route is where each file that is read passes. */
  @Test
  void readsOnlyWhatHasChangedAndForgetsWhatIsDeleted() throws IOException {
    shelf
        .put("a.txt", "The first fox.")
        .put("b.txt", "The withdrawn fox.")
        .put("c.txt", "The third fox.");
    Path file =
        TestGateway.write(
            shelf.home.resolve("gateway.yaml"), TestGateway.serving("type: files\npath: corpus"));
    assertThat(renew(file)).isEqualTo(3);
    assertThat(renew(file)).isZero();
    FileTime time = Files.getLastModifiedTime(shelf.corpus.resolve("c.txt"));
    Files.setLastModifiedTime(
        Files.writeString(shelf.corpus.resolve("c.txt"), "The other fox."), time);
    Files.delete(shelf.corpus.resolve("b.txt"));
    assertThat(renew(file)).isEqualTo(1);
    try (Stream<Path> files = Files.walk(shelf.home.resolve("snapshots"))) {
      assertThat(files.filter(Files::isRegularFile))
          .noneMatch(own -> contains(own, "withdrawn"))
          .isNotEmpty();
    }
    Ask.expect(shelf.serve(""), "fox", "The first [fox].|The other [fox].");
  }

  private static boolean contains(Path file, String word) {
    try {
      return Files.readString(file, StandardCharsets.ISO_8859_1).contains(word);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Gives how many files were read, by the route's own trace. */
  private static long renew(Path file) {
    Trace trace = new Trace();
    try (Federation federation = Federation.open(file, Map.of(), Optional.of(trace))) {
      ((StoredSnapshots) federation.backends().iterator().next().snapshots().orElseThrow())
          .build((what, done, total) -> {});
    }
    return trace.text().lines().filter(line -> line.contains("] read: ")).count();
  }

  @Test
  void saysThatItIsNotReadyAndHowFarItHasCome() throws Exception {
    for (int i = 0; i < 12; i++) {
      shelf.put(i + ".txt", "Fox number " + i + ".");
    }
    try (TestGateway gateway =
        TestGateway.start(
            shelf.home, TestGateway.serving("type: files\npath: corpus\nrate: 4/s"))) {
      Programs.await(
          "it tells its progress",
          () ->
              gateway
                  .fcs()
                  .search("Fox")
                  .toString()
                  .matches("(?s).*being read \\([1-9] of 12 files read\\).*"));
      Reply early = gateway.fcs().search("Fox");
      assertThat(early.diagnostics()).containsExactly("2");
      assertThat(early.precision()).isNotEqualTo("exact");
      assertThat(gateway.fcs().scan("Fox").diagnostics()).containsExactly("2");
      HttpResponse<String> health =
          Client.send(HttpRequest.newBuilder(URI.create(gateway.url() + "/health")));
      assertThat(health.statusCode() + health.body()).startsWith("503").contains("starting");
      Ask.expect(gateway.fcs().awaitSnapshot(), "count: Fox", "12");
    }
  }

  @Test
  void countsExactlyAgainOnceAFileIsMended() {
    shelf.put("a.txt", "A fox.").put("b.xml", Shelf.tei("", "<p>A broken fox & hen.</p>"));
    Ask.expect(shelf.serve(""), "count: hen", "0|!59|minimum");
    shelf.put("a.txt", "Another fox.");
    Ask.expect(shelf.reload(), "count: hen", "0|!59|minimum");
    shelf.put("b.xml", Shelf.tei("", "<p>A mended fox &amp; hen.</p>"));
    Ask.expect(shelf.reload(), "count: hen", "1");
  }

  @Test
  void keepsItsSnapshotWhileTheFolderIsAwayAndEmptiesItWithTheFolder() throws IOException {
    shelf.put("a.txt", "A fox.");
    Client fcs = shelf.serve("snapshot: {every: 200ms}");
    Path away = Files.move(shelf.corpus, shelf.home.resolve("away"));
    Programs.await(
        "it is down",
        () ->
            Client.send(HttpRequest.newBuilder(URI.create(shelf.gateway().url() + "/health")))
                .body()
                .contains("down"));
    Ask.expect(fcs, "fox", "A [fox].");
    Files.delete(away.resolve("a.txt"));
    Files.move(away, shelf.corpus);
    Programs.await("the text is gone", () -> Ask.of(fcs, "count: fox").equals("0"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"manifest", ".dvd", ".gz"})
  void buildsAgainWhatIsDamaged(String ending) throws IOException {
    shelf.put("a.txt", "A fox.");
    shelf.serve("");
    shelf.close();
    try (Stream<Path> files = Files.walk(shelf.home.resolve("snapshots"))) {
      Path damaged =
          files.filter(file -> file.toString().endsWith(ending)).findFirst().orElseThrow();
      byte[] bytes = Files.readAllBytes(damaged);
      bytes[bytes.length / 2] ^= 0x55;
      Files.write(damaged, bytes);
    }
    Ask.expect(shelf.serve(""), "fox", "A [fox].");
  }

  @Test
  void saysThatANamedFileIsGone() throws IOException {
    shelf.put("a.txt", "A fox.").put("b.txt", "Another fox.");
    Client fcs =
        shelf.serveFile(
            TestGateway.serving(
                "type: files\npath: [corpus/a.txt, corpus/b.txt]\nsnapshot: {every: 200ms}"));
    Files.delete(shelf.corpus.resolve("b.txt"));
    Programs.await("its text is gone", () -> fcs.search("fox").count() == 1);
    Ask.expect(fcs, "fox", "A [fox].|!59|minimum");
  }

  @Test
  void readsAFileByItselfOnceItsIncluderHasLetItGo() {
    String include = "<xi:include xmlns:xi='http://www.w3.org/2001/XInclude' href='%s'/>";
    shelf
        .put("book.xml", Shelf.tei("", "<p>A preface.</p>" + include.formatted("chapter.xml")))
        .put("chapter.xml", "<div><p>A hen.</p>" + include.formatted("section.xml") + "</div>")
        .put("section.xml", "<div><p>The fox is here.</p></div>");
    Ask.expect(shelf.serve(""), "count: fox", "1");
    shelf.put("chapter.xml", "<div><p>A hen.</p></div>");
    Ask.expect(shelf.reload(), "count: fox", "1");
  }
}
