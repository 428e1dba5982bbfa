package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.sql.Types;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.MariaDb;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.adapters.sql.table.ListValues;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.values.FieldType;
import org.fcsgateway.core.values.ValueRules;

/** Learns what the columns of a table's fields hold, beyond what their driver tells. */
record FieldColumns(BackendSettings settings, Catalog catalog, Relation relation) {
  private static final int SAMPLE = 1000;

  /** The same fields, with MariaDB's sets known as such. */
  Map<String, Column> withSets(Map<String, Column> fields) throws SQLException {
    if (!(catalog.dialect() instanceof MariaDb) || relation.table() == null) {
      return fields;
    }
    List<String> sets =
        catalog.strings(
            Sql.of("SHOW COLUMNS FROM " + relation.from() + " WHERE Type LIKE 'set(%'"));
    Map<String, Column> all = new LinkedHashMap<>(fields);
    all.replaceAll(
        (name, column) ->
            sets.contains(column.name()) && !isFilteredWhole(name)
                ? new Column(column.name(), column.sql(), Types.OTHER, "SET", column.nullable())
                : column);
    return all;
  }

  /** A filter that names several members with their commas keeps its meaning. */
  private boolean isFilteredWhole(String field) {
    return settings.filters().keySet().stream()
        .flatMap(filter -> filter.values().getOrDefault(field, List.of()).stream())
        .anyMatch(value -> value.contains(","));
  }

  private List<String> firstValues(Column column, String condition) throws SQLException {
    return catalog.strings(
        Sql.of(
            "SELECT "
                + catalog.dialect().asText(column)
                + " FROM "
                + relation.from()
                + " WHERE "
                + column.sql()
                + condition
                + catalog.dialect().limit(SAMPLE)));
  }

  /**
   * The filters' fields that hold lists. Looking into lists keeps a filter from its index, so it is
   * done where the first values have one.
   */
  Set<String> lists(Map<String, Column> fields) throws SQLException {
    Set<String> lists = new HashSet<>();
    for (String field : settings.filteredFields().keySet()) {
      Column column = fields.get(field);
      if (column != null
          && !column.isInteger()
          && !column.isRange()
          && !catalog.dialect().limit(1).isEmpty()
          && (column.isSet()
              || firstValues(column, " IS NOT NULL").stream()
                  .anyMatch(value -> ListValues.members(value).isPresent()))) {
        lists.add(field);
      }
    }
    return lists;
  }

  /** The types that the indexes' columns tell, where their text alone would not. */
  Map<String, FieldType> types(Map<String, Column> fields) throws SQLException {
    Map<String, FieldType> types = new HashMap<>();
    ValueRules given = settings.valueRules(Map.of());
    for (String field : settings.indexes().fields().values()) {
      Column column = fields.get(field);
      if (column == null || settings.match() != BackendSettings.Match.EXACT) {
        continue;
      }
      if (catalog.dialect() instanceof Sqlite && column.typeName().matches("(?i).*(DATE|TIME).*")) {
        storedDates(firstValues(column, " IS NOT NULL")).ifPresent(type -> types.put(field, type));
      } else if ((column.isFractional() || column.typeName().matches("num(multi)?range"))
          && !given.of(field).holdsDates()) {
        types.put(field, FieldType.NUMBER);
      }
    }
    return types;
  }

  /** SQLite has no dates: a column for them holds text, Unix time or Julian days. */
  private static Optional<FieldType> storedDates(List<String> values) {
    List<String> numbers =
        values.stream().filter(value -> value.matches("-?[0-9]+(\\.[0-9]+)?")).toList();
    return Map.of(
            "-?[0-9]{9,10}(\\..*)?",
            FieldType.UNIX_TIME,
            "-?[0-9]{12,13}",
            FieldType.UNIX_MILLIS,
            "2[0-5][0-9]{5}(\\..*)?",
            FieldType.DATE)
        .entrySet()
        .stream()
        .filter(
            form ->
                2 * numbers.stream().filter(number -> number.matches(form.getKey())).count()
                    > numbers.size())
        .map(Map.Entry::getValue)
        .findFirst();
  }
}
