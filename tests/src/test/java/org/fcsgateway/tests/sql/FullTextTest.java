package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** {@code match: backend} on each engine's own index. */
@Slow
class FullTextTest {
  private static final List<String> TEXTS =
      Arrays.asList(
          "The ships were sailing. Sailors sang.",
          "A ship sails to the harbour",
          "The old harbour is quiet",
          "Harbour old and grey, with gulls",
          null,
          "Gulls follow every SHIP");

  @TempDir Path folder;

  private TestDatabase table(Engine engine) {
    return engine
        .create(folder)
        .texts("t", TEXTS)
        .run(
            "ALTER TABLE t ADD town VARCHAR(20)",
            "UPDATE t SET town = CASE WHEN id < 3 THEN 'Den Haag' WHEN id = 3 THEN 'Delft' END");
  }

  private TestGateway serve(TestDatabase database, String settings) {
    return TestGateway.start(
        folder,
        database.configuration(
            "match: backend, text: text, pid: '{id}', indexes: {town: town}, " + settings));
  }

  private static List<String> rows(TestGateway gateway, String query) {
    Reply reply = gateway.fcs().search(query);
    assertThat(reply.diagnostics()).as("%s", reply).isEmpty();
    assertThat(reply.count() + " " + reply.precision()).isEqualTo(reply.pids().size() + " exact");
    assertThat(gateway.fcs().allHits(query, 1)).isEqualTo(reply.hits());
    return reply.pids();
  }

  @ParameterizedTest
  @EnumSource(names = {"SQLITE", "POSTGRESQL", "MARIADB"})
  void translatesBooleansPhrasesPrefixesAndIndexes(Engine engine) {
    try (TestGateway gateway = serve(table(engine).index("t"), "table: t")) {
      assertThat(rows(gateway, "harbour")).containsExactly("2", "3", "4");
      assertThat(rows(gateway, "\"old harbour\"")).containsExactly("3");
      assertThat(rows(gateway, "harbour AND (gulls OR quiet)")).containsExactly("3", "4");
      assertThat(rows(gateway, "harbour NOT (gulls OR quiet)")).containsExactly("2");
      assertThat(rows(gateway, "shi*")).containsExactly("1", "2", "6");
      assertThat(rows(gateway, "harbour NOT town = Haag")).containsExactly("3", "4");
      assertThat(rows(gateway, "gulls OR town == Delft")).containsExactly("3", "4", "6");
      assertThat(rows(gateway, "harbour sortBy town")).containsExactly("3", "2", "4");
      assertThat(rows(gateway, "zebra")).isEmpty();
      assertThat(gateway.fcs().search("harbour OR shi*", "x-term-drilldown", "town").facet())
          .containsExactly("Den Haag 2", "Delft 1");
      assertThat(gateway.fcs().search("harbour", "startRecord", Integer.MAX_VALUE).diagnostics())
          .containsExactly("61");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "SQLITE | table: t | CREATE VIRTUAL TABLE words USING fts5(town, text, content=t, content_rowid=id, tokenize='porter unicode61')#INSERT INTO words(words) VALUES ('rebuild')",
        "SQLITE | table: f | CREATE VIRTUAL TABLE f USING fts5(text, town, tokenize=porter)#INSERT INTO f SELECT text, 'sail' FROM t",
        "SQLITE | select: 'SELECT * FROM t', fulltext: words | CREATE VIRTUAL TABLE words USING fts5(body, tokenize=porter)#INSERT INTO words(rowid, body) SELECT id, text FROM t",
        "POSTGRESQL | table: t | CREATE INDEX ON t USING gin (to_tsvector('simple', town))#CREATE INDEX ON t USING gin (to_tsvector('english', text))",
        "POSTGRESQL | select: 'SELECT * FROM t', fulltext: v | ALTER TABLE t ADD v tsvector#UPDATE t SET v = to_tsvector('english', text)"
      })
  void stemsAndHighlightsAsTheEngineDoes(Engine engine, String settings, String script) {
    try (TestGateway gateway = serve(table(engine).run(script.split("#")), settings)) {
      assertThat(gateway.fcs().allHits("sailed", 5))
          .containsExactly(
              "The ships were [sailing]. Sailors sang.", "A ship [sails] to the harbour");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          SQLITE     | harbour AND ","  | 35
          SQLITE     | "harbour ,"      | 35
          SQLITE     | h?rbour          | 28
          SQLITE     | cql.serverChoice == harbour | 19
          POSTGRESQL | harbour NOT the  | 35
          POSTGRESQL | "the harbour"    | 35
          POSTGRESQL | *bour            | 28
          MARIADB    | harbour AND with | 35
          MARIADB    | harbour OR to    | 35
          MARIADB    | "old harb*"      | 28
          """)
  void refusesWhatTheEngineWouldDrop(Engine engine, String query, String diagnostic) {
    try (TestGateway gateway = serve(table(engine).index("t"), "table: t")) {
      Reply reply = gateway.fcs().search(query);
      assertThat(reply.diagnostics()).containsExactly(diagnostic);
      assertThat(reply.records()).isEmpty();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SQLITE", "POSTGRESQL", "MARIADB"})
  void takesTheEnginesOperatorsForText(Engine engine) {
    try (TestGateway gateway = serve(table(engine).index("t"), "table: t")) {
      for (String term :
          List.of(
              "zebra\\\" OR \\\"gulls",
              "zebra|gulls",
              "zebra'|'gulls*",
              "zebra\\\\'|gulls*",
              "!zebra",
              "!zebra*",
              "-zebra +gulls",
              "zebra) (gulls",
              "NEAR(zebra",
              "town:zebra",
              "zebra@gulls",
              "zebra\0gulls")) {
        Reply reply = gateway.fcs().search('"' + term + '"');
        assertThat(reply.records()).as(term).isEmpty();
        assertThat(reply.diagnostics()).as(term).isSubsetOf("28", "35");
      }
    }
  }
}
