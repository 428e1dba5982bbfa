package org.fcsgateway.adapters.sql.fulltext;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.Fts5Table;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.Code;
import org.jspecify.annotations.Nullable;

/**
 * An FTS5 table of SQLite.
 *
 * @param link what equals its rowid in the table of texts
 * @param column the place of the text among its columns
 * @param within what confines a query to that column
 */
record Fts5Index(
    Database database, Table table, Fts5Table fts, String link, int column, String within)
    implements FullTextIndex {
  /**
   * Highlighting takes time by the square of a text's length, and cannot be cancelled. The gateway
   * marks a text of more bytes itself.
   */
  private static final int LONGEST_HIGHLIGHTED = 1 << 19;

  static Optional<FullTextIndex> find(Catalog catalog, Table table, @Nullable String name)
      throws SQLException {
    List<Fts5Table> wordsFirst =
        Fts5Table.all(catalog).stream()
            .sorted(Comparator.comparing(Fts5Table::hasTrigrams))
            .toList();
    for (Fts5Table fts : wordsFirst) {
      if (name != null ? fts.name().equalsIgnoreCase(name) : fts.covers(table, catalog)) {
        Relation own = catalog.table(fts.name());
        Optional<Column> text = own.column(table.text().name());
        String within =
            text.filter(any -> own.columns().size() > 1 && !fts.option("detail").equals("none"))
                .map(one -> quoted(one.name()) + " : ")
                .orElse("");
        return Optional.of(
            new Fts5Index(
                catalog.database(),
                table,
                fts,
                fts.link(table, catalog),
                text.map(own.columns()::indexOf).orElse(0),
                within));
      }
    }
    return Optional.empty();
  }

  @Override
  public String name() {
    return "the FTS5 table " + fts.name();
  }

  @Override
  public Sql finds(List<EngineWord> term, SearchedRows rows, Deadline deadline)
      throws SQLException {
    database.connected(deadline, connection -> tryOut(term, connection));
    return Sql.of(
        link + " IN (SELECT rowid FROM " + fts.sql() + " WHERE " + fts.sql() + " MATCH ?)",
        within + phrase(term));
  }

  /** A tokenizer keeps a word if a table that has nothing else finds it. */
  private boolean tryOut(List<EngineWord> term, Connection connection) throws SQLException {
    Matcher tokenizer =
        Pattern.compile("(?is)\\btokenize\\s*=\\s*((['\"`])(?:(?!\\2).|\\2\\2)*\\2|[^\\s,]*)")
            .matcher(fts.arguments());
    try (Statement statement = connection.createStatement()) {
      statement.execute(
          "CREATE VIRTUAL TABLE temp.fcs_trial USING fts5(text"
              + (tokenizer.find() ? ", " + tokenizer.group() : "")
              + ")");
      statement.execute("CREATE VIRTUAL TABLE temp.fcs_words USING fts5vocab(fcs_trial, instance)");
    }
    try (PreparedStatement insert =
            connection.prepareStatement("INSERT INTO fcs_trial (rowid, text) VALUES (?, ?)");
        PreparedStatement count =
            connection.prepareStatement("SELECT count(*) FROM fcs_words WHERE doc = ?")) {
      int tokens = 0;
      for (int i = 0; i < term.size(); i++) {
        insert.setInt(1, i);
        insert.setString(2, term.get(i).text());
        insert.executeUpdate();
        count.setInt(1, i);
        try (ResultSet counted = count.executeQuery()) {
          if (!counted.next() || counted.getInt(1) == 0) {
            throw term.get(i).dropped();
          }
          tokens += counted.getInt(1);
        }
      }
      if (tokens > 1 && fts.option("detail").matches("none|columns?")) {
        throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
            "phrase", "The database's full-text index cannot search for phrases.");
      }
      return true;
    }
  }

  @Override
  public Optional<Sql> highlighted(List<List<EngineWord>> terms) {
    String index = "fcs_index." + fts.sql();
    return Optional.of(
        Sql.of(
                "(SELECT highlight("
                    + index
                    + ", "
                    + column
                    + ", ?, ?) FROM "
                    + fts.sql()
                    + " fcs_index WHERE "
                    + index
                    + " MATCH ? AND fcs_index.rowid = "
                    + link
                    + ")",
                String.valueOf(START),
                String.valueOf(END),
                terms.stream().map(this::phrase).collect(joining(" OR ")))
            .inside(
                "CASE WHEN "
                    + table.dialect().size(table.text()).orElseThrow()
                    + " <= "
                    + LONGEST_HIGHLIGHTED
                    + " THEN ",
                " END"));
  }

  /** Trigrams run across spaces, and any string of them is a prefix. */
  private String phrase(List<EngineWord> term) {
    if (fts.hasTrigrams() && term.stream().limit(term.size() - 1L).anyMatch(EngineWord::isPrefix)) {
      throw Code.UNSUPPORTED_MASKING.refusal(
          null, "The database's full-text index has * at the end of a phrase only.");
    }
    return fts.hasTrigrams()
        ? quoted(term.stream().map(EngineWord::text).collect(joining(" ")))
        : term.stream()
            .map(word -> quoted(word.text()) + (word.isPrefix() ? "*" : ""))
            .collect(joining(" + "));
  }

  private static String quoted(String text) {
    return Catalog.quoted(text, "\"");
  }
}
