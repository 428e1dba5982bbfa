package org.fcsgateway.tests.lex;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A live search for a whole lemma uses SQLite's index, and finds what a snapshot finds. */
class LemmaIndexTest {
  private static final List<String> LEMMAS =
      List.of(
          "harbour",
          "Harbour",
          "harbour²",
          "²harbour",
          " harbour",
          "harbour ",
          "\nharbour",
          "\uFEFFharbour",
          "h\u00ADarbour",
          "har\u200Dbour",
          "harbo\u00ADur",
          "harbou\u00ADr",
          "[\"quay\", \"harbour\"]",
          "[\"\\u0068arbour\"]",
          "harbours",
          "safe harbour",
          "harbour master",
          "café",
          "cafe\u0301",
          "cafe",
          "élan",
          "e\u0301lan",
          "Kiel",
          "\u212Aiel",
          "a",
          "az",
          "zzz",
          "9",
          "99");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"TEXT", "VARCHAR(9) COLLATE NOCASE", "NUMERIC", ""})
  void findsEachSpellingOfALemma(String type) {
    TestDatabase database =
        Engine.SQLITE
            .create(folder)
            .run(
                "CREATE TABLE entry (id INTEGER PRIMARY KEY, headword " + type + ")",
                "CREATE INDEX lemma ON entry (headword)")
            .insert(
                "entry",
                IntStream.range(0, LEMMAS.size()).mapToObj(i -> List.of(i, LEMMAS.get(i))).toList())
            .run("INSERT INTO entry VALUES (100, CAST('harbour' AS BLOB))");
    String settings =
        "table: entry, audit: false, link: 'https://example.org/{id}', lex: {lemma: headword}";
    try (TestGateway kept = database.serve(folder, settings, true);
        TestGateway live = database.serve(folder, settings, false)) {
      for (String lemma :
          List.of(
              "harbour",
              "harbour²",
              "harbour master",
              "café",
              "cafe\u0301",
              "élan",
              "Kiel",
              "a",
              "az",
              "zzz",
              "9")) {
        for (String relation : List.of("==", "==/ignoreCase", "=/ignoreCase")) {
          String query = "lemma " + relation + " \"" + lemma + "\"";
          assertThat(live.fcs().search(query, "queryType", "lex").links())
              .as(query)
              .isNotEmpty()
              .isEqualTo(kept.fcs().search(query, "queryType", "lex").links());
        }
      }
      assertThat(live.fcs().search("lemma == harbour", "queryType", "lex").count())
          .isGreaterThan(10);
    }
    assertThat(
            Commands.attempt(
                    "search",
                    folder.resolve("gateway.yaml"),
                    "--type",
                    "lex",
                    "--max",
                    1,
                    "lemma == zzz",
                    "--explain")
                .output()
                .contains("_rowid_ IN"))
        .isEqualTo(type.equals("TEXT"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(id INTEGER PRIMARY KEY, headword TEXT, _rowid_ INTEGER); INSERT INTO entry VALUES (1, 'cat', NULL)",
        "(rowid INTEGER PRIMARY KEY, headword TEXT) WITHOUT ROWID; INSERT INTO entry VALUES (1, 'cat')",
        "(headword TEXT); WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 6000) INSERT INTO entry SELECT iif(i = 7, 'cat', 'кот' || i) FROM n"
      })
  void doesWithoutTheIndexWhereThatCannotHelp(String table) {
    Sqlite.run(
        folder.resolve("texts.db"),
        "CREATE TABLE entry " + table + "; CREATE INDEX lemma ON entry (headword)");
    Path file =
        TestGateway.write(
            folder.resolve("gateway.yaml"),
            Engine.SQLITE.create(folder).configuration("table: entry, lex: {lemma: headword}"));

    assertThat(
            Commands.attempt("search", file, "--type", "lex", "lemma == cat", "--explain").output())
        .contains("1 hit")
        .doesNotContain("_rowid_ IN");
  }
}
