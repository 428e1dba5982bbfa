package org.fcsgateway.tests.snapshot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a stored snapshot is built, reused, renewed and distrusted. */
@Slow
class SnapshotLifeTest {
  private static final String PLAIN = "table: t, text: text";

  @TempDir Path folder;
  private TestDatabase database;

  @BeforeEach
  void fill() {
    database =
        Engine.SQLITE
            .create(folder)
            .texts("t", Collections.nCopies(50, "An otter swims. It dives."));
  }

  private TestGateway start(String settings) {
    return TestGateway.start(folder, database.configuration(settings));
  }

  private static long otters(TestGateway gateway) {
    Reply reply = gateway.fcs().search("otter");
    assertThat(reply.diagnostics()).isEmpty();
    assertThat(reply.precision()).isEqualTo("exact");
    return reply.count();
  }

  /** Leaves a snapshot with 50 otters, and a table with 51. */
  private void outdate() {
    database.serve(folder, PLAIN, true).close();
    database.run("INSERT INTO t VALUES (51, 'A late otter.')");
  }

  private List<Path> files() throws IOException {
    try (Stream<Path> all = Files.walk(folder.resolve("snapshots"))) {
      return all.filter(file -> file.toFile().isFile() && file.toFile().length() > 0).toList();
    }
  }

  @Test
  void isReusedAfterARestartAndSaysItsDateUntilAReloadRenewsIt() {
    outdate();
    try (TestGateway gateway = start(PLAIN + ", snapshot: true, timeout: 20s")) {
      assertThat(otters(gateway)).isEqualTo(50);
      Instant date =
          ZonedDateTime.parse(
                  gateway.fcs().search("otter").snapshotDate().orElseThrow(),
                  DateTimeFormatter.RFC_1123_DATE_TIME)
              .toInstant();
      assertThat(Client.send(HttpRequest.newBuilder(URI.create(gateway.url() + "/health"))).body())
          .contains("\"snapshot\":\"" + date + "\"");
      gateway.gateway().reload();
      Programs.await("it is renewed", () -> otters(gateway) == 51);
    }
  }

  @Test
  void isRenewedAtItsIntervalAndThenEmptiesTheCache() throws IOException {
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            "cache: {expiry: 1h}\n" + database.configuration(PLAIN + ", snapshot: {every: 1s}"))) {
      gateway.fcs().awaitSnapshot();
      assertThat(otters(gateway)).isEqualTo(50);
      database.run("DELETE FROM t WHERE id > 20");
      Programs.await("it is renewed", () -> otters(gateway) == 20);
    }
    assertThat(files())
        .map(file -> file.getParent().getParent())
        .containsOnly(files().get(0).getParent().getParent());
  }

  @Test
  void isNotReadWithOtherSettings() {
    outdate();
    try (TestGateway gateway = start(PLAIN + ", snapshot: true, unit: record")) {
      assertThat(otters(gateway)).isEqualTo(51);
      assertThat(gateway.fcs().awaitSnapshot().search("otter AND dives").count()).isEqualTo(50);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"flipped", "truncated", "deleted"})
  void isNotReadWithAnyOfItsFilesDamaged(String damage) throws IOException {
    outdate();
    Path configuration = folder.resolve("gateway.yaml");
    assertThat(files()).hasSizeGreaterThan(5);
    for (Path file : files()) {
      byte[] sound = Files.readAllBytes(file);
      byte[] damaged =
          Arrays.copyOf(sound, damage.equals("flipped") ? sound.length : sound.length - 1);
      damaged[sound.length / 2] ^= (byte) (damage.equals("flipped") ? 1 : 0);
      Files.write(file, damaged);
      if (damage.equals("deleted")) {
        Files.delete(file);
      }
      try (Log log = new Log();
          Federation federation = Federation.open(configuration, Map.of(), Optional.empty())) {
        assertThat(federation.snapshotDates()).as("%s", file).isEmpty();
        assertThat(log.text()).contains("is damaged or unreadable").doesNotContain("\tat ");
      }
      Files.write(file, sound);
    }
    try (Federation federation = Federation.open(configuration, Map.of(), Optional.empty())) {
      assertThat(federation.snapshotDates()).hasSize(1);
    }
  }

  @Test
  void isRebuiltWhenItIsDamagedWhileInUse() throws IOException {
    outdate();
    try (TestGateway gateway = database.serve(folder, PLAIN, true)) {
      assertThat(otters(gateway)).isEqualTo(50);
      for (Path file : files()) {
        Files.write(file, new byte[0]);
      }
      Programs.await("it is dropped", () -> otters(gateway) != 50);
      gateway.fcs().awaitSnapshot();
      assertThat(otters(gateway)).isEqualTo(51);
    }
  }

  @Test
  void staysWhenTheBackendFailsHalfWay() {
    outdate();
    database.insert("t", List.of(List.of(60, "x".repeat(5000))));
    try (Log log = new Log();
        TestGateway gateway = start(PLAIN + ", snapshot: true, max-answer: 2KB")) {
      gateway.gateway().reload();
      Programs.await(
          "the build fails",
          () -> log.text().contains("it keeps its old snapshot for now, since the backend failed"));
      assertThat(otters(gateway)).isEqualTo(50);
      assertThat(folder.resolve("snapshots/texts/unfinished")).doesNotExist();
    }
  }

  @Test
  void leavesSearchesLiveWhileItsFolderCannotBeWritten() throws IOException {
    Path obstacle = TestGateway.write(folder.resolve("kept"), "");
    try (Log log = new Log();
        TestGateway gateway = start(PLAIN + ", snapshot: {folder: kept}")) {
      Programs.await(
          "the build fails",
          () -> log.text().contains("it is searched live for now, since the folder"));
      assertThat(otters(gateway)).isEqualTo(50);
      Files.delete(obstacle);
      Programs.await(
          "it is tried again", () -> gateway.fcs().search("otter").snapshotDate().isPresent());
    }
  }

  @Test
  void isSharedByTwoGatewaysOnOneFolder() {
    Path file =
        TestGateway.write(
            folder.resolve("gateway.yaml"), database.configuration(PLAIN + ", snapshot: true"));
    Map<String, String> environment = Map.of("CACHE_DIRECTORY", folder.resolve("cache").toString());
    try (TestGateway one = TestGateway.start(file, environment);
        TestGateway other = TestGateway.start(file, environment)) {
      other.fcs().awaitSnapshot();
      database.run("DELETE FROM t WHERE id > 20");
      one.gateway().reload();
      Programs.await("both have the new one", () -> otters(one) == 20 && otters(other) == 20);
      assertThat(folder.resolve("cache/texts")).isNotEmptyDirectory();
    }
  }

  @Test
  void answersWhileTheBackendIsDownButLeavesAnSqlConditionToIt() throws IOException {
    String child = "    resources: [{pid: few, title: Few, filter: id < 4}]\n";
    try (TestGateway gateway = database.serve(folder, PLAIN, child, true)) {
      Reply few = gateway.fcs().search("otter", "x-fcs-context", "few");
      assertThat(few.count()).isEqualTo(3);
      assertThat(few.snapshotDate()).isEmpty();
      Files.delete(folder.resolve("texts.db"));
      assertThat(otters(gateway)).isEqualTo(50);
      assertThat(Client.send(HttpRequest.newBuilder(URI.create(gateway.url() + "/health"))).body())
          .startsWith("{\"status\":\"degraded\"");
    }
  }

  @Test
  void isBuiltWhileAnotherBackendsTableIsLocked() throws SQLException {
    TestDatabase server =
        Engine.POSTGRESQL
            .create(folder)
            .texts("one", List.of("An otter."))
            .texts("two", List.of("An otter."));
    String yaml =
        """
        backends:
          one: {%1$s, table: one, text: text, snapshot: true, timeout: 1s}
          two: {%1$s, table: two, text: text, snapshot: true}
        resources:
          - {pid: one, title: One, languages: eng, backend: one}
          - {pid: two, title: Two, languages: eng, backend: two}
        """
            .formatted(server.settings());
    try (Connection locker = server.connect()) {
      locker.setAutoCommit(false);
      locker.createStatement().execute("LOCK TABLE one");
      try (TestGateway gateway = TestGateway.start(folder, yaml)) {
        Programs.await(
            "two has its snapshot",
            () -> gateway.fcs().search("otter", "x-fcs-context", "two").snapshotDate().isPresent());
        assertThat(gateway.gateway().federation().snapshotDates()).hasSize(1);
      }
    }
  }

  @Test
  void isRefusedWhereItCannotHold() {
    assertThat(
            TestGateway.problems(
                folder,
                database.index("t").configuration(PLAIN + ", snapshot: true, match: backend")))
        .singleElement()
        .asString()
        .contains("gateway.yaml:2", "exact hits");
    assertThat(
            TestGateway.problems(
                folder,
                TestGateway.serving(
                    "type: sru\nsnapshot: true\nurl: http://127.0.0.1:" + Programs.freePort())))
        .singleElement()
        .asString()
        .contains("gateway.yaml:4", "list all its records");
  }
}
