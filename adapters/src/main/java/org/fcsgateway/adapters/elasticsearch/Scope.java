package org.fcsgateway.adapters.elasticsearch;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** The documents that pass any of some filters, or all if there are none. */
record Scope(List<Filter> filters, Map<String, Field> fields) {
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
            (name, values) ->
                parts.add(field(name).query(Dsl.on("terms", whole(name).name(), values))));
    filter.clauses().forEach(clause -> parts.add(Dsl.on("query_string", "query", clause)));
    return filter.excluded().isEmpty()
        ? Dsl.all(parts)
        : Dsl.without(Dsl.all(parts), filter.excluded().stream().map(this::query).toList());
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
