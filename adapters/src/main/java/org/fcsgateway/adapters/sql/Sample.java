package org.fcsgateway.adapters.sql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Sentences;

/** The first rows of a table, from which {@code init} judges its columns. */
record Sample(String name, Relation relation, long rows, Map<Column, List<String>> values) {
  private static final int ROWS = 300;
  private static final int CHARACTERS = 2000;
  private static final int MOST_COUNTED = 100_000;

  static Sample take(Catalog catalog, String name) throws SQLException {
    Relation relation = catalog.table(name);
    Dialect dialect = catalog.dialect();
    // SQLite lets any column hold text.
    List<Column> columns =
        relation.columns().stream()
            .filter(
                column ->
                    column.isText()
                        || (dialect instanceof Sqlite && !column.isInteger() && !column.isBinary()))
            .toList();
    Map<Column, List<String>> values = new LinkedHashMap<>();
    columns.forEach(column -> values.put(column, new ArrayList<>()));
    String select =
        columns.stream()
            .map(column -> ", substr(" + dialect.asText(column) + ", 1, " + CHARACTERS + ")")
            .collect(joining("", "SELECT 1", " FROM "));
    catalog
        .database()
        .query(
            Sql.of(select + relation.from() + dialect.limit(ROWS)),
            catalog.deadline(),
            result -> {
              for (int row = 0; row < ROWS && result.next(); row++) {
                for (int i = 0; i < columns.size(); i++) {
                  Optional.ofNullable(result.getString(i + 2))
                      .filter(value -> !value.isBlank())
                      .ifPresent(requireNonNull(values.get(columns.get(i)))::add);
                }
              }
              return values;
            });
    Sql count =
        Sql.of(
            "SELECT count(*) FROM (SELECT 1 AS one FROM "
                + relation.from()
                + dialect.limit(MOST_COUNTED)
                + ") counted");
    return new Sample(
        name,
        relation,
        Long.parseLong(catalog.database().strings(count, catalog.deadline()).get(0)),
        values);
  }

  /** The column with the most running text. */
  Optional<Column> text() {
    return values.keySet().stream()
        .max(
            Comparator.comparingDouble(this::words)
                .thenComparing(column -> column.name().matches("(?i)text|body|content")));
  }

  /**
   * How many words a row has in a column, on average. Markup, JSON and addresses are no running
   * text.
   */
  double words(Column column) {
    return values(column).stream()
            .filter(value -> !value.matches("(?s)\\s*([<{\\[].*[>}\\]=].*|\\w+:\\S+)"))
            .mapToDouble(
                value ->
                    Characters.squeeze(value)
                            .chars()
                            .mapToDouble(c -> c == ' ' ? 1 : Characters.isUnspaced(c) ? 0.5 : 0)
                            .sum()
                        + 1)
            .sum()
        / Math.max(1, Math.min(ROWS, rows));
  }

  /** Whether nearly each row is a single sentence. */
  boolean holdsSentences(Column column) {
    return !values(column).isEmpty()
        && values(column).stream().filter(text -> Sentences.of(text).size() > 1).count()
            <= 0.15 * values(column).size();
  }

  List<String> values(Column column) {
    return values.getOrDefault(column, List.of());
  }

  /**
   * The first column that has one of some names, which are regular expressions, and passes a test.
   */
  Optional<Column> named(List<String> names, Predicate<Column> fits) {
    return names.stream()
        .flatMap(
            pattern ->
                relation.columns().stream()
                    .filter(column -> column.name().matches("(?i)" + pattern)))
        .filter(fits)
        .findFirst();
  }
}
