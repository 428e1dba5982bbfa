package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

@Slow
class SettingsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Engine.class)
  void namesWhatTheDatabaseLacks(Engine engine) {
    TestDatabase database =
        engine
            .create(folder)
            .texts("letter", List.of("cat"))
            .run("CREATE VIEW bare AS SELECT text FROM letter");
    Map<String, String> cases =
        Map.of(
            "table: leter, text: text", "no table \"leter\". Did you mean \"letter\"?",
            "table: letter, text: content",
                "table \"letter\" has no column \"content\". Its text columns are: text.",
            "table: letter, text: text, id: number",
                "has no column \"number\". Its columns are: id, text.",
            "table: letter, text: text, link: 'http://example.org/{idd}'",
                "has no column \"idd\". Did you mean \"id\"?",
            "table: bare, text: text", "has no primary key of one column. Set \"id\"",
            "select: SELECT nothing FROM letter, text: text", "the database rejects the \"select\"",
            "table: letter, text: text, fulltext: words", "\"fulltext\" names \"words\"",
            "text: text", "needs \"table\" or \"select\"",
            "table: letter, text: text, match: backend",
                "cannot be \"backend\" without a full-text index");
    cases.forEach(
        (settings, message) ->
            assertThat(TestGateway.problems(folder, database.configuration(settings)))
                .as(settings)
                .singleElement()
                .asString()
                .startsWith("gateway.yaml:2: ")
                .containsIgnoringCase(message));
    assertThat(
            TestGateway.problems(
                folder,
                database.configuration("table: letter, text: text") + "    filter: town = 1\n"))
        .singleElement()
        .asString()
        .startsWith("gateway.yaml:8: the database rejects the filter");
  }

  @ParameterizedTest
  @EnumSource(names = {"POSTGRESQL", "MARIADB"})
  void namesAWrongLoginOrDatabase(Engine engine) {
    TestDatabase right = engine.create(folder);
    assertThat(problem(new TestDatabase(engine, right.url(), right.user(), "mistaken")))
        .contains("refuses the login")
        .doesNotContain("mistaken");
    assertThat(problem(new TestDatabase(engine, right.url() + "x", right.user(), right.password())))
        .contains("names no database");
  }

  @Test
  void namesAMissingFileOrDriver() {
    TestGateway.write(folder.resolve("notes.txt"), "These are notes, and no database. ".repeat(20));
    assertThat(problem(new TestDatabase(Engine.SQLITE, "jdbc:sqlite:gone.db", "any", "")))
        .contains("gone.db, which is no file");
    assertThat(folder.resolve("gone.db")).doesNotExist();
    assertThat(problem(new TestDatabase(Engine.SQLITE, "jdbc:sqlite:notes.txt", "any", "")))
        .contains("no SQLite database");
    assertThat(problem(new TestDatabase(Engine.H2, "jdbc:unheard:of", "any", "")))
        .contains("the folder \"drivers\"");
  }

  private String problem(TestDatabase database) {
    List<String> problems =
        TestGateway.problems(folder, database.configuration("table: t, text: text"));
    assertThat(problems).hasSize(1);
    return problems.get(0);
  }
}
