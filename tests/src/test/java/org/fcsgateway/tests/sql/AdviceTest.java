package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code check} advises for a table that is slow to search. */
@Slow
class AdviceTest {
  private static final String TEXT = "'Die Bären schlafen im Wald. '";

  @TempDir Path folder;

  private String advice(TestDatabase database, String settings) {
    try (TestGateway gateway =
        TestGateway.start(
            folder, database.configuration("text: text, timeout: 60s, " + settings))) {
      return String.join(
          "\n", gateway.gateway().federation().backends().iterator().next().advice().join());
    }
  }

  private TestDatabase large(String type) {
    return Engine.POSTGRESQL
        .create(folder)
        .run(
            "CREATE TABLE t (id INTEGER PRIMARY KEY, text " + type + ")",
            "INSERT INTO t SELECT i, repeat("
                + TEXT
                + ", 4000)::"
                + type
                + " FROM generate_series(1, 600) i");
  }

  @ParameterizedTest
  @ValueSource(strings = {"varchar", "xml"})
  void givesStatementsThatPostgresqlTakesAndUses(String type) {
    TestDatabase database =
        large(type).run("INSERT INTO t SELECT i, 'kurz' FROM generate_series(1001, 30000) i");
    String advice = advice(database, "table: t");
    assertThat(advice).contains("snapshot: true", "gin_trgm_ops");
    database.run(advice.replaceFirst("(?s).*run: ", ""));
    assertThat(advice(database, "table: t")).doesNotContain("CREATE");
    Programs.await(
        "both indexes were used",
        () ->
            database.number(
                    "SELECT count(*) FROM pg_stat_user_indexes WHERE idx_scan > 0 AND indexrelname <> 't_pkey'")
                == 2);
  }

  @Test
  void pagesInOrderByThoseIndexes() {
    TestDatabase database =
        large("varchar")
            .run(
                "INSERT INTO t SELECT i, CASE i % 70 WHEN 0 THEN 'Luchs ' WHEN 1 THEN 'Lu\u00ADchs ' WHEN 2 THEN 'Luchse ' ELSE 'kurz ' END || i FROM generate_series(30000, 1001, -1) i");
    database.run(advice(database, "table: t").replaceFirst("(?s).*run: ", ""));
    for (String cache : List.of("cache: false\n", "")) {
      try (TestGateway gateway =
          TestGateway.start(
              folder,
              cache
                  + database.configuration(
                      "table: t, text: text, audit: false, count-limit: 500"))) {
        assertThat(gateway.fcs().allHits("Luchs", 90))
            .map(hit -> Integer.valueOf(hit.replaceFirst(".* ", "")))
            .isEqualTo(
                IntStream.rangeClosed(1001, 30_000).filter(id -> id % 70 < 2).boxed().toList());
      }
    }
  }

  @Test
  void advisesOnlyASnapshotForAView() {
    assertThat(advice(large("text").run("CREATE VIEW v AS SELECT * FROM t"), "table: v, id: id"))
        .contains("snapshot: true")
        .doesNotContain("CREATE");
  }

  @Test
  void givesStatementsThatKeepSqlitesTrigramsUpToDate() {
    TestDatabase database =
        Engine.SQLITE
            .create(folder)
            .run(
                "CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT)",
                "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 4000) INSERT INTO t SELECT i, replace(hex(zeroblob(1500)), '00', "
                    + TEXT
                    + ") FROM n");
    String advice = advice(database, "table: t, snapshot: false");
    assertThat(advice).contains("tokenize='trigram'");
    Sqlite.run(folder.resolve("texts.db"), advice.replaceFirst("(?s).*run: (.*);", "$1"));
    assertThat(advice(database, "table: t, snapshot: false")).doesNotContain("CREATE");
    database.run(
        "UPDATE t SET text = 'Ein Luchs.' WHERE id = 7",
        "INSERT INTO t VALUES (9000, 'Kein Luchs.')",
        "DELETE FROM t WHERE id = 8");
    try (TestGateway gateway = database.serve(folder, "table: t, text: text", false)) {
      assertThat(gateway.fcs().allHits("Luchs", 5))
          .containsExactly("Ein [Luchs].", "Kein [Luchs].");
    }
  }
}
