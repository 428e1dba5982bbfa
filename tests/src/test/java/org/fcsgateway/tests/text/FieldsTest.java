package org.fcsgateway.tests.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Comparisons, fields with several values, and keys of several columns. */
@Slow
class FieldsTest {
  @TempDir Path folder;

  private static String rows(TestGateway gateway, String query, Object... parameters) {
    Reply reply = gateway.fcs().search(query, parameters);
    assertThat(reply.diagnostics()).as("%s", reply).isEmpty();
    return String.join(" ", reply.pids());
  }

  @ParameterizedTest
  @MethodSource("org.fcsgateway.tests.sql.Engine#liveAndFromASnapshot")
  void comparesNumbersAsNumbersAndDatesAsDates(Engine engine, boolean snapshot) {
    TestDatabase database =
        engine
            .create(folder)
            .run(
                "CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, pages INTEGER, sent VARCHAR(30), who VARCHAR(9))",
                "INSERT INTO t VALUES (1, 'A note.', 9, '1650-03-21', 'Ada'), (2, 'B', 10, '950', 'bea'), (3, 'C', 100, '1651-01-01T00:30:00+02:00', ''), (4, 'D', NULL, 'unknown', NULL)");
    try (TestGateway gateway =
        database.serve(
            folder,
            "table: t, text: text, pid: '{id}', indexes: {pages: pages, sent: sent, who: who}, missing: unknown",
            snapshot)) {
      Map.of(
              "pages < 10", "1",
              "pages >= 9.5", "2 3",
              "pages within \"9 10\"", "1 2",
              "pages <> 10", "1 3",
              "sent <= 1650", "1 2",
              "sent > 1650-03", "3",
              "sent < 1650-12-31T23:00:00Z", "1 2 3",
              "who < Cid", "1 2",
              "who <> Ada", "2",
              "cql.allRecords = 1 NOT pages > 9", "1 4")
          .forEach((query, rows) -> assertThat(rows(gateway, query)).as(query).isEqualTo(rows));
      assertThat(gateway.fcs().search("pages < 10").hits()).containsExactly("[A note.]");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          POSTGRESQL | text[] | '{Köln,"Bad Ems"}'           | '{Köln}'   | '{}'
          POSTGRESQL | jsonb  | '["Köln", "Bad Ems"]'        | '["Köln"]' | '{"a": 1}'
          SQLITE     | TEXT   | '["K\\u00f6ln", "Bad Ems"]'  | 'Köln'     | '[Bonn'
          MARIADB    | JSON   | '["K\\\\u00f6ln", "Bad Ems"]' | '["Köln"]' | '[]'
          """)
  void matchesCountsAndFiltersEachValueOfAList(
      Engine engine, String type, String both, String one, String none) {
    TestDatabase database =
        engine
            .create(folder)
            .run(
                "CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, towns " + type + ")",
                "INSERT INTO t VALUES (1, 'otter', %s), (2, 'otter', %s), (3, 'otter', %s)"
                    .formatted(both, one, none));
    for (boolean snapshot : List.of(false, true)) {
      try (TestGateway gateway =
          database.serve(
              folder,
              "table: t, text: text, pid: '{id}', indexes: {town: towns}",
              "    resources: [{pid: k, title: K, filter: {towns: Köln}}]\n",
              snapshot)) {
        assertThat(rows(gateway, "town == Köln")).isEqualTo("1 2");
        assertThat(rows(gateway, "town = \"Köln Bad\"")).isEmpty();
        assertThat(rows(gateway, "otter", "x-fcs-context", "k")).isEqualTo("1 2");
        assertThat(
                gateway
                    .fcs()
                    .search("otter", "x-term-drilldown", "town", "x-fcs-context", "k")
                    .facet())
            .containsExactly("Köln 2", "Bad Ems 1");
      }
    }
  }

  @ParameterizedTest
  @MethodSource("org.fcsgateway.tests.sql.Engine#liveAndFromASnapshot")
  void pagesOverAKeyOfSeveralColumns(Engine engine, boolean snapshot) {
    List<List<Object>> rows =
        IntStream.range(0, 300)
            .mapToObj(
                i -> List.<Object>of(i / 3, List.of("de", "en", "nl").get(i % 3), "otter " + i))
            .toList();
    TestDatabase database =
        engine
            .create(folder)
            .run(
                "CREATE TABLE t (node INTEGER, lang VARCHAR(2), text TEXT, PRIMARY KEY (node, lang))")
            .insert("t", rows);
    try (TestGateway gateway =
        database.serve(
            folder,
            "table: t, id: [node, lang], text: text, count-limit: 7, pid: 'n:{id}'",
            snapshot)) {
      assertThat(gateway.fcs().allHits("otter", 40))
          .isEqualTo(IntStream.range(0, 300).mapToObj(i -> "[otter] " + i).toList());
      assertThat(rows(gateway, "31")).isEqualTo("n:10/en");
    }
  }
}
