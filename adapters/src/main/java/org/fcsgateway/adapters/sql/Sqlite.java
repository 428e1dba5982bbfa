package org.fcsgateway.adapters.sql;

import com.zaxxer.hikari.HikariConfig;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Deadline;
import org.jspecify.annotations.Nullable;

/** SQLite's SQL. */
final class Sqlite extends Dialect {
  private static final int SQLITE_ERROR = 1;

  /** Mode 1 opens the file for reading alone, and never creates it. */
  @Override
  Map<String, String> properties(long largestText) {
    return Map.of("open_mode", "1", "busy_timeout", "5000");
  }

  @Override
  void configure(HikariConfig pool) {
    pool.setAutoCommit(true);
  }

  /** In double quotes, the name of a column that has gone would be read as a string. */
  @Override
  String quote(DatabaseMetaData database) {
    return "`";
  }

  @Override
  boolean blamesStatement(SQLException failure) {
    return failure.getErrorCode() == SQLITE_ERROR;
  }

  @Override
  Optional<String> rowNumber() {
    return Optional.of("rowid");
  }

  @Override
  boolean sortsNullsFirst() {
    return true;
  }

  @Override
  String asText(Column column) {
    // Programs store whole numbers in such columns to allow for gaps, and the year is 1650, not
    // 1650.0.
    return (column.typeName().matches("(?i)REAL|FLOAT|DOUBLE.*")
            ? "CAST(iif(%1$s = CAST(%1$s AS INTEGER), CAST(%1$s AS INTEGER), %1$s) AS TEXT)"
            : "CAST(%s AS TEXT)")
        .formatted(column.sql());
  }

  @Override
  String exact(Column column) {
    return asText(column) + " COLLATE BINARY";
  }

  @Override
  boolean canLookUp(Column column, List<String> values) {
    // A column without a type may hold the number 1, which does not equal the string.
    return column.typeName().matches("(?i).*(CHAR|TEXT).*")
        || (!column.isBinary()
            && values.stream().noneMatch(value -> value.matches("(?s)-?[0-9].*|-?I(nf?)?")));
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
    return Sql.of("instr(" + column.sql() + ", ?) > 0", needle);
  }

  @Override
  Sql startsWith(String expression, String start) {
    return Sql.of(expression + " GLOB ?", start.replaceAll("[*?\\[]", "[$0]") + "*");
  }

  /** GLOB knows no repetition, and stops at a NUL character. */
  @Override
  Optional<Sql> adjoins(Column column, String left, String right) {
    String text = asText(column);
    String space = "[" + SPACES + "]";
    return Optional.of(
        Sql.of(
            "(" + text + " GLOB ? OR " + text + " GLOB ? OR instr(" + text + ", char(0)) > 0)",
            "*" + left + space + right + "*",
            "*" + left + space + space + "*"));
  }

  @Override
  String limit(int rows) {
    return " LIMIT " + rows;
  }

  @Override
  List<String> indexNames(Database database, Table table, Deadline deadline) throws SQLException {
    return List.copyOf(Fts5Index.declarations(database, deadline).keySet());
  }

  @Override
  Optional<FullTextIndex> index(
      Database database, Table table, @Nullable String name, Deadline deadline)
      throws SQLException {
    return Fts5Index.find(database, table, name, deadline);
  }

  @Override
  Optional<String> createIndex(Table table) {
    String fts = Catalog.quoted(table.relation().table() + "_fts", "\"");
    String rowid =
        table.id().isInteger() ? ", content_rowid=" + Catalog.quoted(table.id().name(), "'") : "";
    return Optional.of(
        "CREATE VIRTUAL TABLE %1$s USING fts5(%2$s, content=%3$s%4$s); INSERT INTO %1$s(%1$s) VALUES ('rebuild');"
            .formatted(
                fts,
                Catalog.quoted(table.text().name(), "\""),
                Catalog.quoted(String.valueOf(table.relation().table()), "'"),
                rowid));
  }
}
