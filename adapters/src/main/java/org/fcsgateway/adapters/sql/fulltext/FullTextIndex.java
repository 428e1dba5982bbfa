package org.fcsgateway.adapters.sql.fulltext;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.MariaDb;
import org.fcsgateway.adapters.sql.dialect.Postgres;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.adapters.sql.table.Fts5Table;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Deadline;
import org.jspecify.annotations.Nullable;

/** A database's own index of the words in a table. */
public sealed interface FullTextIndex permits Fts5Index, VectorIndex, MatchIndex {
  /** What an engine is told to put around a highlight. */
  char START = '\u0001';

  char END = '\u0002';

  /** The rows that a search is confined to. */
  interface SearchedRows {
    boolean anyMeets(Sql condition) throws SQLException;
  }

  /** The index with a name, or else one that covers the text. */
  static Optional<FullTextIndex> find(Catalog catalog, Table table, @Nullable String name)
      throws SQLException {
    if (table.dialect() instanceof Postgres) {
      return VectorIndex.find(catalog, table, name);
    }
    return table.dialect() instanceof MariaDb
        ? MatchIndex.find(catalog, table)
        : Fts5Index.find(catalog, table, name);
  }

  /** The names that the setting {@code fulltext} may have. */
  static List<String> names(Catalog catalog, Table table) throws SQLException {
    return table.dialect() instanceof Postgres
        ? table.relation().names(Column::isVector)
        : Fts5Table.all(catalog).stream().map(Fts5Table::name).toList();
  }

  /** The statement that gives a table such an index, if its text can have one. */
  static Optional<String> creation(Catalog catalog, Table table) throws SQLException {
    if (!catalog.isTable(table.relation())) {
      return Optional.empty();
    }
    if (table.dialect() instanceof Sqlite) {
      return catalog.rowNumber(table.relation()).map(any -> Fts5Table.creation(table, "_fts", ""));
    }
    String statement =
        table.dialect() instanceof Postgres
            ? "CREATE INDEX ON %s USING gin (to_tsvector('simple', %s));"
            : table.dialect() instanceof MariaDb ? "ALTER TABLE %s ADD FULLTEXT (%s);" : "";
    return Optional.of(statement.formatted(table.relation().from(), table.text().sql()))
        .filter(written -> !written.isEmpty() && table.text().isText());
  }

  /** How messages call it. */
  String name();

  /**
   * True for the rows in which the engine finds a term. Refuses one of which it would drop a word.
   *
   * @param rows the only ones that it may look at to learn that
   */
  Sql finds(List<EngineWord> term, SearchedRows rows, Deadline deadline) throws SQLException;

  /**
   * True for the rows that may have a term although the engine does not find it, if there can be
   * any.
   */
  default Optional<Sql> overlooks(List<EngineWord> term) {
    return Optional.empty();
  }

  /**
   * A row's text with the terms between {@link #START} and {@link #END}, if the engine can tell.
   */
  default Optional<Sql> highlighted(List<List<EngineWord>> terms) {
    return Optional.empty();
  }
}
