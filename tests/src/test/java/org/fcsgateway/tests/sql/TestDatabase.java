package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.TestGateway;

/** A database that a test may write to. */
public record TestDatabase(Engine engine, String url, String user, String password) {
  public Connection connect() throws SQLException {
    return DriverManager.getConnection(
        url + (engine == Engine.MARIADB ? "?sslMode=disable" : ""), user, password);
  }

  public TestDatabase run(String... statements) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement()) {
      for (String sql : statements) {
        statement.execute(sql);
      }
      return this;
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  /** The first column of the first row. */
  public long number(String query) {
    try (Connection connection = connect();
        Statement statement = connection.createStatement();
        ResultSet result = statement.executeQuery(query)) {
      assertThat(result.next()).as(query).isTrue();
      return result.getLong(1);
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  public TestDatabase insert(String table, List<? extends List<?>> rows) {
    String sql = "INSERT INTO " + table + " VALUES (?" + ", ?".repeat(rows.get(0).size() - 1) + ")";
    try (Connection connection = connect();
        PreparedStatement statement = connection.prepareStatement(sql)) {
      connection.setAutoCommit(false);
      for (List<?> row : rows) {
        for (int i = 0; i < row.size(); i++) {
          statement.setObject(i + 1, row.get(i));
        }
        statement.addBatch();
      }
      statement.executeBatch();
      connection.commit();
      return this;
    } catch (SQLException e) {
      throw new AssertionError(e);
    }
  }

  /** Adds a table with the columns {@code id}, from 1, and {@code text}. */
  public TestDatabase texts(String table, List<String> texts) {
    return run("CREATE TABLE "
            + table
            + " (id INTEGER PRIMARY KEY, text "
            + engine.textType()
            + ")")
        .insert(
            table,
            IntStream.range(0, texts.size())
                .mapToObj(i -> Arrays.<Object>asList(i + 1, texts.get(i)))
                .toList());
  }

  /**
   * Gives a table's column {@code text} the engine's full-text index, with its default settings.
   */
  public TestDatabase index(String table) {
    return switch (engine) {
      case SQLITE ->
          run(
              "CREATE VIRTUAL TABLE %1$s_fts USING fts5(text, content='%1$s', content_rowid='id')"
                  .formatted(table),
              "INSERT INTO %1$s_fts(%1$s_fts) VALUES ('rebuild')".formatted(table));
      case POSTGRESQL ->
          run(
              "CREATE INDEX ON " + table + " USING gin (to_tsvector('english', text))",
              "ANALYZE " + table);
      case MARIADB -> run("ALTER TABLE " + table + " ADD FULLTEXT (text)");
      case H2 -> this;
    };
  }

  /** Gives a table's column {@code text} the trigram index that the manual describes. */
  public TestDatabase trigrams(String table) {
    return engine == Engine.POSTGRESQL
        ? run(
            "CREATE EXTENSION pg_trgm",
            "CREATE INDEX ON " + table + " USING gin (text gin_trgm_ops)",
            "ANALYZE " + table)
        : run(
            Stream.of(
                    "CREATE VIRTUAL TABLE T_grams USING fts5(text, content=T, content_rowid=id, tokenize=trigram, detail=none)",
                    "INSERT INTO T_grams(T_grams) VALUES ('rebuild')",
                    "CREATE TRIGGER T_in AFTER INSERT ON T BEGIN INSERT INTO T_grams(rowid, text) VALUES (new.id, new.text); END",
                    "CREATE TRIGGER T_up AFTER UPDATE ON T BEGIN INSERT INTO T_grams(rowid, text) VALUES (new.id, new.text); END")
                .map(sql -> sql.replaceAll("\\bT(?=_|\\b)", table))
                .toArray(String[]::new));
  }

  /** The first settings of a backend, for a mapping in braces. */
  public String settings() {
    return "type: sql, url: '%s', user: '%s', password: '%s'".formatted(url, user, password);
  }

  /** A configuration with one backend, on line 2, and one resource, whose keys can be continued. */
  public String configuration(String further) {
    return """
        backends:
          texts: {%s, %s}
        resources:
          - pid: all
            title: All
            languages: [eng]
            backend: texts
        """
        .formatted(settings(), further);
  }

  /** Serves it without a cache, either live or from a snapshot that is ready. */
  public TestGateway serve(Path folder, String settings, boolean snapshot) {
    return serve(folder, settings, "", snapshot);
  }

  /** The same, with further keys of the resource. */
  public TestGateway serve(Path folder, String settings, String resource, boolean snapshot) {
    TestGateway gateway =
        TestGateway.start(
            folder,
            "cache: false\n" + configuration(settings + ", snapshot: " + snapshot) + resource);
    if (snapshot) {
      gateway.fcs().awaitSnapshot();
    }
    return gateway;
  }
}
