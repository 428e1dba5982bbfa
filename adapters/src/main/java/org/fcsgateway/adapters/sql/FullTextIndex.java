package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.query.Condition;

/**
 * A database's own index of the words in a table. What it misses is found out by a {@link Survey}.
 */
sealed interface FullTextIndex permits Fts5Index, VectorIndex, MatchIndex {
  /**
   * A way to some of a table's rows.
   *
   * @param key equals the table's key, and orders the rows most cheaply
   */
  record Access(Sql from, String key, Sql condition) {
    static Access where(Table table, Sql condition) {
      return new Access(Sql.of(table.relation().from()), table.key(), condition);
    }
  }

  /** How the log calls it. */
  String name();

  /** The rows in which the index finds the words. */
  Access access(Condition<String> words);

  /** Whether the word may be put to the index at all. */
  boolean accepts(String word, Deadline deadline) throws SQLException;

  /** What {@link #examine} needs of a row beside its text. */
  List<String> evidence();

  /** Notes each word of these rows under which the index does not find its row. */
  void examine(List<Row> rows, BlindSpots missed, Deadline deadline) throws SQLException;

  /**
   * Cheap, and different after any change to the table. Empty while a change could go unnoticed.
   */
  Optional<String> stamp(Deadline deadline) throws SQLException;

  /** A checksum of the table, for engines whose stamp also moves with changes elsewhere. */
  default Optional<String> checksum(Deadline deadline) throws SQLException {
    return Optional.empty();
  }
}
