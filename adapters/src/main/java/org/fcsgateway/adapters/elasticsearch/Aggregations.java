package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;

/**
 * For {@code match: backend}: facets as the engine counts them.
 *
 * @param limits fields, each with how many of its commonest values are wanted
 */
record Aggregations(Index index, Map<String, Integer> limits) {
  /** A count is too low if a shard has more values than it passes on. */
  private static final int OF_A_SHARD = 10_000;

  private static final String VALUES = "values";
  private static final String DOCUMENTS = "documents";

  /** An aggregation's name cannot have each character that a field's can. */
  private String name(String field) {
    return "facet" + new TreeSet<>(limits.keySet()).headSet(field).size();
  }

  Map<String, Object> request() {
    Map<String, Object> request = new HashMap<>();
    limits.forEach(
        (name, limit) -> {
          Field field = index.field(name);
          Field.Whole whole =
              field
                  .sortable()
                  .orElseThrow(
                      () ->
                          Code.UNSUPPORTED_INDEX.refusal(
                              name, "The engine cannot count this field's values."));
          // Nested values come in the order of their objects' counts, which need not be that of the
          // documents'.
          int size = field.nested().isPresent() ? OF_A_SHARD : Math.max(1, limit);
          Object terms =
              Map.of("field", whole.name(), "size", size, "shard_size", Math.max(size, OF_A_SHARD));
          request.put(
              name(name),
              field
                  .nested()
                  .<Object>map(
                      path ->
                          Map.of(
                              "nested",
                              Map.of("path", path),
                              "aggs",
                              Map.of(
                                  VALUES,
                                  Map.of(
                                      "terms",
                                      terms,
                                      "aggs",
                                      Map.of(DOCUMENTS, Map.of("reverse_nested", Map.of()))))))
                  .orElse(Map.of("terms", terms)));
        });
    return request;
  }

  private JsonNode terms(SearchAnswer answer, String field) {
    JsonNode own = answer.json().path("aggregations").path(name(field));
    JsonNode terms = own.has(VALUES) ? own.path(VALUES) : own;
    if (!terms.path("buckets").isArray()) {
      throw new BackendFailure("its answer lacks the facet of " + field);
    }
    return terms;
  }

  Map<String, Facet> read(SearchAnswer answer) {
    Map<String, Facet> facets = new HashMap<>();
    for (String field : limits.keySet()) {
      JsonNode terms = terms(answer, field);
      Map<String, Long> counts = new HashMap<>();
      terms
          .path("buckets")
          .forEach(
              bucket ->
                  counts.put(
                      bucket.path("key_as_string").asText(bucket.path("key").asText()),
                      (bucket.has(DOCUMENTS) ? bucket.path(DOCUMENTS) : bucket)
                          .path("doc_count")
                          .asLong()));
      facets.put(field, new Facet(counts, terms.path("sum_other_doc_count").asLong() == 0));
    }
    return facets;
  }

  List<Diagnostic> diagnostics(SearchAnswer answer) {
    return limits.keySet().stream()
            .anyMatch(
                field -> terms(answer, field).path("doc_count_error_upper_bound").asLong() != 0)
        ? List.of(
            Code.PARTIAL_RESULT.with(
                null, "A facet has so many values that its counts may be too low."))
        : List.of();
  }
}
