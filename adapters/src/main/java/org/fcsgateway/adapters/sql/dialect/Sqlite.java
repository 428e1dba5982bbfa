package org.fcsgateway.adapters.sql.dialect;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.fcsgateway.core.text.Characters;

/** SQLite's SQL. */
public final class Sqlite extends KnownDialect {
  private static final int SQLITE_ERROR = 1;
  private static final Pattern NUMBER = Pattern.compile("(?s)-?[0-9].*|-?I(nf?)?");
  private static final String INVISIBLE_CODES =
      INVISIBLE.codePoints().mapToObj(String::valueOf).collect(joining(","));

  private static final Pattern RANGE_BEYOND_ASCII = Pattern.compile("\\P{ASCII}-\\P{ASCII}");
  private static final String HOLDS_INVISIBLE = "fcs_holds_invisible";

  /**
   * A longer text is tested in pieces of this many bytes, which overlap by more than any pattern.
   */
  private static final int PIECE = 1 << 20;

  private static final int OVERLAP = 1024;

  /** GLOB takes fifty times as long to find a character of a class. */
  private static final class HoldsInvisible extends org.sqlite.Function {
    @Override
    protected void xFunc() throws SQLException {
      String text = requireNonNullElse(value_text(0), "");
      boolean holds = false;
      for (int at = 0; at < text.length() && !holds; at++) {
        char c = text.charAt(at);
        holds = c == 0 || (c > 0x7F && Characters.isInvisible(text.codePointAt(at)));
      }
      result(holds ? 1 : 0);
    }
  }

  @Override
  public Connection equip(Connection connection) throws SQLException {
    org.sqlite.Function.create(
        connection,
        HOLDS_INVISIBLE,
        new HoldsInvisible(),
        1,
        org.sqlite.Function.FLAG_DETERMINISTIC);
    return connection;
  }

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
        || (!column.isBinary() && values.stream().noneMatch(NUMBER.asMatchPredicate()));
  }

  /** SQLite notices a cancellation only at a jump, such as that after a test which has failed. */
  @Override
  public Sql contains(Column column, String needle) {
    return Sql.of("iif(ifnull(instr(" + column.sql() + ", ?), 0) = 0, 0, 1)", needle);
  }

  @Override
  public Sql startsWith(String expression, String start) {
    return Sql.of(expression + " GLOB ?", start.replaceAll("[*?\\[]", "[$0]") + "*");
  }

  /** GLOB knows no repetition, and stops at a NUL character. */
  @Override
  public Optional<Sql> adjoins(Column column, String left, String right) {
    String space = "[" + SPACES + "]";
    return Optional.of(
        inAnyPiece(
            column,
            text ->
                Sql.of(
                    "("
                        + text
                        + " GLOB ? OR "
                        + text
                        + " GLOB ? OR instr("
                        + text
                        + ", char(0)) > 0)",
                    "*" + left + space + right + "*",
                    "*" + left + space + space + "*")));
  }

  /** Nothing can cancel a function once it runs, so none is given a long text at once. */
  private Sql inAnyPiece(Column column, Function<String, Sql> test) {
    String size = "octet_length(" + column.sql() + ")";
    return test.apply(asText(column))
        .inside("CASE WHEN ifnull(" + size + ", 0) <= " + PIECE + " THEN ", "")
        .then(
            test.apply(
                    "CAST(substr(CAST(%s AS BLOB), fcs_at, %s) AS TEXT)"
                        .formatted(column.sql(), PIECE + OVERLAP))
                .inside(
                    "ELSE EXISTS (WITH RECURSIVE fcs_pieces (fcs_at) AS (SELECT 1 UNION ALL SELECT fcs_at + %1$s FROM fcs_pieces WHERE fcs_at + %1$s <= %2$s) SELECT 1 FROM fcs_pieces WHERE "
                        .formatted(PIECE, size),
                    ") END"));
  }

  /**
   * The first test spares texts in ASCII the other. A NUL counts, since GLOB does not look past it.
   */
  @Override
  public Optional<String> holdsInvisible(Column column) {
    return Optional.of(
        "("
            + beyondAscii(column)
            + " AND "
            + inAnyPiece(column, text -> Sql.of(HOLDS_INVISIBLE + "(" + text + ")")).text()
            + ")");
  }

  private String beyondAscii(Column column) {
    return "octet_length(" + column.sql() + ") > length(CAST(" + column.sql() + " AS TEXT))";
  }

  /**
   * The same for a partial index, which each program that writes must be able to keep up. An index
   * is known by this very text.
   */
  public String holdsInvisibleInPlainSql(Column column) {
    return "(length(CAST(%1$s AS BLOB)) > length(%2$s) AND (%2$s GLOB '*[' || char(%3$s) || ']*' OR instr(%2$s, char(0)) > 0))"
        .formatted(column.sql(), asText(column), INVISIBLE_CODES);
  }

  /** Classes are slow, so a text in ASCII is first asked for the one spelling that it can have. */
  @Override
  public Optional<Sql> spells(Column column, List<String> classes) {
    Sql test = inAnyPiece(column, text -> Sql.of(text + " GLOB ?", "*" + bracketed(classes) + "*"));
    List<String> inAscii = classes.stream().map(Sqlite::lowerAsciiMembers).toList();
    if (inAscii.contains("")) {
      return Optional.of(Sql.all(List.of(Sql.of(beyondAscii(column)), test)));
    }
    Sql quick =
        Sql.of(
            "(" + beyondAscii(column) + " OR instr(lower(" + asText(column) + "), ?) > 0)",
            String.join("", inAscii));
    return Optional.of(
        inAscii.stream().allMatch(letter -> letter.length() == 1)
            ? Sql.all(List.of(quick, test))
            : test);
  }

  private static String lowerAsciiMembers(String members) {
    return RANGE_BEYOND_ASCII
        .matcher(members)
        .replaceAll("")
        .chars()
        .filter(c -> c < 0x80)
        .map(Character::toLowerCase)
        .distinct()
        .mapToObj(Character::toString)
        .collect(joining());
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
