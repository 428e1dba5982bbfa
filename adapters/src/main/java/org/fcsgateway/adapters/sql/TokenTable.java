package org.fcsgateway.adapters.sql;

import static java.util.Objects.requireNonNull;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.tokens.Layers;

/**
 * The table with one row for each token, as the database has confirmed it.
 *
 * @param columns those of the layers, by the names that the settings use
 * @param indexed the columns that an index starts with
 */
record TokenTable(
    Relation relation,
    Column sentence,
    Column position,
    Layers layers,
    Map<String, Column> columns,
    Set<Column> indexed) {
  private static final Key<String> TABLE =
      Key.required("table", Shapes.TEXT, "The table or view with one row for each token.");
  private static final Key<String> SENTENCE =
      Key.required("sentence", Shapes.TEXT, "Its column with the id of the token's sentence.");
  private static final Key<String> POSITION =
      Key.required("position", Shapes.TEXT, "Its column that orders the tokens of a sentence.");

  static final Key<Section> KEY =
      Key.optional(
          "tokens",
          Shapes.section(List.of(TABLE, SENTENCE, POSITION)),
          "The token table, for Advanced Search.");

  /** A value of {@link #KEY}. */
  static Map<String, Object> describe(String table, Column sentence, Column position) {
    Map<String, Object> value = new LinkedHashMap<>();
    value.put(TABLE.name(), table);
    value.put(SENTENCE.name(), sentence.name());
    value.put(POSITION.name(), position.name());
    return value;
  }

  /** Nothing if a setting is wrong, which is then told to {@code problems}. */
  static Optional<TokenTable> inspect(
      Section backend, Catalog catalog, BiConsumer<Place, String> problems) throws SQLException {
    Section section = backend.get(KEY);
    Relation relation;
    try {
      relation = catalog.table(section.get(TABLE));
    } catch (SQLException e) {
      problems.accept(section.place(TABLE), catalog.complaint(section.get(TABLE), e));
      return Optional.empty();
    }
    Layers layers = backend.get(SqlAdapter.LAYERS);
    Map<String, Place> named = new LinkedHashMap<>();
    named.put(section.get(SENTENCE), section.place(SENTENCE));
    named.put(section.get(POSITION), section.place(POSITION));
    layers.fields().forEach(field -> named.put(field, backend.place(SqlAdapter.LAYERS)));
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

  Column column(String field) {
    return requireNonNull(columns.get(field), field);
  }

  /** The indexes that it lacks. One on tags would hardly narrow a search. */
  List<String> advice(Dialect dialect) {
    return Stream.concat(
            Stream.of(sentence),
            layers.all().stream()
                .filter(layer -> !layer.type().matches("(x-)?pos"))
                .map(layer -> column(layer.field())))
        .distinct()
        .filter(column -> !indexed.contains(column))
        .map(
            column ->
                "FCS-QL is slow without an index on \""
                    + column.name()
                    + "\". Create one: CREATE INDEX "
                    + (relation.table() + "_" + column.name()).replaceAll("\\W", "_")
                    + " ON "
                    + relation.from()
                    + " ("
                    + column.sql()
                    + (dialect instanceof MariaDb && column.typeName().endsWith("TEXT")
                        ? "(40)"
                        : "")
                    + ");")
        .toList();
  }
}
