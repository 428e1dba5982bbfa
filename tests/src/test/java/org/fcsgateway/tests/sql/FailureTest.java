package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

@Slow
class FailureTest {
  @TempDir Path folder;

  private static void assertFails(Reply reply) {
    assertThat(reply.diagnostics()).as("%s", reply).isNotEmpty();
    assertThat(reply.hits()).isEmpty();
    assertThat(reply.toString()).doesNotContain("jdbc", "SELECT");
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void resumesWhenALatin1DatabaseIsBack(Engine engine) {
    try (DatabaseServer server = new DatabaseServer(engine)) {
      TestDatabase database =
          server
              .create(
                  engine == Engine.MARIADB
                      ? "CHARACTER SET latin1"
                      : "ENCODING LATIN1 LOCALE 'C' TEMPLATE template0")
              .texts("t", List.of("a schön cat"))
              .index("t");
      server.stop();
      try (TestGateway gateway =
          TestGateway.start(folder, database.configuration("table: t, text: text"))) {
        for (String query : List.of("schön OR кот", "schön NOT dog")) {
          server.stop();
          assertFails(gateway.fcs().search(query));
          server.start();
          Programs.await(
              "service resumes", () -> gateway.fcs().search(query).diagnostics().isEmpty());
          assertThat(gateway.fcs().allHits(query, 5)).containsExactly("a [schön] cat");
        }
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void saysThatRowsWithoutAnIdOfTheirOwnAreMissing(Engine engine) {
    TestDatabase database =
        engine
            .create(folder)
            .run(
                "CREATE TABLE t (id INTEGER, text TEXT)",
                "INSERT INTO t VALUES (1, 'cat'), (1, 'cat'), (2, 'dog'), (NULL, 'dog'), (3, 'owl')");
    try (TestGateway gateway =
        TestGateway.start(folder, database.configuration("table: t, id: id, text: text"))) {
      for (String word : List.of("cat", "dog")) {
        Reply reply = gateway.fcs().search(word);
        assertThat(reply.diagnostics()).singleElement().isIn("1", "59");
        assertThat(reply.precision()).isEqualTo("minimum");
      }
      assertThat(gateway.fcs().allHits("owl", 5)).hasSize(1);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void reportsATextThatIsTooLargeAndKeepsItsConnections(Engine engine) {
    TestDatabase database =
        engine.create(folder).texts("t", List.of("A cat. ".repeat(1000), "An owl."));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            database.configuration("table: t, text: text, max-answer: 2KB, suspend-after: 99"))) {
      for (int i = 0; i < 12; i++) {
        assertFails(gateway.fcs().search("cat"));
      }
      assertThat(gateway.fcs().allHits("owl", 5)).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "POSTGRESQL | pg_sleep(600) IS NULL | SELECT count(*) FROM pg_stat_activity WHERE wait_event = 'PgSleep' AND datname = current_database()",
        "MARIADB | sleep(600) = 1 | SELECT count(*) FROM information_schema.processlist WHERE state = 'User sleep' AND db = database()",
        "SQLITE | (WITH RECURSIVE n(i) AS (SELECT id UNION ALL SELECT i + 1 FROM n) SELECT min(i) FROM n) = 0 | SELECT 0"
      })
  void cancelsAStatementAtTheTimeout(Engine engine, String endless, String running) {
    TestDatabase database = engine.create(folder).texts("t", List.of("cat"));
    String yaml =
        database.configuration("table: t, text: text, timeout: 2s, snapshot: false")
            + "    resources: [{pid: slow, title: Slow, filter: '"
            + endless
            + "'}]\n";
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      assertFails(gateway.fcs().search("cat", "x-fcs-context", "slow"));
      Programs.await("the statement has ended", () -> database.number(running) == 0);
      // In SQLite, a statement that still ran would lock this writer out.
      database.run("INSERT INTO t VALUES (2, 'owl')");
      assertThat(gateway.fcs().allHits("owl", 5)).hasSize(1);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "POSTGRESQL | nextval('s') > 0 | SELECT nextval('s')",
        "MARIADB | nextval(s) > 0 | SELECT nextval(s)"
      })
  void cannotWriteEvenAsAUserWhoMay(Engine engine, String writing, String next) {
    TestDatabase database =
        engine.create(folder).texts("t", List.of("cat")).run("CREATE SEQUENCE s");
    String yaml =
        database.configuration("table: t, text: text") + "    filter: \"" + writing + "\"\n";
    if (TestGateway.problems(folder, yaml).isEmpty()) {
      try (TestGateway gateway = TestGateway.start(folder, yaml)) {
        assertFails(gateway.fcs().search("cat"));
      }
    }
    assertThat(database.number(next)).isEqualTo(1);
  }
}
