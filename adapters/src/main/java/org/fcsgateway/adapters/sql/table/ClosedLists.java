package org.fcsgateway.adapters.sql.table;

import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;

/**
 * The stored lists that have a value of a restricted resource. No database reads each list as the
 * gateway does, so before one's count is believed, the gateway reads those that it has let through.
 */
public record ClosedLists(Database database, Table table, List<Filter> scope, Deadline deadline) {
  private Set<String> fields() {
    return scope.stream()
        .flatMap(filter -> filter.excluded().stream())
        .flatMap(closed -> closed.values().keySet().stream())
        .filter(field -> !table.field(field).isInteger())
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** True for the rows that have a list in a field by which records are left out. */
  public Sql doubtful() {
    List<Sql> tests =
        fields().stream()
            .map(field -> ScopeCondition.looksLikeList(table, table.field(field)))
            .toList();
    return tests.isEmpty() ? Sql.of("1 = 0") : Sql.any(tests);
  }

  /** Whether any row that is really in the scope meets a condition. */
  public boolean anyOpenRowMeets(Sql condition) throws SQLException {
    List<String> first = firstIsDoubtful(condition, ScopeCondition.of(table, scope));
    return first.contains("1")
        ? !firstIsDoubtful(condition, scopeAmong(condition)).isEmpty()
        : !first.isEmpty();
  }

  private List<String> firstIsDoubtful(Sql condition, Sql rows) throws SQLException {
    return database.strings(
        table
            .selecting(
                "CASE WHEN " + doubtful().text() + " THEN 1 ELSE 0 END",
                Sql.all(List.of(condition, rows)))
            .inside("", table.dialect().limit(1)),
        deadline);
  }

  /** The condition for the scope, which is right at least among the rows that meet another. */
  public Sql scopeAmong(Sql rows) throws SQLException {
    Map<String, List<String>> lists = new HashMap<>();
    Sql open = ScopeCondition.of(table, scope);
    for (String field : fields()) {
      Column column = table.field(field);
      lists.put(
          field,
          database.query(
              table.selecting(
                  "DISTINCT " + table.dialect().exact(column),
                  Sql.all(List.of(rows, ScopeCondition.looksLikeList(table, column), open))),
              deadline,
              result -> withAClosedValue(field, result)));
    }
    return ScopeCondition.of(
        table,
        scope.stream()
            .map(
                filter ->
                    new Filter(
                        filter.values(),
                        filter.clauses(),
                        filter.excluded().stream().map(closed -> widened(closed, lists)).toList()))
            .toList());
  }

  private List<String> withAClosedValue(String field, ResultSet lists) throws SQLException {
    Set<String> closed =
        scope.stream()
            .flatMap(filter -> filter.excluded().stream())
            .flatMap(filter -> filter.values().getOrDefault(field, List.of()).stream())
            .collect(Collectors.toSet());
    List<String> found = new ArrayList<>();
    while (lists.next()) {
      String list = lists.getString(1);
      if (!Collections.disjoint(closed, ListValues.of(list))) {
        found.add(list);
      }
    }
    return found;
  }

  /** The same filter, for which each such list is a value of its own. */
  private static Filter widened(Filter closed, Map<String, List<String>> lists) {
    Map<String, List<String>> values = new LinkedHashMap<>(closed.values());
    values.replaceAll(
        (field, own) ->
            Stream.concat(
                    own.stream(),
                    lists.getOrDefault(field, List.of()).stream()
                        .filter(list -> !Collections.disjoint(own, ListValues.of(list))))
                .toList());
    return new Filter(values, closed.clauses());
  }
}
