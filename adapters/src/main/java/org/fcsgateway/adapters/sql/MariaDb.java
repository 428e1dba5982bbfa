package org.fcsgateway.adapters.sql;

import com.zaxxer.hikari.HikariConfig;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * The SQL of MariaDB and MySQL, whose usual collations ignore case, accents and trailing spaces.
 */
final class MariaDb extends Dialect {
  /** The error for a string that a column's character set lacks. */
  static final int MIXED_COLLATIONS = 1267;

  @Override
  Map<String, String> properties(long largestText) {
    return Map.of("connectTimeout", "10000", "tinyInt1isBit", "false", "yearIsDateType", "false");
  }

  @Override
  void configure(HikariConfig pool) {
    pool.setConnectionInitSql("SET SESSION TRANSACTION READ ONLY");
  }

  @Override
  boolean sortsNullsFirst() {
    return true;
  }

  @Override
  String asText(Column column) {
    return "CONVERT("
        + column.sql()
        + (column.typeName().equals("BIT") ? " + 0" : "")
        + " USING utf8mb4)";
  }

  @Override
  String exact(Column column) {
    return "CAST(" + asText(column) + " AS BINARY)";
  }

  /** Comparing a column with a character that its character set lacks is an error. */
  @Override
  boolean canLookUp(Column column, List<String> values) {
    return column.isText() && values.stream().flatMapToInt(String::chars).allMatch(c -> c < 0x80);
  }

  @Override
  String bounded(Column text, long largest) {
    return boundedByOctets(text.sql(), largest);
  }

  @Override
  boolean isStorable(int c) {
    return isCharacter(c);
  }

  @Override
  Sql contains(Column column, String needle) {
    return like(asText(column) + " COLLATE utf8mb4_bin", needle);
  }

  @Override
  String limit(int rows) {
    return " LIMIT " + rows;
  }

  @Override
  Optional<FullTextIndex> index(
      Database database, Table table, @Nullable String name, Deadline deadline)
      throws SQLException {
    return MatchIndex.find(database, table, deadline);
  }

  @Override
  Optional<String> createIndex(Table table) {
    return Optional.of(
        "ALTER TABLE " + table.relation().from() + " ADD FULLTEXT (" + table.text().sql() + ");");
  }
}
