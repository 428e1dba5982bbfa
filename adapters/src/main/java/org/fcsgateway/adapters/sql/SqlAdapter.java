package org.fcsgateway.adapters.sql;

import java.net.URL;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.backend.Adapter;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.tokens.Layers;

/** Texts in a table of an SQL database. */
public final class SqlAdapter implements Adapter {
  static final Key<String> URL =
      Key.required(
          "url", Shapes.TEXT, "The JDBC address, such as jdbc:postgresql://localhost/letters.");
  static final Key<String> USER = Key.optional("user", Shapes.TEXT, "The database user.");
  static final Key<String> PASSWORD =
      Key.optional("password", Shapes.ANY_TEXT, "The user's password.");
  static final Key<String> TABLE =
      Key.optional("table", Shapes.TEXT, "The table or view that holds the texts.");
  static final Key<String> SELECT =
      Key.optional("select", Shapes.TEXT, "A SELECT statement that stands for the table.");
  static final Key<String> ID =
      Key.optional(
          "id", Shapes.TEXT, "The column that tells rows apart, if it is not the primary key.");
  static final Key<String> TEXT =
      Key.required("text", Shapes.TEXT, "The column that holds the text.");
  static final Key<String> FULLTEXT =
      Key.optional(
          "fulltext",
          Shapes.TEXT,
          "SQLite's FTS5 table or PostgreSQL's tsvector column, if it is not found by itself; or none.");
  static final Key<Duration> SURVEY_EVERY =
      Key.optional(
          "survey-every",
          Shapes.DURATION,
          "Keeps the full-text index in use while the table changes, and surveys it this often.");

  static final Key<Layers> LAYERS =
      Key.optional("layers", Layers.SHAPE, "FCS layers, each with its column in the token table.");

  /**
   * Rows are streamed, so {@code max-answer} bounds each one. Matching copies a text a few times.
   */
  static long largestText(Section section) {
    return Math.min(section.get(BackendSettings.MAX_ANSWER), Runtime.getRuntime().maxMemory() / 10);
  }

  @Override
  public String type() {
    return "sql";
  }

  @Override
  public List<Key<?>> keys() {
    return List.of(
        URL,
        USER,
        PASSWORD,
        TABLE,
        SELECT,
        ID,
        TEXT,
        FULLTEXT,
        SURVEY_EVERY,
        TokenTable.KEY,
        LAYERS);
  }

  @Override
  public BackendSettings.Match defaultMatch() {
    return BackendSettings.Match.EXACT;
  }

  @Override
  public Optional<Backend> open(BackendSettings settings) {
    Section section = settings.section();
    boolean sound = true;
    if (section.has(TABLE) == section.has(SELECT)) {
      section
          .place()
          .reject(
              section.has(TABLE)
                  ? "has both \"table\" and \"select\". Remove one of them."
                  : "needs \"table\" or \"select\", to say where the texts are.");
      sound = false;
    }
    sound &=
        settings.requires(
            BackendSettings.Match.EXACT,
            "the gateway always checks a database's rows, and \"unit: record\" gives one hit for each");
    if (section.has(TokenTable.KEY) != section.has(LAYERS)) {
      section
          .place()
          .reject(
              "needs both \"tokens\" and \"layers\" for Advanced Search, as in tokens: {table: token, sentence: sentence_id, position: position} and layers: {text: word, lemma: lemma}.");
      sound = false;
    }
    Optional<Address> address = Address.read(section);
    // One connection for each search, and one for the survey of the full-text index.
    int connections = section.get(BackendSettings.CONCURRENT) + 1;
    return sound
        ? address.map(
            found -> new SqlBackend(settings, new Database(settings.name(), found, connections)))
        : Optional.empty();
  }

  @Override
  public Optional<Draft> recognise(Lead lead) {
    return Prospect.recognise(lead, keys());
  }
}
