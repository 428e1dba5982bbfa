package org.fcsgateway.adapters.demo;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import org.fcsgateway.core.backend.Demo;

/** Builds the demo's database. */
public final class DemoCorpus implements Demo {
  private static final String SCHEMA =
      """
      CREATE TABLE sentence (id INTEGER PRIMARY KEY, language TEXT, genre TEXT, text TEXT);
      CREATE TABLE token (sentence INTEGER, position INTEGER, word TEXT, lemma TEXT, pos TEXT, PRIMARY KEY (sentence, position));
      CREATE INDEX token_word ON token (word);
      CREATE INDEX token_lemma ON token (lemma);
      CREATE TABLE entry (id INTEGER PRIMARY KEY, headword TEXT, pos TEXT, sound TEXT, language TEXT, genre TEXT, UNIQUE (headword, pos));
      CREATE TABLE sense (id INTEGER PRIMARY KEY, entry INTEGER, meaning TEXT, example TEXT, german TEXT, dutch TEXT);
      """;

  @Override
  public Path install(Path folder) throws IOException {
    try (Connection database =
            DriverManager.getConnection("jdbc:sqlite:" + folder.resolve("demo.db"));
        Statement statement = database.createStatement()) {
      database.setAutoCommit(false);
      statement.executeUpdate(SCHEMA);
      List<String> lines = bundled("sentences.tsv").lines().toList();
      for (int id = 1; id < lines.size(); id++) {
        add(database, id, lines.get(id).split("\t", -1));
      }

      for (String line : bundled("senses.tsv").lines().skip(1).toList()) {
        addSense(database, line.split("\t", -1));
      }
      database.commit();
    } catch (SQLException e) {
      throw new IOException("The demo's database cannot be written in " + folder, e);
    }
    return Files.writeString(folder.resolve("gateway.yaml"), bundled("gateway.yaml"));
  }

  private static void add(Connection database, int id, String[] columns) throws SQLException {
    insert(
        database,
        "INSERT INTO sentence VALUES (?, ?, ?, ?)",
        id,
        columns[0],
        columns[1],
        columns[2]);
    String[] words = columns[3].split(" ", -1);
    String[] lemmas = columns[4].split(" ", -1);
    String[] tags = columns[5].split(" ", -1);
    for (int i = 0; i < words.length; i++) {
      insert(
          database,
          "INSERT INTO token VALUES (?, ?, ?, ?, ?)",
          id,
          i + 1,
          words[i],
          lemmas[i],
          tags[i]);
    }
  }

  private static void addSense(Connection database, String[] columns) throws SQLException {
    insert(
        database,
        "INSERT OR IGNORE INTO entry VALUES (NULL, ?, ?, ?, 'eng', 'entries')",
        columns[0],
        columns[1],
        columns[2]);
    insert(
        database,
        "INSERT INTO sense SELECT NULL, id, ?, ?, ?, ? FROM entry WHERE headword = ? AND pos = ?",
        columns[3],
        columns[4],
        columns[5],
        columns[6],
        columns[0],
        columns[1]);
  }

  private static void insert(Connection database, String sql, Object... values)
      throws SQLException {
    try (PreparedStatement insert = database.prepareStatement(sql)) {
      for (int i = 0; i < values.length; i++) {
        insert.setObject(i + 1, values[i]);
      }
      insert.executeUpdate();
    }
  }

  private static String bundled(String name) throws IOException {
    try (InputStream file =
        requireNonNull(DemoCorpus.class.getResourceAsStream("/examples/demo/" + name))) {
      return new String(file.readAllBytes(), UTF_8);
    }
  }
}
