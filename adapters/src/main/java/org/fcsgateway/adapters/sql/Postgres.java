package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * PostgreSQL's SQL. Its driver streams a result only within a transaction, as the pool provides.
 */
final class Postgres extends Dialect {
  /** In another encoding, asking for a character that the database cannot hold is an error. */
  private final boolean unicode;

  Postgres(boolean unicode) {
    this.unicode = unicode;
  }

  /** The best plan depends on how common the words are, so the server is not to keep one. */
  @Override
  Map<String, String> properties(long largestText) {
    return Map.of(
        "prepareThreshold",
        "0",
        "loginTimeout",
        "10",
        "ApplicationName",
        "FCS Gateway",
        "maxResultBuffer",
        String.valueOf(largestText + (16 << 20)));
  }

  @Override
  Dialect learn(Database database, Deadline deadline) throws SQLException {
    return new Postgres(
        database.strings(Sql.of("SHOW server_encoding"), deadline).contains("UTF8"));
  }

  @Override
  String asText(Column column) {
    return "CAST(" + column.sql() + " AS text)";
  }

  @Override
  String bounded(Column text, long largest) {
    return boundedByOctets(asText(text), largest);
  }

  @Override
  boolean isStorable(int c) {
    return isCharacter(c) && (unicode || c < 0x80);
  }

  @Override
  Optional<Sql> adjoins(Column column, String left, String right) {
    return unicode
        ? Optional.of(Sql.of(asText(column) + " ~ ?", left + "[" + SPACES + "]+" + right))
        : Optional.empty();
  }

  @Override
  String limit(int rows) {
    return " LIMIT " + rows;
  }

  @Override
  List<String> indexNames(Database database, Table table, Deadline deadline) {
    return table.relation().names(Column::isVector);
  }

  @Override
  Optional<FullTextIndex> index(
      Database database, Table table, @Nullable String name, Deadline deadline)
      throws SQLException {
    return VectorIndex.find(database, table, name, deadline);
  }

  @Override
  Optional<String> createIndex(Table table) {
    return Optional.of(
        "CREATE INDEX ON "
            + table.relation().from()
            + " USING gin (to_tsvector('simple', "
            + table.text().sql()
            + "));");
  }
}
