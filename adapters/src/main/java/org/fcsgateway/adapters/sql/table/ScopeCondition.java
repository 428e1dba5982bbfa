package org.fcsgateway.adapters.sql.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.core.backend.Filter;

/** Writes the filters of the resources that a search is confined to. */
public final class ScopeCondition {
  private static final Pattern INTEGER = Pattern.compile("0|-?[1-9][0-9]{0,17}");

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
                    Sql.any(
                        List.of(
                            Sql.in(table.dialect().exact(column), values),
                            Sql.all(List.of(looksLikeList(table, column), member.get())))));
                return;
              }
              if (column.isInteger() && values.stream().allMatch(INTEGER.asMatchPredicate())) {
                conditions.add(Sql.in(column.sql(), values.stream().map(Long::valueOf).toList()));
              } else if (table.dialect().canLookUp(column, values)) {
                conditions.add(Sql.in(column.sql(), values));
              }
              conditions.add(Sql.in(table.dialect().exact(column), values));
            });
    filter.clauses().forEach(clause -> conditions.add(Sql.of("(" + clause + "\n)")));
    // A plain NOT would also drop the rows for which the condition is NULL.
    if (!filter.excluded().isEmpty()) {
      conditions.add(
          Sql.any(
                  filter.excluded().stream()
                      .map(other -> filter(table, other, field -> !table.field(field).isInteger()))
                      .toList())
              .inside("CASE WHEN ", " THEN 1 ELSE 0 END = 0"));
    }
    return Sql.all(conditions);
  }

  public static Sql looksLikeList(Table table, Column column) {
    return Sql.of(table.dialect().asText(column) + " LIKE '[%'");
  }
}
