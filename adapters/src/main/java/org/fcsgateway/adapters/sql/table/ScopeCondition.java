package org.fcsgateway.adapters.sql.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.core.backend.Filter;

/** Writes the filters of the resources that a search is confined to. */
public final class ScopeCondition {
  private ScopeCondition() {}

  public static Sql of(Table table, List<Filter> scope) {
    return scope.isEmpty()
        ? Sql.all(List.of())
        : Sql.any(
            scope.stream().map(filter -> filter(table, filter, table.lists()::contains)).toList());
  }

  private static Sql filter(Table table, Filter filter, Predicate<String> mayHoldLists) {
    List<Sql> conditions = new ArrayList<>();
    filter
        .values()
        .forEach(
            (field, values) -> {
              Column column = table.field(field);
              Optional<Sql> member =
                  table.dialect().listsAny(column, values).filter(any -> mayHoldLists.test(field));
              if (member.isPresent()) {
                conditions.add(
                    Sql.any(List.of(Sql.in(table.dialect().exact(column), values), member.get())));
                return;
              }
              if (column.isInteger()
                  && values.stream().allMatch(value -> value.matches("0|-?[1-9][0-9]{0,17}"))) {
                conditions.add(Sql.in(column.sql(), values.stream().map(Long::valueOf).toList()));
              } else if (table.dialect().canLookUp(column, values)) {
                conditions.add(Sql.in(column.sql(), values));
              }
              conditions.add(Sql.in(table.dialect().exact(column), values));
            });
    filter.clauses().forEach(clause -> conditions.add(Sql.of("(" + clause + "\n)")));
    // A plain NOT would also drop the rows for which the condition is NULL.
    filter
        .excluded()
        .forEach(
            other ->
                conditions.add(
                    filter(table, other, field -> !table.field(field).isInteger())
                        .inside("CASE WHEN ", " THEN 1 ELSE 0 END = 0")));
    return Sql.all(conditions);
  }
}
