package org.fcsgateway.adapters.sql.init;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.database.SqlKeys;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.adapters.sql.tokens.TokenTable;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Sentences;
import org.fcsgateway.core.tokens.Layers;
import org.jspecify.annotations.Nullable;

/** The first rows of a table, from which {@code init} judges its columns. */
record TableSample(String name, Relation relation, long rows, Map<Column, List<String>> values) {
  private static final int ROWS = 300;
  private static final int CHARACTERS = 20_000;
  private static final int MOST_COUNTED = 100_000;

  static TableSample take(Catalog catalog, String name) throws SQLException {
    Relation relation = catalog.table(name);
    Dialect dialect = catalog.dialect();
    // SQLite lets any column hold text.
    List<Column> columns =
        relation.columns().stream()
            .filter(
                column ->
                    column.isText()
                        || column.isBinary()
                        || column.typeName().matches("(?i)xml|jsonb?|citext|_text|_varchar")
                        || (dialect instanceof Sqlite && !column.isInteger()))
            .toList();
    Map<Column, List<String>> values = new LinkedHashMap<>();
    columns.forEach(column -> values.put(column, new ArrayList<>()));
    String select =
        columns.stream()
            .map(
                column ->
                    ", substr("
                        + (column.isBinary() ? column.sql() : dialect.asText(column))
                        + ", 1, "
                        + CHARACTERS
                        + ")")
            .collect(joining("", "SELECT 1", " FROM "));
    catalog
        .database()
        .query(
            Sql.of(select + relation.from() + dialect.limit(ROWS)),
            catalog.deadline(),
            result -> {
              for (int row = 0; row < ROWS && result.next(); row++) {
                for (int i = 0; i < columns.size(); i++) {
                  Optional.ofNullable(
                          columns.get(i).isBinary()
                              ? textOf(result.getBytes(i + 2))
                              : result.getString(i + 2))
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
    return new TableSample(
        name, relation, catalog.database().number(count, catalog.deadline()), values);
  }

  /** Nothing for bytes that are no text. The last character may have been cut in two. */
  private static @Nullable String textOf(byte @Nullable [] bytes) {
    String text = bytes == null ? "" : new String(bytes, UTF_8).replaceFirst("\uFFFD$", "");
    return text.contains("\uFFFD") || text.contains("\0") ? null : text;
  }

  /** Whether each row that was read has a value. */
  boolean isFull(Column column) {
    return rows > 0 && values(column).size() == Math.min(rows, ROWS);
  }

  Optional<Format> format(Column column) {
    return Format.guess(values(column));
  }

  /** Each value as a reader sees it. */
  private Stream<String> shown(Column column) {
    Optional<Format> format = format(column);
    return values(column).stream()
        // What is sampled of a whole edition may be all header.
        .map(value -> value.replaceFirst("(?s)<teiHeader\\b(?!.*</teiHeader>)", "<div"))
        .map(value -> format.map(known -> known.read(value, Set.of())).orElse(value));
  }

  /** The column with the most running text. */
  Optional<Column> text() {
    return values.keySet().stream()
        .max(
            Comparator.comparingDouble(this::words)
                .thenComparing(column -> column.name().matches("(?i)text|body|content")));
  }

  /**
   * How many words a row has in a column, on average. Addresses, and values of one word among
   * others, are none.
   */
  double words(Column column) {
    return shown(column)
            .map(value -> value.contains("\n\n") ? value.replaceAll("(?m)^\\S*$", "") : value)
            .filter(
                value ->
                    !value.isBlank() && !value.matches("(?s)\\s*([{\\[].*[}\\]]\\s*|\\w+:\\S+)"))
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

  /** The usual indexes, each with the column whose name tells that it is that. */
  Map<String, String> indexes(Column text) {
    Map<String, String> indexes = new LinkedHashMap<>();
    BiConsumer<String, List<String>> find =
        (index, names) ->
            named(names, column -> !column.equals(text) && !column.isBinary())
                .ifPresent(column -> indexes.put(index, column.name()));
    find.accept("dc.title", List.of("title"));
    find.accept("dc.creator", List.of("author|creator"));
    find.accept(
        "dc.date",
        List.of(
            "date|datum",
            "year|jahr|jaar",
            "(written|published|issued|created)(_(at|on))?",
            ".*_(date|year)"));
    find.accept("dc.language", List.of("lang(uage)?"));
    return indexes;
  }

  /** Whether nearly each row is a single sentence. */
  boolean holdsSentences(Column column) {
    return !values(column).isEmpty()
        && values(column).stream().allMatch(value -> value.length() < CHARACTERS)
        && shown(column).filter(text -> Sentences.of(text).size() > 1).count()
            <= 0.15 * values(column).size();
  }

  List<String> values(Column column) {
    return values.getOrDefault(column, List.of());
  }

  /** Judged by the first rows. A search that meets a repeated value later fails with a message. */
  boolean isUnique(String columns, Catalog catalog) throws SQLException {
    String first =
        "(SELECT "
            + columns
            + " FROM "
            + relation.from()
            + catalog.dialect().limit(20_000)
            + ") sampled";
    return catalog
        .database()
        .strings(
            Sql.of(
                "SELECT count(*) FROM "
                    + first
                    + " GROUP BY "
                    + columns
                    + " HAVING count(*) > 1"
                    + catalog.dialect().limit(1)),
            catalog.deadline())
        .isEmpty();
  }

  /**
   * The settings that make it a table's tokens; none unless its columns' names fit, and its words
   * occur in their texts.
   */
  Map<Key<?>, Object> asTokensOf(Table table, Catalog catalog) throws SQLException {
    Optional<Column> word =
        named(
            List.of("word", "form", "word_?form", "token", "surface", "text", "orth"),
            column -> !values(column).isEmpty() && words(column) < 1.5);
    String stem = Pattern.quote(String.valueOf(table.relation().table()).replaceFirst("s$", ""));
    Optional<Column> sentence =
        named(
            List.of(stem + "s?_?(id)?", "sent(ence)?_?(id|nr|no)?", "s_?id"),
            column -> column.isText() == table.id().isText());
    Optional<Column> position =
        named(
            List.of(
                "position",
                "(token|word|tok)_?(id|nr|no|index|idx|pos)",
                "idx|index|ord|seq|nr|n|i|pos|cpos|offset",
                "id"),
            Column::isInteger);
    Map<Key<?>, Object> settings = new LinkedHashMap<>();
    if (word.isPresent()
        && sentence.isPresent()
        && position.isPresent()
        && isUnique(sentence.get().sql() + ", " + position.get().sql(), catalog)
        && TokenTable.agreement(table, relation, word.get(), sentence.get(), catalog).orElse(0)
            >= TokenTable.PLAUSIBLE) {
      Map<String, List<String>> byName = new LinkedHashMap<>();
      values.forEach((column, some) -> byName.put(column.name(), some));
      settings.put(TokenTable.KEY, TokenTable.describe(name, sentence.get(), position.get()));
      settings.put(SqlKeys.LAYERS, Layers.propose(word.get().name(), byName));
    }
    return settings;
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
