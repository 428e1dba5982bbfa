package org.fcsgateway.adapters.sql.dialect;

import static java.util.stream.Collectors.joining;

import com.zaxxer.hikari.HikariConfig;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Types;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * PostgreSQL's SQL. Its driver streams a result only within a transaction, as the pool provides.
 */
public final class Postgres extends KnownDialect {
  private static final String INVISIBLE_ESCAPES =
      INVISIBLE
          .codePoints()
          .mapToObj(c -> c == '-' ? "-" : (c > 0xFFFF ? "\\U%08X" : "\\u%04X").formatted(c))
          .collect(joining());

  /** In another encoding, asking for a character that the database cannot hold is an error. */
  private final boolean unicode;

  /** Before version 12 each WITH query is planned by itself, and there is no word to ask for it. */
  private final boolean mergesWithQueries;

  Postgres(boolean unicode) {
    this(unicode, true);
  }

  private Postgres(boolean unicode, boolean mergesWithQueries) {
    this.mergesWithQueries = mergesWithQueries;
    this.unicode = unicode;
  }

  /** The best plan depends on how common the words are, so the server is not to keep one. */
  @Override
  public Map<String, String> properties(long largestText) {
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

  /** The driver would have times written in the zone of the gateway's machine. */
  @Override
  public void configure(HikariConfig pool) {
    super.configure(pool);
    pool.setConnectionInitSql("SET TIME ZONE 'UTC'");
    pool.setIsolateInternalQueries(true);
  }

  @Override
  public Dialect learn(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet encoding = statement.executeQuery("SHOW server_encoding")) {
      return new Postgres(
          encoding.next() && encoding.getString(1).equals("UTF8"),
          connection.getMetaData().getDatabaseMajorVersion() >= 12);
    }
  }

  /**
   * The start of a result, whose statement is planned as if all of it were wanted. Its rows are
   * made as they are read, and keep their order.
   */
  public Sql firstRows(Sql statement, int rows) {
    return statement.inside(
        "WITH fcs_planned AS " + (mergesWithQueries ? "MATERIALIZED (" : "("),
        ") SELECT * FROM fcs_planned" + limit(rows));
  }

  @Override
  public String asText(Column column) {
    return "CAST("
        + (column.isArray() ? "to_json(" + column.sql() + ")" : column.sql())
        + " AS text)";
  }

  @Override
  public boolean isStorable(int c) {
    return isCharacter(c) && (unicode || c < 0x80);
  }

  @Override
  public Optional<Sql> adjoins(Column column, String left, String right) {
    return unicode
        ? Optional.of(Sql.of(asText(column) + " ~ ?", left + "[" + SPACES + "]+" + right))
        : Optional.empty();
  }

  @Override
  String readable(Column column) {
    return asText(column);
  }

  @Override
  public Sql contains(Column column, String needle) {
    return like(asText(column), needle);
  }

  @Override
  public Optional<String> holdsInvisible(Column column) {
    return Optional.of(invisibleFlag(column) + " = 1");
  }

  /**
   * What an index on an expression can serve. The planner would take a bare pattern to match each
   * long text, and so use no index. Another encoding has its own numbers for the invisible
   * characters, all beyond ASCII.
   */
  public String invisibleFlag(Column column) {
    return "CAST("
        + asText(column)
        + " ~ '["
        + (unicode ? INVISIBLE_ESCAPES : "^\\x01-\\x7F")
        + "]' AS integer)";
  }

  @Override
  public Optional<Sql> spells(Column column, List<String> classes) {
    return Optional.of(Sql.of(asText(column) + " ~ ?", bracketed(classes))).filter(any -> unicode);
  }

  /** A cast of what is no JSON would fail, so a text must look like a flat list first. */
  @Override
  public Optional<Sql> listsAny(Column column, List<String> values) {
    String text = asText(column);
    String item = "\\s*(\"([^\"\\\\]|\\\\.)*\"|-?[0-9.]+|true|false|null)\\s*";
    return Optional.of(
        Sql.of(
                "EXISTS (SELECT 1 FROM json_array_elements_text(CAST(CASE WHEN "
                    + text
                    + " ~ ? THEN "
                    + text
                    + " END AS json)) fcs_member WHERE",
                "^\\[" + item + "(," + item + ")*]$")
            .then(Sql.in("fcs_member", values).inside("", ")")));
  }

  @Override
  public Column decoded(Column column) {
    return column.isBinary()
        ? new Column(
            column.name(),
            "convert_from(" + column.sql() + ", 'UTF8')",
            Types.OTHER,
            column.typeName(),
            column.nullable())
        : column;
  }
}
