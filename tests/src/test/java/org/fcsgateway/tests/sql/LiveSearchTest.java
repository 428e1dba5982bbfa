package org.fcsgateway.tests.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.routing.Trace;
import org.fcsgateway.server.sru.Sru;
import org.fcsgateway.server.sru.request.Form;
import org.fcsgateway.server.sru.request.Origin;
import org.fcsgateway.server.sru.request.Profile;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A live search sees what the database holds at that moment, whatever has changed and how. */
@Slow
class LiveSearchTest {
  private static final String PLAIN = "table: t, text: text";

  @TempDir Path folder;

  private static String count(TestGateway gateway, String query) {
    Reply reply = gateway.fcs().search(query, "maximumRecords", 10);
    assertThat(reply.diagnostics()).as("%s", reply).isEmpty();
    return reply.count() + " " + reply.precision();
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void seesALongTransactionWhenItCommits(Engine engine) throws SQLException {
    TestDatabase database = engine.create(folder).texts("t", List.of("One otter.")).index("t");
    try (TestGateway gateway = database.serve(folder, PLAIN + ", survey-every: 1h", false);
        Connection loader = database.connect();
        Statement statement = loader.createStatement()) {
      loader.setAutoCommit(false);
      statement.execute("INSERT INTO t VALUES (2, 'An otter_cub and a mink/vole.')");
      assertThat(count(gateway, "otter")).isEqualTo("1 exact");
      loader.commit();
      assertThat(count(gateway, "otter")).isEqualTo("2 exact");
      assertThat(count(gateway, "vole")).isEqualTo("1 exact");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"POSTGRESQL | extract(epoch FROM now())", "SQLITE | unixepoch()"})
  void seesAViewsRowsChangeWithoutAWrite(Engine engine, String now) {
    TestDatabase database =
        engine
            .create(folder)
            .texts("t", List.of("One otter."))
            .run("CREATE VIEW v AS SELECT * FROM t WHERE id <= " + now);
    try (TestGateway gateway =
        TestGateway.start(
            folder, "cache: false\n" + database.configuration("table: v, id: id, text: text"))) {
      database.run("INSERT INTO t VALUES (" + now + " + 3, 'A late otter.')");
      assertThat(count(gateway, "otter")).isEqualTo("1 exact");
      Programs.await("the embargo ends", () -> database.number("SELECT count(*) FROM v") == 2);
      assertThat(count(gateway, "otter")).isEqualTo("2 exact");
    }
  }

  @Test
  void ignoresAFullTextIndexWhoseDictionaryHasChanged() {
    TestDatabase database =
        Engine.POSTGRESQL
            .create(folder)
            .texts("t", List.of("Die Vögel singen."))
            .run(
                "CREATE TEXT SEARCH CONFIGURATION own (COPY = simple)",
                "CREATE INDEX ON t USING gin (to_tsvector('own', text))");
    try (TestGateway gateway = database.serve(folder, PLAIN, false)) {
      database.run("ALTER TEXT SEARCH CONFIGURATION own ALTER MAPPING FOR word WITH german_stem");
      assertThat(count(gateway, "Vögel")).isEqualTo("1 exact");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void usesATrigramTableOnlyIfTriggersKeepItUp(boolean triggers) {
    TestDatabase database =
        Engine.SQLITE.create(folder).texts("t", List.of("One otter.", "A mink.")).trigrams("t");
    if (!triggers) {
      database.run("DROP TRIGGER t_up");
    }
    database.run("UPDATE t SET text = 'Another otter.' WHERE id = 2");
    Trace trace = new Trace();
    Path file = TestGateway.write(folder.resolve("gateway.yaml"), database.configuration(PLAIN));
    try (Federation federation = Federation.open(file, Map.of(), Optional.of(trace))) {
      Form form = new Form().add("query=otter".getBytes(UTF_8));
      assertThat(
              Sru.answer(
                      federation,
                      Profile.CORE_2,
                      new Origin("http://localhost", List.of(), "test"),
                      form)
                  .join()
                  .summary())
          .isEqualTo("hits=2");
      assertThat(trace.text().contains("t_grams")).isEqualTo(triggers);
    }
  }

  @ParameterizedTest
  @EnumSource(Engine.class)
  void estimatesNoMoreHitsThanTheTableHasRows(Engine engine) {
    TestDatabase database =
        engine
            .create(folder)
            .texts("t", Collections.nCopies(300, "An otter."))
            .run("INSERT INTO t VALUES (2000000000, 'A mink.')");
    try (TestGateway gateway = database.serve(folder, PLAIN + ", count-limit: 100", false)) {
      assertThat(count(gateway, "otter")).matches("(299|300|301) estimate");
    }
  }

  /** From row 600 on, the filter takes longer than the timeout. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "POSTGRESQL | pg_sleep(600) IS NULL",
        "MARIADB | sleep(600) = 1",
        "SQLITE | (WITH RECURSIVE n(i) AS (SELECT id UNION ALL SELECT i + 1 FROM n) SELECT min(i) FROM n) = 0"
      })
  void sendsThePageWhenTimeRunsOutDuringTheCount(Engine engine, String endless) {
    TestDatabase database =
        engine.create(folder).texts("t", Collections.nCopies(1000, "An otter."));
    String filter = "    filter: CASE WHEN id < 600 THEN 1 = 1 ELSE " + endless + " END\n";
    if (engine == Engine.POSTGRESQL) {
      database.run(
          "ALTER DATABASE " + database.url().replaceFirst(".*/", "") + " SET enable_sort = off");
    }
    try (TestGateway gateway = database.serve(folder, PLAIN + ", timeout: 2s", filter, false)) {
      Reply reply = gateway.fcs().search("otter", "maximumRecords", 10);
      assertThat(reply.diagnostics()).isEmpty();
      assertThat(reply.hits()).hasSize(10);
      assertThat(reply.precision()).isEqualTo("minimum");
      assertThat(reply.count()).isBetween(11L, 599L);
      assertThat(reply.next()).isEqualTo(11);

      Reply cut = gateway.fcs().search("otter", "maximumRecords", 1000);
      assertThat(cut.diagnostics()).containsExactly("59");
      assertThat(cut.hits()).hasSize((int) cut.count()).isNotEmpty();
      assertThat(cut.precision()).isEqualTo("minimum");
    }
  }

  @ParameterizedTest
  @CsvSource({"SQLITE, BLOB", "SQLITE, ''", "MARIADB, VARBINARY(9)", "H2, VARBINARY(9)"})
  void givesEachBinaryKeyALinkOfItsOwn(Engine engine, String type) {
    TestDatabase database =
        engine
            .create(folder)
            .run(
                "CREATE TABLE t (id " + type + " PRIMARY KEY, text TEXT)",
                "INSERT INTO t VALUES (x'4162', 'An otter.'), (x'90fe', 'An otter.'), (x'91ff', 'An otter.')");
    for (boolean snapshot : List.of(false, true)) {
      try (TestGateway gateway =
          database.serve(folder, PLAIN + ", link: 'https://example.org/{id}'", snapshot)) {
        assertThat(gateway.fcs().search("otter").links())
            .containsExactly(
                "https://example.org/Ab", "https://example.org/90fe", "https://example.org/91ff");
      }
    }
  }
}
