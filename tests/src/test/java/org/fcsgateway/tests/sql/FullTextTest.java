package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FullTextTest {
  @TempDir Path folder;

  private TestGateway serve(TestDatabase database, String settings) {
    return TestGateway.start(
        folder,
        "cache: false\n"
            + database.configuration(
                "text: text, unit: record, " + IndexProbe.LIMIT + ", " + settings));
  }

  @ParameterizedTest
  @EnumSource(names = {"SQLITE", "POSTGRESQL", "MARIADB"})
  void usesTheIndexUnlessToldNotTo(Engine engine) {
    TestDatabase database = engine.create(folder).texts("t", IndexProbe.texts()).index("t");
    try (TestGateway gateway = serve(database, "table: t")) {
      IndexProbe.await(gateway.fcs());
    }
    try (TestGateway gateway = serve(database, "table: t, fulltext: none")) {
      assertThat(IndexProbe.isUsed(gateway.fcs())).isFalse();
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SQLITE", "POSTGRESQL", "MARIADB"})
  void findsWhatTheIndexMissesInRowsWrittenWhileItRuns(Engine engine) {
    TestDatabase database = engine.create(folder).texts("t", IndexProbe.texts()).index("t");
    try (TestGateway gateway = serve(database, "table: t")) {
      IndexProbe.await(gateway.fcs());
      database.run(
          "INSERT INTO t VALUES (20, 'See www.okapi_pen.org')",
          "UPDATE t SET text = 'An okapi/giraffe' WHERE id = 10");
      List<String> hits = List.of("An [okapi]/giraffe", "See www.[okapi]_pen.org");
      assertThat(gateway.fcs().allHits("okapi", 10)).isEqualTo(hits);
      IndexProbe.await(gateway.fcs());
      assertThat(gateway.fcs().allHits("okapi", 1)).isEqualTo(hits);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"SQLITE", "POSTGRESQL", "MARIADB"})
  void countsOneWordExactlyPastTheLimitAndNeverFromAnOldSurvey(Engine engine) {
    TestDatabase database =
        engine
            .create(folder)
            .texts(
                "t",
                Collections.nCopies(
                    300, "A lynx met a lynx. Lynx ran. The lynx's den, not lynxes."))
            .index("t");
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            "cache: false\n" + database.configuration("table: t, text: text, count-limit: 5"))) {
      Supplier<Reply> first = () -> gateway.fcs().search("lynx", "maximumRecords", 2);
      Programs.await("the survey is done", () -> first.get().precision().equals("exact"));
      assertThat(first.get().count()).isEqualTo(600);
      assertThat(gateway.fcs().allHits("lynx", 250)).hasSize(600);
      database.run("UPDATE t SET text = 'No cat.' WHERE id = 300");
      Programs.await("the count is exact again", () -> first.get().precision().equals("exact"));
      assertThat(first.get().count()).isEqualTo(598);
    }
  }

  @Test
  void keepsTheIndexInUseDuringWritesWhenAskedTo() {
    TestDatabase database = Engine.SQLITE.create(folder).texts("t", IndexProbe.texts()).index("t");
    try (TestGateway gateway = serve(database, "table: t, survey-every: 1h")) {
      IndexProbe.await(gateway.fcs());
      database.run("INSERT INTO t VALUES (20, 'A gnu')");
      assertThat(IndexProbe.isUsed(gateway.fcs())).isTrue();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "SQLITE | table: f | CREATE VIRTUAL TABLE f USING fts5(text)#INSERT INTO f SELECT text FROM t",
        "SQLITE | select: 'SELECT * FROM t', fulltext: words | CREATE VIRTUAL TABLE words USING fts5(body)#INSERT INTO words(rowid, body) SELECT id, text FROM t",
        "SQLITE | table: n | CREATE TABLE n (name TEXT PRIMARY KEY, text)#INSERT INTO n SELECT char(96 + id), text FROM t ORDER BY id DESC#CREATE VIRTUAL TABLE words USING fts5(text, content=n)#INSERT INTO words(words) VALUES ('rebuild')",
        "POSTGRESQL | select: 'SELECT * FROM t', fulltext: v | ALTER TABLE t ADD v tsvector GENERATED ALWAYS AS (setweight(to_tsvector('german', text), 'A')) STORED",
        "MARIADB | table: t | ALTER TABLE t ADD title TEXT, ADD FULLTEXT (title, text)"
      })
  void usesIndexesOfOtherShapes(Engine engine, String settings, String script) {
    try (TestGateway gateway =
        serve(
            engine.create(folder).texts("t", IndexProbe.texts()).run(script.split("#")),
            settings)) {
      IndexProbe.await(gateway.fcs());
      assertThat(gateway.fcs().allHits("zebra", 10)).containsExactly("One [zebra] grazes.");
    }
  }
}
