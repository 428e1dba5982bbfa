package org.fcsgateway.adapters.elasticsearch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.fcsgateway.adapters.filters.FilterRules;
import org.fcsgateway.adapters.filters.RecordFilter;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.diagnostic.BackendFailure;

/**
 * The documents that pass any of some filters, or all if there are none.
 *
 * @param unknown for some indexed fields, the documents that the index knows no value of although
 *     they may have one. Those are taken too, and then decided by their source
 */
record Scope(List<Filter> filters, Map<String, Field> fields, Map<String, Object> unknown) {
  Object around(Object query) {
    return filters.isEmpty()
        ? query
        : Map.of(
            "bool",
            Map.of("must", query, "filter", Dsl.any(filters.stream().map(this::query).toList())));
  }

  private Object query(Filter filter) {
    List<Object> parts = new ArrayList<>(List.of(Dsl.ALL));
    filter
        .values()
        .forEach(
            (name, values) -> {
              Object listed = field(name).query(Dsl.on("terms", whole(name).name(), values));
              Object lacking = unknown.get(whole(name).name());
              parts.add(lacking == null ? listed : Dsl.any(List.of(listed, lacking)));
            });
    filter.clauses().forEach(clause -> parts.add(Dsl.on("query_string", "query", clause)));
    return filter.excluded().isEmpty()
        ? Dsl.all(parts)
        : Dsl.without(
            Dsl.all(parts),
            filter.excluded().stream().map(new Scope(filters, fields, Map.of())::query).toList());
  }

  /** Whether it takes documents that only their source can decide. */
  boolean isWidened() {
    return filters.stream()
        .flatMap(filter -> filter.values().keySet().stream())
        .anyMatch(name -> unknown.containsKey(whole(name).name()));
  }

  /** Whether a document's own values may pass a filter. What those exclude is not looked at. */
  Predicate<Fields> test(FilterRules rules) {
    return filters.stream()
        .map(
            filter ->
                RecordFilter.of(filter, rules)
                    .or(() -> RecordFilter.of(new Filter(filter.values(), List.of()), rules))
                    .orElseThrow())
        .reduce(Predicate::or)
        .orElse(document -> true);
  }

  /** Fails for a document that only a normaliser has let pass. */
  void check(Map<String, List<String>> document) {
    if (!filters.isEmpty() && filters.stream().noneMatch(filter -> mayPass(filter, document))) {
      throw new BackendFailure(
          "a filter also finds documents with other values. Filter by a keyword field without a normalizer");
    }
  }

  private boolean mayPass(Filter filter, Map<String, List<String>> document) {
    return filter.values().entrySet().stream()
        .allMatch(
            wanted ->
                !whole(wanted.getKey()).isUnchecked()
                    || !Collections.disjoint(
                        wanted.getValue(),
                        document.getOrDefault(field(wanted.getKey()).path(), List.of())));
  }

  private Field field(String name) {
    return requireNonNull(fields.get(name));
  }

  private Field.Whole whole(String name) {
    return field(name).whole().orElseThrow();
  }
}
