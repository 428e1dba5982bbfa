package org.fcsgateway.adapters.sql.dialect;

import static java.util.stream.Collectors.joining;

import com.zaxxer.hikari.HikariConfig;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Seams;

/** How a kind of database spells what the adapter needs. This class itself writes portable SQL. */
public sealed class Dialect permits KnownDialect {
  /** White space as the rules for hits define it, and footnotes' digits, for a character class. */
  static final String SPACES =
      IntStream.rangeClosed(0, 0x3000)
          .filter(c -> Characters.isSpace(c) || Seams.isSuperscript(c))
          .mapToObj(Character::toString)
          .collect(joining());

  public static Dialect of(String url) {
    return switch (url.split(":", 3)[1]) {
      case "sqlite" -> new Sqlite();
      case "postgresql" -> new Postgres(true);
      case "mariadb", "mysql" -> new MariaDb();
      default -> new Dialect();
    };
  }

  /** The driver's settings. Those in the address take precedence. */
  public Map<String, String> properties(long largestText) {
    return Map.of();
  }

  public void configure(HikariConfig pool) {
    // The pool then rolls back whatever a driver that ignores "read-only" has let through.
    pool.setAutoCommit(false);
  }

  /** Whether it is that of one kind of database, and not portable SQL. */
  public boolean isKnown() {
    return this instanceof KnownDialect;
  }

  /** Gives a new connection what the dialect's statements need. */
  public Connection equip(Connection connection) throws SQLException {
    return connection;
  }

  /** The dialect with what only the running database can tell. */
  public Dialect learn(Connection connection) throws SQLException {
    return this;
  }

  public String quote(DatabaseMetaData database) throws SQLException {
    return database.getIdentifierQuoteString().strip();
  }

  /** Whether a statement failed for what it says, and not for the state of the database. */
  public boolean blamesStatement(SQLException failure) {
    return String.valueOf(failure.getSQLState())
        .matches("(42|22|21|25|0A|3F|90(?!067|098|020)|S0).*");
  }

  /** The column that numbers the rows of a table that has no key of its own. */
  public Optional<String> rowNumber() {
    return Optional.empty();
  }

  public boolean sortsNullsFirst() {
    return false;
  }

  /** A column's value as text. Fields are read and compared in this form, so the two agree. */
  public String asText(Column column) {
    return column.isText() ? column.sql() : "CAST(" + column.sql() + " AS VARCHAR(4000))";
  }

  /** A column of texts, which may be stored as their bytes in UTF-8. */
  public Column decoded(Column column) {
    return column;
  }

  /** The same, compared character by character whatever the column's collation. */
  public String exact(Column column) {
    return asText(column);
  }

  /**
   * Whether comparing the bare column, which its index can do, finds all rows with these values.
   */
  public boolean canLookUp(Column column, List<String> values) {
    return false;
  }

  /**
   * Stands for itself, unlike the replacement character, which may be read for undecodable bytes.
   */
  static boolean isCharacter(int c) {
    return c != 0 && c != 0xFFFD && Character.getType(c) != Character.SURROGATE;
  }

  /** The size of a column's value in bytes, where the database has a word for that. */
  public Optional<String> size(Column column) {
    return Optional.empty();
  }

  /**
   * Two result columns: the text unless it is too large, and its size in bytes if that is known.
   */
  public String bounded(Column text, long largest) {
    return size(text)
        .map(
            size ->
                "CASE WHEN "
                    + size
                    + " <= "
                    + largest
                    + " THEN "
                    + readable(text)
                    + " END, "
                    + size)
        .orElse(readable(text) + ", 0");
  }

  /** A column in a form that the driver gives as a string. */
  String readable(Column column) {
    return column.sql();
  }

  /** Whether a character can be searched for. Some databases take a bracket in LIKE for syntax. */
  public boolean isStorable(int c) {
    return c != '[' && isCharacter(c);
  }

  /**
   * True at least where the column holds the string. Portable SQL cannot ask for invisible
   * characters, so here anything may stand between the string's own.
   */
  public Sql contains(Column column, String needle) {
    return Sql.of(
        asText(column) + " LIKE ? ESCAPE '!'",
        needle
            .codePoints()
            .mapToObj(c -> escaped(Character.toString(c)))
            .collect(joining("%", "%", "%")));
  }

  /**
   * True at least where an invisible character could hide a string from {@link #contains}. It has
   * no parameters.
   */
  public Optional<String> holdsInvisible(Column column) {
    return Optional.empty();
  }

  /**
   * True where the column has a character of each class in a row.
   *
   * @param classes each with letters, digits and ranges, as it would stand between brackets
   */
  public Optional<Sql> spells(Column column, List<String> classes) {
    return Optional.empty();
  }

  /** True where the column holds a list of which one of some values is a member. */
  public Optional<Sql> listsAny(Column column, List<String> values) {
    return Optional.empty();
  }

  /** Several values as one text, which is NULL if one of them is. */
  public String joined(List<Column> columns) {
    return columns.stream().map(this::asText).collect(joining(" || '/' || ", "(", ")"));
  }

  /** What ends a statement after some rows. Without it, the driver does. */
  public String limit(int rows) {
    return "";
  }

  /** True at least where the column starts with the string, in a form that its index can serve. */
  public Sql startsWith(String expression, String start) {
    return Sql.of(expression + " LIKE ? ESCAPE '!'", escaped(start) + "%");
  }

  /** True at least where one word stands before another, with only white space between them. */
  public Optional<Sql> adjoins(Column column, String left, String right) {
    return Optional.empty();
  }

  static Sql like(String expression, String needle) {
    return Sql.of(expression + " LIKE ? ESCAPE '!'", "%" + escaped(needle) + "%");
  }

  private static String escaped(String text) {
    return text.replaceAll("[!%_]", "!$0");
  }
}
