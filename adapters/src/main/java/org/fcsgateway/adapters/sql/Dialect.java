package org.fcsgateway.adapters.sql;

import static java.util.stream.Collectors.joining;

import com.zaxxer.hikari.HikariConfig;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.text.Characters;
import org.jspecify.annotations.Nullable;

/** How a kind of database spells what the adapter needs. This class itself writes portable SQL. */
sealed class Dialect permits Sqlite, Postgres, MariaDb {
  /** White space as the rules for hits define it, for a character class. */
  static final String SPACES =
      IntStream.rangeClosed(0, 0x3000)
          .filter(Characters::isSpace)
          .mapToObj(Character::toString)
          .collect(joining());

  static Dialect of(String url) {
    return switch (url.split(":", 3)[1]) {
      case "sqlite" -> new Sqlite();
      case "postgresql" -> new Postgres(true);
      case "mariadb", "mysql" -> new MariaDb();
      default -> new Dialect();
    };
  }

  /** The driver's settings. Those in the address take precedence. */
  Map<String, String> properties(long largestText) {
    return Map.of();
  }

  void configure(HikariConfig pool) {
    // The pool then rolls back whatever a driver that ignores "read-only" has let through.
    pool.setAutoCommit(false);
  }

  /** The dialect with what only the running database can tell. */
  Dialect learn(Database database, Deadline deadline) throws SQLException {
    return this;
  }

  String quote(DatabaseMetaData database) throws SQLException {
    return database.getIdentifierQuoteString().strip();
  }

  /** Whether a statement failed for what it says, and not for the state of the database. */
  boolean blamesStatement(SQLException failure) {
    return String.valueOf(failure.getSQLState())
        .matches("(42|22|21|25|0A|3F|90(?!067|098|020)|S0).*");
  }

  /** The column that numbers the rows of a table that has no key of its own. */
  Optional<String> rowNumber() {
    return Optional.empty();
  }

  boolean sortsNullsFirst() {
    return false;
  }

  /** A column's value as text. Fields are read and compared in this form, so the two agree. */
  String asText(Column column) {
    return column.isText() ? column.sql() : "CAST(" + column.sql() + " AS VARCHAR(4000))";
  }

  /** The same, compared character by character whatever the column's collation. */
  String exact(Column column) {
    return asText(column);
  }

  /**
   * Whether comparing the bare column, which its index can do, finds all rows with these values.
   */
  boolean canLookUp(Column column, List<String> values) {
    return false;
  }

  /**
   * Two result columns: the text unless it is too large, and its size in bytes if that is known.
   */
  String bounded(Column text, long largest) {
    return text.sql() + ", 0";
  }

  static String boundedByOctets(String text, long largest) {
    String size = "octet_length(" + text + ")";
    return "CASE WHEN " + size + " <= " + largest + " THEN " + text + " END, " + size;
  }

  /** Whether a character can be searched for. Some databases take a bracket in LIKE for syntax. */
  boolean isStorable(int c) {
    return c != '[' && isCharacter(c);
  }

  /**
   * Stands for itself, unlike the replacement character, which may be read for undecodable bytes.
   */
  static boolean isCharacter(int c) {
    return c != 0 && c != 0xFFFD && Character.getType(c) != Character.SURROGATE;
  }

  /** True at least where the column holds the string. */
  Sql contains(Column column, String needle) {
    return like(asText(column), needle);
  }

  /** True at least where the column starts with the string, in a form that its index can serve. */
  Sql startsWith(String expression, String start) {
    return Sql.of(expression + " LIKE ? ESCAPE '!'", start.replaceAll("[!%_]", "!$0") + "%");
  }

  /** True at least where one word stands before another, with only white space between them. */
  Optional<Sql> adjoins(Column column, String left, String right) {
    return Optional.empty();
  }

  /** What ends a statement after some rows. Without it, the driver does. */
  String limit(int rows) {
    return "";
  }

  /** The names that the setting {@code fulltext} may have. */
  List<String> indexNames(Database database, Table table, Deadline deadline) throws SQLException {
    return List.of();
  }

  /** The full-text index with a name, or else one that covers the text. */
  Optional<FullTextIndex> index(
      Database database, Table table, @Nullable String name, Deadline deadline)
      throws SQLException {
    return Optional.empty();
  }

  /** The statements that give a table a full-text index. */
  Optional<String> createIndex(Table table) {
    return Optional.empty();
  }

  static Sql like(String expression, String needle) {
    return Sql.of(expression + " LIKE ? ESCAPE '!'", "%" + needle.replaceAll("[!%_]", "!$0") + "%");
  }
}
