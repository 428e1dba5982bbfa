package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An SQLite file that changes, or is changed for another, while the gateway runs. */
@Slow
class SqliteFileTest {
  @TempDir Path folder;

  private TestDatabase database(Path place, String mode, String text) throws IOException {
    return Engine.SQLITE
        .create(Files.createDirectories(place))
        .run("PRAGMA journal_mode = " + mode)
        .texts("t", List.of(text));
  }

  private TestGateway serve(TestDatabase database, boolean automatic) {
    TestGateway gateway =
        TestGateway.start(
            folder,
            "cache: false\n"
                + database.configuration(
                    "table: t, text: text" + (automatic ? "" : ", snapshot: false")));
    if (automatic) {
      gateway.fcs().awaitSnapshot();
    }
    return gateway;
  }

  private Path other(String mode) throws IOException {
    database(folder.resolve("next"), mode, "The new mink.");
    return folder.resolve("next/texts.db");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void readsAFileThatWasCopiedOverItWithTheSameSizeAndTime(boolean automatic) throws IOException {
    Path file = folder.resolve("texts.db");
    try (TestGateway gateway = serve(database(folder, "DELETE", "The old vole."), automatic)) {
      assertThat(gateway.fcs().allHits("The", 5)).containsExactly("[The] old vole.");
      FileTime before = Files.getLastModifiedTime(file);
      Files.write(file, Files.readAllBytes(other("DELETE")));
      Files.setLastModifiedTime(file, before);
      assertThat(gateway.fcs().allHits("The", 5)).containsExactly("[The] new mink.");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void readsAFileThatWasRenamedOverOneWithAWriteAheadLog(boolean automatic) throws IOException {
    TestDatabase database = database(folder, "WAL", "The old vole.");
    try (TestGateway gateway = serve(database, automatic)) {
      assertThat(gateway.fcs().allHits("The", 5)).hasSize(1);
      database.run("INSERT INTO t VALUES (2, 'The other vole.')");
      Files.move(other("WAL"), folder.resolve("texts.db"), StandardCopyOption.ATOMIC_MOVE);
      assertThat(gateway.fcs().allHits("The", 5)).containsExactly("[The] new mink.");
    }
  }

  @Test
  void failsWhileTheOldFilesLogLiesBesideTheNewOne() throws IOException, SQLException {
    TestDatabase database = database(folder, "WAL", "The old vole.");
    try (TestGateway gateway = serve(database, false);
        Connection writer = database.connect();
        Log log = new Log()) {
      writer.createStatement().execute("INSERT INTO t VALUES (2, 'The other vole.')");
      assertThat(gateway.fcs().allHits("The", 5)).hasSize(2);
      Files.move(other("WAL"), folder.resolve("texts.db"), StandardCopyOption.ATOMIC_MOVE);
      assertThat(gateway.fcs().search("The").diagnostics()).containsExactly("1");
      assertThat(log.text()).contains("still holds the old one's rows");
      Files.delete(folder.resolve("texts.db-wal"));
      Files.delete(folder.resolve("texts.db-shm"));
      assertThat(gateway.fcs().allHits("The", 5)).containsExactly("[The] new mink.");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"DELETE", "WAL"})
  void dropsItsSnapshotAtOnceAndBuildsAnother(String mode) throws IOException, SQLException {
    TestDatabase database = database(folder, mode, "The old vole.");
    try (TestGateway gateway = serve(database, true);
        Connection writer = database.connect()) {
      for (String animal : List.of("mink", "lynx")) {
        writer.createStatement().execute("UPDATE t SET text = 'The new " + animal + ".'");
        assertThat(gateway.fcs().allHits("The", 5)).containsExactly("[The] new " + animal + ".");
      }
      assertThat(gateway.fcs().awaitSnapshot().allHits("The", 5))
          .containsExactly("[The] new lynx.");
      assertThat(folder.resolve("snapshots")).doesNotExist();
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "table: v, id: id",
        "select: SELECT * FROM t",
        "table: t, snapshot: false",
        "table: t, match: backend",
        "table: t, route: own.yaml"
      })
  void getsNoSnapshotByItselfUnlessItIsAPlainTable(String settings) throws IOException {
    TestGateway.write(
        folder.resolve("own.yaml"),
        "- route: {from: {uri: 'direct:render', steps: [{to: 'saxon:sql.xsl'}]}}");
    TestDatabase database =
        database(folder, "DELETE", "A vole.").index("t").run("CREATE VIEW v AS SELECT * FROM t");
    try (TestGateway gateway =
        TestGateway.start(folder, database.configuration("text: text, " + settings))) {
      assertThat(gateway.gateway().federation().backends())
          .singleElement()
          .satisfies(member -> assertThat(member.snapshots()).isEmpty());
    }
  }

  /** Each search would take minutes, and they overlap. A writer that cannot get in fails. */
  @Test
  void letsAWriterInDuringLongScans() throws Exception {
    TestDatabase database =
        Engine.SQLITE.create(folder).texts("t", Collections.nCopies(200_000, "A vole."));
    String slow = "    filter: length(hex(randomblob(50000 + id % 2))) = 0\n";
    try (TestGateway gateway =
        database.serve(folder, "table: t, text: text, timeout: 8s", slow, false)) {
      List<CompletableFuture<Reply>> searches =
          Stream.of("vole", "A")
              .map(
                  word ->
                      CompletableFuture.supplyAsync(
                          () -> gateway.fcs().search(word), task -> new Thread(task).start()))
              .toList();
      int writes = 0;
      while (searches.stream().noneMatch(CompletableFuture::isDone)) {
        Programs.run(
            folder,
            Needs.program("sqlite3", "sqlite3"),
            "texts.db",
            ".timeout 4000",
            "UPDATE t SET text = 'A vole " + ++writes + "' WHERE id = 1");
      }
      assertThat(writes).isGreaterThan(2);
      assertThat(searches)
          .allSatisfy(search -> assertThat(search.join().diagnostics()).containsExactly("2"));
    }
  }
}
