package org.fcsgateway.adapters.sql.dialect;

import static java.util.stream.Collectors.joining;

import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** SQLite's SQL. */
public final class Sqlite extends KnownDialect {
  private static final int SQLITE_ERROR = 1;
  private static final String INVISIBLE_CODES =
      INVISIBLE.codePoints().mapToObj(String::valueOf).collect(joining(","));

  /** Mode 1 opens the file for reading alone, and never creates it. */
  @Override
  public Map<String, String> properties(long largestText) {
    return Map.of("open_mode", "1", "busy_timeout", "5000");
  }

  /** In double quotes, the name of a column that has gone would be read as a string. */
  @Override
  public String quote(DatabaseMetaData database) {
    return "`";
  }

  @Override
  public boolean blamesStatement(SQLException failure) {
    return failure.getErrorCode() == SQLITE_ERROR;
  }

  @Override
  public Optional<String> rowNumber() {
    return Optional.of("rowid");
  }

  @Override
  public boolean sortsNullsFirst() {
    return true;
  }

  @Override
  public String asText(Column column) {
    // Programs store whole numbers in such columns to allow for gaps, and the year is 1650, not
    // 1650.0.
    return (column.typeName().matches("(?i)REAL|FLOAT|DOUBLE.*")
            ? "CAST(iif(%1$s = CAST(%1$s AS INTEGER), CAST(%1$s AS INTEGER), %1$s) AS TEXT)"
            : "CAST(%s AS TEXT)")
        .formatted(column.sql());
  }

  @Override
  public String exact(Column column) {
    return asText(column) + " COLLATE BINARY";
  }

  @Override
  public boolean canLookUp(Column column, List<String> values) {
    // A column without a type may hold the number 1, which does not equal the string.
    return column.typeName().matches("(?i).*(CHAR|TEXT).*")
        || (!column.isBinary()
            && values.stream().noneMatch(value -> value.matches("(?s)-?[0-9].*|-?I(nf?)?")));
  }

  @Override
  public Sql contains(Column column, String needle) {
    return Sql.of("instr(" + column.sql() + ", ?) > 0", needle);
  }

  @Override
  public Sql startsWith(String expression, String start) {
    return Sql.of(expression + " GLOB ?", start.replaceAll("[*?\\[]", "[$0]") + "*");
  }

  /** GLOB knows no repetition, and stops at a NUL character. */
  @Override
  public Optional<Sql> adjoins(Column column, String left, String right) {
    String text = asText(column);
    String space = "[" + SPACES + "]";
    return Optional.of(
        Sql.of(
            "(" + text + " GLOB ? OR " + text + " GLOB ? OR instr(" + text + ", char(0)) > 0)",
            "*" + left + space + right + "*",
            "*" + left + space + space + "*"));
  }

  /** The first test spares texts in ASCII the slow one. GLOB does not look past a NUL character. */
  @Override
  public Optional<String> holdsInvisible(Column column) {
    return Optional.of(
        "(length(CAST(%1$s AS BLOB)) > length(%2$s) AND (%2$s GLOB '*[' || char(%3$s) || ']*' OR instr(%2$s, char(0)) > 0))"
            .formatted(column.sql(), asText(column), INVISIBLE_CODES));
  }

  @Override
  public Optional<Sql> spells(Column column, List<String> classes) {
    return Optional.of(Sql.of(asText(column) + " GLOB ?", "*" + bracketed(classes) + "*"));
  }

  @Override
  public Optional<Sql> listsAny(Column column, List<String> values) {
    return Optional.of(
        Sql.in("CAST(fcs_member.atom AS TEXT)", values)
            .inside(
                "EXISTS (SELECT 1 FROM (SELECT iif(json_valid(%1$s) AND %1$s LIKE '[%%', %1$s, '[]') AS fcs_list), json_tree(fcs_list) fcs_member WHERE "
                    .formatted(asText(column)),
                ")"));
  }
}
