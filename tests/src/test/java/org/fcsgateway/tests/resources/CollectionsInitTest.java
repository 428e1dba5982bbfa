package org.fcsgateway.tests.resources;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Described;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What {@code init} makes of a database whose metadata lie in other tables. */
class CollectionsInitTest {
  @TempDir Path folder;

  private String init(TestDatabase database) throws IOException {
    Path file = folder.resolve("gateway.yaml");
    Programs.Run run =
        Commands.attempt(
            "init",
            database.url()
                + (database.engine() == Engine.SQLITE ? "" : "?password=" + database.password()),
            "--user",
            database.user(),
            "-o",
            file,
            "--choose",
            "letter");
    assertThat(run.status()).as(run.output()).isZero();
    return Files.readString(file);
  }

  private TestGateway serve(TestDatabase database) {
    return TestGateway.start(
        folder.resolve("gateway.yaml"), Map.of("BACKEND_PASSWORD", database.password()));
  }

  @ParameterizedTest
  @EnumSource(names = {"SQLITE", "POSTGRESQL", "MARIADB"})
  void followsForeignKeysToTitlesAuthorsDatesAndCollections(Engine engine) throws IOException {
    TestDatabase database =
        engine
            .create(folder)
            .run(
                "CREATE TABLE person (id INTEGER PRIMARY KEY, name VARCHAR(50), title VARCHAR(50), birth_year INTEGER)",
                "CREATE TABLE collection (id INTEGER PRIMARY KEY, name VARCHAR(50), description VARCHAR(99))",
                "CREATE TABLE document (id INTEGER PRIMARY KEY, title VARCHAR(50), year INTEGER, recipient_id INTEGER, author_id INTEGER, collection_id INTEGER,"
                    + " FOREIGN KEY (recipient_id) REFERENCES person (id), FOREIGN KEY (author_id) REFERENCES person (id), FOREIGN KEY (collection_id) REFERENCES collection (id))",
                "CREATE TABLE letter (id INTEGER PRIMARY KEY, body TEXT, document_id INTEGER, FOREIGN KEY (document_id) REFERENCES document (id))",
                "INSERT INTO person VALUES (1, 'Ada', 'Lady', 1600), (2, 'Bol', 'Sir', 1610)",
                "INSERT INTO collection VALUES (1, 'Sea letters', 'Sent from ships'), (2, 'Town letters', 'Sent from home')",
                "INSERT INTO document VALUES (1, 'To Bol', 1650, 2, 1, 1), (2, 'To Ada', 1660, 1, 2, 2)",
                "INSERT INTO letter VALUES (1, 'The ship has left us.', 1), (2, 'The ship is in port.', 1), (3, 'No ship has come yet.', 2), (4, 'A ship without papers.', NULL)");

    assertThat(init(database))
        .contains("LEFT JOIN", "for-each:", "FILL IN: each child's PID")
        .doesNotContain("single words");
    try (TestGateway gateway = serve(database)) {
      Ask.expect(
          gateway.fcs(),
          "count: ship",
          "4",
          "count: ship AND dc.creator = Ada",
          "2",
          "count: ship AND dc.title = Ada",
          "1",
          "count: ship AND dc.date > 1655",
          "1");
      Described described = new Described(gateway.fcs());
      assertThat(described.pids())
          .map(pid -> described.about(pid) + " " + described.count("ship", pid))
          .endsWith("Sea letters|Sent from ships|und 2", "Town letters|Sent from home|und 1");
    }
  }

  @Test
  void proposesAPlainColumnAndKeepsTheTable() throws IOException {
    TestDatabase database =
        Engine.SQLITE
            .create(folder)
            .run(
                "CREATE TABLE letter (id INTEGER PRIMARY KEY, body TEXT, title TEXT, collection TEXT, collection_title TEXT, lang TEXT)",
                "INSERT INTO letter VALUES (1, 'The ship has left us.', 'x', 'a', 'First', 'nl'), (2, 'The ship is in port.', 'y', 'a', 'First', 'nl'), (3, 'No ship has come yet.', 'z', 'b', 'Second', 'de')",
                "ALTER TABLE letter ADD collection_pid TEXT",
                "UPDATE letter SET collection_pid = 'hdl:1/a' WHERE collection = 'a'");
    assertThat(init(database)).contains("table: letter").doesNotContain("select");
    try (TestGateway gateway = serve(database)) {
      assertThat(new Described(gateway.fcs()).about("urn:example:letter-b"))
          .isEqualTo("Second|deu");
    }
  }

  @Test
  void proposesNoneWhereEachRowHasItsOwnValueAndJoinsATableWithoutAKey() throws IOException {
    TestDatabase database =
        Engine.SQLITE
            .create(folder)
            .run(
                "CREATE TABLE authors (id INTEGER PRIMARY KEY, name TEXT)",
                "CREATE TABLE letter (body TEXT, series TEXT, author INTEGER REFERENCES authors)",
                "INSERT INTO authors VALUES (7, 'Ada')",
                "INSERT INTO letter VALUES ('The ship has left us.', 'a', 7), ('The ship is in port.', 'b', NULL)");
    assertThat(init(database)).doesNotContain("for-each");
    try (TestGateway gateway = serve(database)) {
      Ask.expect(
          gateway.fcs(),
          "count: ship",
          "2",
          "ship AND dc.creator = Ada",
          "The [ship] has left us.");
    }
  }

  @Test
  void followsNoNumberToTextsThatItEqualsSeveralOf() throws IOException {
    TestDatabase database =
        Engine.SQLITE
            .create(folder)
            .run(
                "CREATE TABLE work (code TEXT PRIMARY KEY, title TEXT)",
                "CREATE TABLE letter (id INTEGER PRIMARY KEY, body TEXT, work_id INTEGER REFERENCES work)",
                "INSERT INTO work VALUES ('1', 'One'), ('01', 'Other')",
                "INSERT INTO letter VALUES (1, 'The ship has left us.', 1)");
    assertThat(init(database)).doesNotContain("JOIN");
  }
}
