package org.fcsgateway.adapters.sql.tokens;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.database.SqlKeys;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.WrittenForms;

/**
 * The table with one row for each token, as the database has confirmed it.
 *
 * @param columns those of the layers, by the names that the settings use
 * @param indexed the columns that an index starts with
 */
public record TokenTable(
    Relation relation,
    Column sentence,
    Column position,
    Layers layers,
    Map<String, Column> columns,
    Set<Column> indexed) {
  /**
   * Below this {@link #agreement}, tokens probably belong to other sentences than they are joined
   * to.
   */
  public static final double PLAUSIBLE = 0.75;

  private static final int SAMPLE = 300;
  private static final Key<String> TABLE =
      Key.required("table", Shapes.TEXT, "The table or view with one row for each token.");
  private static final Key<String> SENTENCE =
      Key.required(
          "sentence", Shapes.TEXT, "The token table's column with the id of the token's sentence.");
  private static final Key<String> POSITION =
      Key.required(
          "position",
          Shapes.TEXT,
          "The token table's column that orders the tokens of a sentence.");

  private static final Key<String> WRITTEN =
      Key.optional(
          "written",
          Shapes.TEXT,
          "The token table's column that gives each word of a multiword token the written form.");
  public static final Key<Section> KEY =
      Key.optional(
          "tokens",
          Shapes.section(List.of(TABLE, SENTENCE, POSITION, WRITTEN)),
          "The token table, for Advanced Search.");

  /** None without a token table. */
  public static Layers layers(Section backend) {
    return backend
        .find(KEY)
        .flatMap(
            tokens ->
                backend
                    .find(SqlKeys.LAYERS)
                    .map(layers -> new Layers(layers.all(), tokens.has(WRITTEN))))
        .orElse(Layers.NONE);
  }

  /** The layers' fields, and then that of the written forms if there is one. */
  public List<String> fields() {
    return layers.columns().stream().filter(columns::containsKey).toList();
  }

  /** A value of {@link #KEY}. */
  public static Map<String, Object> describe(String table, Column sentence, Column position) {
    Map<String, Object> value = new LinkedHashMap<>();
    value.put(TABLE.name(), table);
    value.put(SENTENCE.name(), sentence.name());
    value.put(POSITION.name(), position.name());
    return value;
  }

  /** Nothing if a setting is wrong, which is then told to {@code problems}. */
  public static Optional<TokenTable> inspect(
      Section backend, Catalog catalog, BiConsumer<Place, String> problems) throws SQLException {
    Section section = backend.get(KEY);
    Relation relation;
    try {
      relation = catalog.table(section.get(TABLE));
    } catch (SQLException e) {
      problems.accept(section.place(TABLE), catalog.complaint(section.get(TABLE), e));
      return Optional.empty();
    }
    Layers layers = layers(backend);
    Map<String, Place> named = new LinkedHashMap<>();
    named.put(section.get(SENTENCE), section.place(SENTENCE));
    named.put(section.get(POSITION), section.place(POSITION));
    layers.fields().forEach(field -> named.put(field, backend.place(SqlKeys.LAYERS)));
    section.find(WRITTEN).ifPresent(name -> named.put(name, section.place(WRITTEN)));
    Map<String, Column> columns = new HashMap<>();
    named.forEach(
        (name, place) ->
            relation
                .column(name)
                .ifPresentOrElse(
                    column -> columns.put(name, column),
                    () -> problems.accept(place, relation.lacks(name))));
    if (columns.size() < named.size()) {
      return Optional.empty();
    }
    section
        .find(WRITTEN)
        .map(columns::get)
        .ifPresent(column -> columns.put(WrittenForms.FORM, column));
    Column position = requireNonNull(columns.get(section.get(POSITION)));
    if (position.isText()) {
      problems.accept(
          section.place(POSITION),
          "column \""
              + position.name()
              + "\" holds text, in which 10 comes before 2. Name a column of numbers, or a view that casts it.");
    }
    return Optional.of(
        new TokenTable(
            relation,
            requireNonNull(columns.get(section.get(SENTENCE))),
            position,
            layers,
            columns,
            catalog.indexed(relation)));
  }

  public Column column(String field) {
    return requireNonNull(columns.get(field), field);
  }

  /**
   * Which share of some tokens occurs in the text of their sentences. Nothing if no token has a
   * sentence.
   */
  public OptionalDouble agreement(Table table, Catalog catalog) throws SQLException {
    return agreement(table, relation, column(layers.textField()), sentence, catalog);
  }

  public static OptionalDouble agreement(
      Table table, Relation tokens, Column word, Column sentence, Catalog catalog)
      throws SQLException {
    Sql join =
        Sql.of(
            "SELECT fcs_token."
                + word.sql()
                + ", "
                + table.relation().alias()
                + "."
                + table.text().sql()
                + " FROM "
                + tokens.from()
                + " fcs_token JOIN "
                + table.relation().from()
                + " ON fcs_token."
                + sentence.sql()
                + " = "
                + table.qualifiedId()
                + catalog.dialect().limit(SAMPLE));
    return catalog
        .database()
        .query(
            join,
            catalog.deadline(),
            rows -> {
              IntStream.Builder found = IntStream.builder();
              for (int i = 0; i < SAMPLE && rows.next(); i++) {
                String token = String.valueOf(rows.getString(1)).toLowerCase(Locale.ROOT);
                found.add(
                    String.valueOf(rows.getString(2)).toLowerCase(Locale.ROOT).contains(token)
                        ? 1
                        : 0);
              }
              return found.build().average();
            });
  }
}
