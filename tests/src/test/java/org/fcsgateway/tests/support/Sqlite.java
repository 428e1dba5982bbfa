package org.fcsgateway.tests.support;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;

/** Small SQLite files for tests. */
public final class Sqlite {
  private Sqlite() {}

  public static void run(Path file, String script) {
    try (Connection database = DriverManager.getConnection("jdbc:sqlite:" + file);
        Statement statement = database.createStatement()) {
      statement.executeUpdate("BEGIN; " + script + "; COMMIT");
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  /** Adds a table with the columns {@code id} and {@code text}. */
  public static void texts(Path file, String table, List<String> texts) {
    run(
        file,
        "CREATE TABLE "
            + table
            + " (id INTEGER PRIMARY KEY, text TEXT)"
            + texts.stream()
                .map(
                    text ->
                        "; INSERT INTO "
                            + table
                            + " (text) VALUES ('"
                            + text.replace("'", "''")
                            + "')")
                .collect(joining()));
  }
}
