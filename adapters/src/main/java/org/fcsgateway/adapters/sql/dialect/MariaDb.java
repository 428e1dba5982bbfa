package org.fcsgateway.adapters.sql.dialect;

import static java.util.stream.Collectors.joining;

import com.zaxxer.hikari.HikariConfig;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The SQL of MariaDB and MySQL, whose usual collations ignore case, accents and trailing spaces.
 */
public final class MariaDb extends KnownDialect {
  /** The error for a string that a column's character set lacks. */
  public static final int MIXED_COLLATIONS = 1267;

  @Override
  public Map<String, String> properties(long largestText) {
    return Map.of("connectTimeout", "10000", "tinyInt1isBit", "false", "yearIsDateType", "false");
  }

  @Override
  public void configure(HikariConfig pool) {
    pool.setConnectionInitSql("SET SESSION TRANSACTION READ ONLY");
  }

  @Override
  public boolean sortsNullsFirst() {
    return true;
  }

  @Override
  public String asText(Column column) {
    if (column.isSet()) {
      return "CONCAT('[', REPLACE(JSON_QUOTE(CONVERT(%s USING utf8mb4)), ',', '\",\"'), ']')"
          .formatted(column.sql());
    }
    return "CONVERT("
        + column.sql()
        + (column.typeName().equals("BIT") ? " + 0" : "")
        + " USING utf8mb4)";
  }

  @Override
  public String exact(Column column) {
    return "CAST(" + asText(column) + " AS BINARY)";
  }

  /** Comparing a column with a character that its character set lacks is an error. */
  @Override
  public boolean canLookUp(Column column, List<String> values) {
    return column.isText() && values.stream().flatMapToInt(String::chars).allMatch(c -> c < 0x80);
  }

  @Override
  public Sql contains(Column column, String needle) {
    return like(asText(column) + " COLLATE utf8mb4_bin", needle);
  }

  @Override
  public Optional<String> holdsInvisible(Column column) {
    return Optional.of(asText(column) + " COLLATE utf8mb4_bin REGEXP '[" + INVISIBLE + "]'");
  }

  @Override
  public Optional<Sql> spells(Column column, List<String> classes) {
    return Optional.of(
        Sql.of(asText(column) + " COLLATE utf8mb4_bin REGEXP ?", bracketed(classes)));
  }

  @Override
  public Optional<Sql> listsAny(Column column, List<String> values) {
    return Optional.of(
        Sql.in("CAST(fcs_member AS BINARY)", values)
            .inside(
                "EXISTS (SELECT 1 FROM JSON_TABLE(IF(JSON_VALID(%1$s), %1$s, '[]'), '$[*]' COLUMNS (fcs_member TEXT CHARACTER SET utf8mb4 PATH '$')) fcs_list WHERE "
                    .formatted(asText(column)),
                ")"));
  }

  @Override
  public String joined(List<Column> columns) {
    return columns.stream().map(this::asText).collect(joining(", '/', ", "CONCAT(", ")"));
  }
}
