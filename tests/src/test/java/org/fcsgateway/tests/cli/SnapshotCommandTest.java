package org.fcsgateway.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The {@code snapshot} command, and the faults that need a process of its own. */
@Slow
class SnapshotCommandTest {
  private static final String SETTINGS = "table: t, text: text, snapshot: true";

  @TempDir Path folder;
  private Installation gateway;
  private TestDatabase database;

  @BeforeEach
  void build() throws IOException {
    gateway = Installation.in(folder);
    database = Engine.SQLITE.create(folder).texts("t", List.of("An otter. A mink."));
    configure(SETTINGS);
    assertThat(gateway.run("snapshot", "gateway.yaml"))
        .contains("texts: records [####", "100% 1/1", "texts: 2 units in");
    database.run(
        "WITH RECURSIVE n(i) AS (SELECT 2 UNION ALL SELECT i + 1 FROM n WHERE i < 60000) INSERT INTO t SELECT i, 'An otter ' || hex(randomblob(50)) FROM n");
  }

  private void configure(String settings) {
    TestGateway.write(folder.resolve("gateway.yaml"), database.configuration(settings));
  }

  private String otters() {
    return gateway.run("search", "gateway.yaml", "otter", "--max", 0).strip();
  }

  @Test
  void renewsTheSnapshotOfARunningGateway() throws IOException {
    assertThat(gateway.run("check", "gateway.yaml"))
        .containsPattern("ok +backend texts +has a snapshot of 2");
    try (Installation.Server server = gateway.serve("serve", "gateway.yaml")) {
      assertThat(server.fcs().search("otter").count()).isEqualTo(1);
      gateway.run("snapshot", "gateway.yaml");
      Programs.await("it is taken up", () -> server.fcs().search("otter").count() == 60_000);
    }
  }

  @Test
  void keepsOthersOutWhileItBuildsAndLeavesTheOldSnapshotWhenItIsKilled() throws IOException {
    configure(SETTINGS + ", rate: 6/m");
    Process slow = Programs.command(folder, gateway.command("snapshot", "gateway.yaml")).start();
    try {
      Programs.await(
          "it builds", () -> Files.exists(folder.resolve("snapshots/texts/unfinished/text")));
      Programs.Run second = gateway.attempt("snapshot", "gateway.yaml");
      assertThat(second.status()).isEqualTo(1);
      assertThat(second.output()).contains("another gateway or command is building one");
    } finally {
      Programs.end(slow);
    }
    configure(SETTINGS);
    assertThat(otters()).isEqualTo("1 hit");
    gateway.run("snapshot", "gateway.yaml");
    assertThat(otters()).isEqualTo("60000 hits");
  }

  /** A limit on the size of files stands in for a full disk. */
  @Test
  void leavesTheOldSnapshotWhenWritingFails() {
    Object[] limited =
        Stream.concat(
                Stream.of("sh", "-c", "ulimit -f 4000; exec \"$@\"", "sh"),
                Stream.of(gateway.command("snapshot", "gateway.yaml")))
            .toArray();
    Programs.Run run = Programs.attempt(Programs.command(folder, limited));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.output())
        .contains("cannot be written", "free space", "stays in use")
        .doesNotContain("\tat ");
    assertThat(folder.resolve("snapshots/texts/unfinished")).doesNotExist();
    assertThat(otters()).isEqualTo("1 hit");
  }
}
