package org.fcsgateway.tests.resources;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.support.Described;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Resources from the values of a column. */
class ForEachTest extends LettersTest {
  @ParameterizedTest
  @MethodSource("org.fcsgateway.tests.sql.Engine#liveAndFromASnapshot")
  void makesAResourceOfEachValueAndFollowsTheData(Engine engine, boolean snapshot) {
    create(engine);
    insert(
        "delft|Letters from Delft|nl||https://example.org/d",
        "delft|Letters from Delft|French, la",
        "Delft|Other letters",
        "den haag|Court <letters>");
    serve(
        "    for-each: {field: collection, pid: 'hdl:1/{collection}', title: {en: '{name}', nl: 'Deel {collection}'}, description: 'All of {name}', landing-page: '{page}', languages: '{lang}'}\n",
        snapshot);

    assertThat(described.pids())
        .containsExactly("all", "hdl:1/den%20haag", "hdl:1/delft", "hdl:1/Delft");
    assertThat(described.about("hdl:1/delft"))
        .isEqualTo(
            "Letters from Delft|Deel delft|All of Letters from Delft|https://example.org/d|fra|lat|nld");
    assertThat(described.about("hdl:1/den%20haag"))
        .isEqualTo("Court <letters>|Deel den haag|All of Court <letters>|eng");
    assertThat(gateway.fcs().search("ship").pids())
        .containsExactly("hdl:1/delft", "hdl:1/delft", "hdl:1/Delft", "hdl:1/den%20haag");

    insert("leiden|Letters from Leiden");
    database.run("DELETE FROM letter WHERE id = 4");
    gateway.gateway().reload();
    Programs.await(
        "the new collection is a resource", () -> described.pids().contains("hdl:1/leiden"));
    assertThat(described.pids())
        .map(pid -> pid + " " + described.count("ship", pid))
        .containsExactly("all 4", "hdl:1/delft 2", "hdl:1/leiden 1", "hdl:1/Delft 1");
  }

  @Test
  void followsAnSqliteFileWithoutAReload() {
    create(Engine.SQLITE);
    insert("a|A");
    gateway =
        TestGateway.start(
            folder, database.configuration("table: letter, text: text") + BY_COLLECTION);
    described = new Described(gateway.fcs().awaitSnapshot());
    insert("b|B");
    Programs.await(
        "the new collection is a resource", () -> described.count("ship", "hdl:1/b").equals("1"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void nestsBelowAFilterAndTakesListsApart(boolean snapshot) {
    create(Engine.SQLITE);
    insert("a|A|nl|x", "a|A|en|x", "[\"a\",\"b\"]|A and B|nl|x", "b|B||x", "c|C|nl|y", "|||x");
    serve(
        """
            filter: {kind: x}
            for-each:
              field: collection
              pid: c-{collection}
              title: "{name}"
              for-each: {field: lang, pid: "c-{collection}-{lang}", title: "{collection} in {lang}", languages: "{lang}"}
        """,
        snapshot);

    assertThat(described.pids())
        .map(pid -> pid + " " + described.count("ship", pid))
        .containsExactly("all 5", "c-a 3", "c-a-en 1", "c-a-nl 2", "c-b 2", "c-b-nl 1");
    assertThat(described.about("c-b")).isEqualTo("B|eng|nld");
    assertThat(described.about("c-a-nl")).isEqualTo("a in nl|nld");
    assertThat(described.count("ship", "c-a,c-b,c-b-nl")).isEqualTo("4");
  }

  @Test
  void reportsABadOrDoublePidAndLeavesItsRecordsInTheParent() {
    create(Engine.SQLITE);
    insert(
        "good|hdl:1/good",
        "comma|hdl:1/a,b",
        "space|hdl:1/a b",
        "none",
        "one|hdl:1/same",
        "two|https://hdl.handle.net/1/same",
        "taken|all",
        "split|hdl:1/x",
        "split|hdl:1/y",
        "reserved|root",
        "own|hdl:1/own");
    try (Log log = new Log()) {
      serve(
          "    for-each: {field: collection, pid: '{name}'}\n    resources: [{pid: 'hdl:1/own', title: Mine, filter: {collection: own}}]\n",
          false);
      assertThat(log.text())
          .contains(
              "make no PID, or a bad one or several, so their records stay in the parent: \"comma\", \"none\", \"reserved\", \"space\", \"split\".")
          .contains(
              "make a PID that another has too, so their records stay in the parent: \"one\", \"taken\", \"two\".");
    }
    assertThat(described.pids()).containsExactly("all", "hdl:1/own", "hdl:1/good");
    assertThat(gateway.fcs().search("ship").pids())
        .hasSize(11)
        .filteredOn("all"::equals)
        .hasSize(9);
    assertThat(Commands.attempt("check", folder.resolve("gateway.yaml")).output())
        .contains("has data that makes no proper resource", "\"comma\"");
  }

  @Test
  void givesNeitherOfTwoParentsAPidThatBothMake() {
    create(Engine.SQLITE);
    insert("a|A|nl", "a|A|en", "b|B|nl");
    serve(
        "    for-each: {field: collection, pid: 'c-{collection}', for-each: {field: lang, pid: 'l-{lang}'}}\n",
        false);
    assertThat(described.pids()).containsExactly("all", "c-a", "l-en", "c-b");
  }

  @Test
  void findsTheRowOfAListThatComesLate() {
    create(Engine.SQLITE);
    database.run(
        "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < 1100) INSERT INTO letter (id, text, collection) SELECT i, 'A ship.', iif(i < 1100, 'a', '[\"b\",\"c\"]') FROM n");
    serve(BY_COLLECTION, false);
    assertThat(described.pids())
        .map(pid -> described.count("ship", pid))
        .containsExactly("1100", "1099", "1", "1");
  }

  @Test
  void keepsTheLastListWhileTheListingFailsAndTriesAgain() throws IOException {
    create(Engine.SQLITE);
    insert("a|A");
    serve(BY_COLLECTION, false);
    Path file = folder.resolve("texts.db");
    insert("b|B");
    database.run(
        "ALTER TABLE letter RENAME TO kept",
        "CREATE VIEW letter AS SELECT id, text, CASE WHEN id = 2 THEN abs(-9223372036854775808) ELSE collection END AS collection, name FROM kept");
    TestGateway.write(
        folder.resolve("gateway.yaml"),
        Files.readString(folder.resolve("gateway.yaml"))
            .replace("text: text", "text: text, id: id"));
    try (Log log = new Log()) {
      gateway.gateway().reload();
      assertThat(log.text()).contains("its values were not listed, so the last list stays");
    }
    assertThat(described.pids()).containsExactly("all", "hdl:1/a");

    Sqlite.run(file, "DROP VIEW letter; ALTER TABLE kept RENAME TO letter");
    Programs.await("it is listed again", () -> described.pids().contains("hdl:1/b"));
  }

  @Test
  void saysThatAChildIsNotKnownYetWhileItsBackendIsDown() {
    gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(
                    "{type: solr, url: 'http://127.0.0.1:"
                        + Programs.freePort()
                        + "/solr/a', text: t}")
                .replace("backend: only", "backend: only, for-each: {field: c, pid: 'c-{c}'}"));
    assertThat(new Described(gateway.fcs()).count("ship", "c-a")).isEqualTo("0 !fcs/1 !2 minimum");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      {field: colection, pid: 'a{colection}'};                         has no column "colection". Did you mean "collection"?
      {field: collection, pid: 'a{collection}', title: '{nme}'};       has no column "nme"
      {field: collection, pid: fixed};                                 needs a field in braces
      {field: collection, pid: 'a {collection}'};                      cannot hold a comma or a space
      {field: collection};                                             needs "pid"
      {field: collection, pid: 'a{collection}', languages: Klingonic}; cannot hold "Klingonic"
      {field: collection, pid: 'a{collection}', restriction: kind};    must be authOnly, personalIdentifier, or a field in braces
      {field: collection, pid: 'a{collection}', restriction: '{kind}'}; Add "authentication"
      """)
  void namesWhatIsWrongWithItsSettings(String forEach, String complaint) {
    create(Engine.SQLITE);
    assertThat(
            TestGateway.problems(
                folder,
                database.configuration("table: letter, text: text") + "    for-each: " + forEach))
        .singleElement()
        .asString()
        .startsWith("gateway.yaml:8:")
        .contains(complaint);
  }

  @Test
  void refusesABackendThatCannotListValues() {
    assertThat(
            TestGateway.problems(
                folder,
                TestGateway.serving(
                        "{type: opensearch, template: 'http://127.0.0.1:"
                            + Programs.freePort()
                            + "/{searchTerms}'}")
                    .replace(
                        "backend: only",
                        "backend: only, for-each: {field: title, pid: 'c-{title}'}")))
        .anyMatch(
            problem -> problem.contains("needs a backend that can list the values of \"title\""));
  }
}
