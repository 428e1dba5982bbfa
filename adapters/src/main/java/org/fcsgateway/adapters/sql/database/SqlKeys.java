package org.fcsgateway.adapters.sql.database;

import java.time.Duration;
import java.util.List;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.tokens.Layers;

/** The settings of an SQL backend. */
public final class SqlKeys {
  /** The value of {@code fulltext} that turns indexes off. */
  public static final String NO_INDEX = "none";

  public static final Key<String> URL =
      Key.required(
          "url", Shapes.TEXT, "The JDBC address, such as jdbc:postgresql://localhost/letters.");
  public static final Key<String> USER = Key.optional("user", Shapes.TEXT, "The database user.");
  public static final Key<String> PASSWORD =
      Key.optional("password", Shapes.ANY_TEXT, "The user's password.");
  public static final Key<String> TABLE =
      Key.optional("table", Shapes.TEXT, "The table or view that holds the texts.");
  public static final Key<String> SELECT =
      Key.optional("select", Shapes.TEXT, "A SELECT statement that stands for the table.");
  public static final Key<List<String>> ID =
      Key.optional(
          "id",
          Shapes.listOf(Shapes.TEXT),
          "The column or columns that tell rows apart, if not the primary key.");
  public static final Key<String> TEXT =
      Key.required("text", Shapes.TEXT, "The column that holds the text.");
  public static final Key<String> FULLTEXT =
      Key.optional(
          "fulltext",
          Shapes.TEXT,
          "For match: backend, SQLite's FTS5 table or PostgreSQL's tsvector column, if it is not found by itself.");
  public static final Key<Duration> SURVEY_EVERY =
      Key.optional("survey-every", Shapes.DURATION, "Has no effect, and can be removed.");

  public static final Key<Layers> LAYERS =
      Key.optional(
          "layers",
          BackendSettings.LAYERS.shape(),
          "FCS layers, each with its column in the token table, or its attribute in XML.");

  /**
   * Rows are streamed, so {@code max-answer} bounds each one. Matching copies a text a few times.
   */
  public static long largestText(Section section) {
    return Math.min(section.get(BackendSettings.MAX_ANSWER), Runtime.getRuntime().maxMemory() / 10);
  }

  private SqlKeys() {}
}
