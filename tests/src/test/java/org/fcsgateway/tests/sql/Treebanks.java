package org.fcsgateway.tests.sql;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;

/**
 * The shared treebanks as the tables {@code sentence}, {@code document} and {@code token} of
 * make-db.
 */
public final class Treebanks {
  /** The values of the column {@code corpus}. */
  public static final List<String> CORPORA = List.of("en", "de", "ru");

  /** The settings for Advanced Search. */
  public static final String TOKENS =
      "timeout: 60s, tokens: {table: token, sentence: sentence_id, position: position}, layers: {text: word, lemma: lemma, pos: pos}";

  private Treebanks() {}

  /** A treebank's sentences as running text. */
  public static List<String> texts(String corpus) throws IOException {
    return Files.readAllLines(file(corpus)).stream()
        .filter(line -> line.startsWith("# text = "))
        .map(line -> Characters.squeeze(line.substring(9)))
        .toList();
  }

  public static Path file(String corpus) {
    return Needs.shared(
        "corpora/" + corpus + (corpus.equals("en") ? "_ewt" : "_gsd") + "-ud-dev.conllu");
  }

  /** A new database in which {@code sentence} has the engine's default full-text index. */
  public static TestDatabase load(Engine engine, Path folder) {
    Path file = folder.resolve("treebanks.db");
    Programs.tool("make-db", file, file("en"), file("de"), file("ru"));
    TestDatabase source = new TestDatabase(Engine.SQLITE, "jdbc:sqlite:" + file, "any", "");
    if (engine == Engine.SQLITE) {
      return source;
    }
    TestDatabase target =
        engine
            .create(folder)
            .run(
                "CREATE TABLE sentence (id INTEGER PRIMARY KEY, corpus VARCHAR(10), sent_id VARCHAR(200), text TEXT)",
                "CREATE TABLE document (id INTEGER PRIMARY KEY, corpus VARCHAR(10), name VARCHAR(200), text "
                    + engine.textType()
                    + ")",
                "CREATE TABLE token (sentence_id INTEGER, position INTEGER, word VARCHAR(600), lemma VARCHAR(600), pos VARCHAR(10), PRIMARY KEY (sentence_id, position))");
    for (String table : List.of("sentence", "document", "token")) {
      target.insert(table, rows(source, table));
    }
    return target
        .run("CREATE INDEX token_word ON token (word)", "CREATE INDEX token_lemma ON token (lemma)")
        .index("sentence");
  }

  /** Serves the sentences as the resource {@code all}, with one child for each corpus. */
  public static String configuration(TestDatabase database, String further) {
    return database.configuration("table: sentence, text: text, unit: record, " + further)
        + "    resources:\n"
        + CORPORA.stream()
            .map(
                corpus ->
                    "      - {pid: %1$s, title: %1$s, filter: {corpus: %1$s}}\n".formatted(corpus))
            .collect(joining());
  }

  /** Loads and serves them, either live or from a snapshot that is ready. */
  static TestGateway serve(Engine engine, Path folder, String further, boolean snapshot) {
    TestGateway gateway =
        TestGateway.start(
            folder, configuration(load(engine, folder), further + ", snapshot: " + snapshot));
    if (snapshot) {
      gateway.fcs().awaitSnapshot();
    }
    return gateway;
  }

  private static List<List<Object>> rows(TestDatabase source, String table) {
    try (Connection connection = source.connect();
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery("SELECT * FROM " + table)) {
      List<List<Object>> rows = new ArrayList<>();
      while (result.next()) {
        List<Object> row = new ArrayList<>();
        for (int i = 1; i <= result.getMetaData().getColumnCount(); i++) {
          row.add(result.getObject(i));
        }
        rows.add(row);
      }
      return rows;
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }
}
