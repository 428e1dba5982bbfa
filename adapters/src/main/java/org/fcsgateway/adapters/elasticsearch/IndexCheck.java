package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.fcsgateway.adapters.filters.RecordFilter;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Division;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;

/**
 * Holds fields and filters against the index, which would take a wrong one for a search without
 * hits.
 */
record IndexCheck(
    Cluster cluster,
    BackendSettings settings,
    FieldReader reader,
    BiConsumer<Place, String> complaints,
    Deadline deadline) {
  private static final Pattern VALUES =
      Pattern.compile("\\\\.|\"[^\"]*\"|/[^/]*/|[\\[{][^\\]}]*[\\]}]|[<>]=?[^\\s)]+");
  private static final Pattern FIELD = Pattern.compile("([\\p{L}_@][-\\p{L}\\w.@]*):");

  /** The configured fields. Empty after any complaint. */
  Optional<Map<String, Field>> fields() {
    Section section = settings.section();
    Map<String, Place> named = new LinkedHashMap<>();
    named.put(section.get(ElasticsearchAdapter.TEXT), section.place(ElasticsearchAdapter.TEXT));
    settings.fields().forEach(named::putIfAbsent);
    Map<String, Field> fields = new LinkedHashMap<>();
    Map<String, Place> faults = new LinkedHashMap<>();
    named.forEach(
        (name, place) ->
            reader
                .read(name)
                .ifPresentOrElse(
                    field -> {
                      fields.put(name, field);
                      fault(field).ifPresent(fault -> faults.put(fault, place));
                    },
                    () -> faults.put(unknown(name), place)));
    if (faults.isEmpty()) {
      // Thousands of filters on one field take one call, unless the server refuses one of them.
      boolean areTaken =
          Filter.union(
                  settings.filters().keySet().stream().filter(filter -> !filter.isNone()).toList())
              .stream()
              .allMatch(all -> fault(all, fields).or(() -> refusal(all, fields)).isEmpty());
      if (!areTaken) {
        settings
            .filters()
            .forEach(
                (filter, place) ->
                    fault(filter, fields)
                        .or(() -> refusal(filter, fields))
                        .ifPresent(fault -> faults.putIfAbsent(fault, place)));
      }
    }
    for (Division division : settings.divisions()) {
      division
          .dividers()
          .forEach(
              name ->
                  fault(new Filter(Map.of(name, List.of()), List.of()), fields)
                      .ifPresent(fault -> faults.putIfAbsent(fault, division.place())));
    }
    faults.forEach((fault, place) -> complaints.accept(place, fault));
    return faults.isEmpty() ? Optional.of(fields) : Optional.empty();
  }

  /** Those that the filters' query strings name, as far as the documents keep them. */
  Map<String, Field> queriedFields() {
    Map<String, Field> fields = new HashMap<>();
    RecordFilter.fieldsInQueries(settings.filters().keySet().stream(), Index.rules(Optional::empty))
        .forEach(
            name ->
                reader
                    .read(name)
                    .filter(field -> fault(field).isEmpty())
                    .ifPresent(field -> fields.put(name, field)));
    return fields;
  }

  private String unknown(String name) {
    return "the index has no field \""
        + name
        + "\". "
        + (name.equals("id")
            ? "A document's own id is \"_id\"."
            : reader.names().isEmpty()
                ? "Write its path in _source, as in letter.body."
                : Problems.hint(name, reader.names(), "Its fields are"));
  }

  private Optional<String> fault(Field field) {
    if (field.kind() == Field.Kind.NONE) {
      boolean isSearched =
          field.name().equals(settings.section().get(ElasticsearchAdapter.TEXT))
              || settings.indexes().fields().containsValue(field.name());
      if (isSearched && settings.match() == BackendSettings.Match.BACKEND) {
        return Optional.of(
            "the field \""
                + field.name()
                + "\" is not indexed, or not alike in all indices. Name another, or remove \"match: backend\".");
      }
    }
    // Where that is not known, a source without any field at all still shows that none is kept.
    Object having =
        field.kind() == Field.Kind.NONE || DocumentSource.BESIDE.contains(field.name())
            ? Dsl.ALL
            : field.query(Dsl.exists(field.name()));
    List<JsonNode> hits =
        cluster
            .search(Map.of("query", having, "size", 5, "_source", List.of(field.path())), deadline)
            .hits();
    boolean isKept =
        hits.isEmpty()
            || DocumentSource.BESIDE.contains(field.name())
            || hits.stream()
                .anyMatch(
                    hit ->
                        field.kind() == Field.Kind.NONE
                            ? hit.has("_source")
                            : DocumentSource.of(hit).containsKey(field.path()));
    return isKept
        ? Optional.empty()
        : Optional.of(
            "the field \""
                + field.name()
                + "\" is not in the documents' _source. Name one that is, and no alias or target of copy_to.");
  }

  private Optional<String> fault(Filter filter, Map<String, Field> fields) {
    for (Field field : fields.values()) {
      List<String> values = filter.values().get(field.name());
      if (values != null && field.whole().isEmpty()) {
        return Optional.of(
            "the index cannot compare whole values of the field \""
                + field.name()
                + "\" with their case. Name a keyword field without a normalizer, or write the filter as a query string.");
      }
      if (values != null
          && values.stream()
              .anyMatch(value -> value.length() > field.whole().orElseThrow().longest())) {
        return Optional.of(
            "the index leaves out values of the field \""
                + field.name()
                + "\" that have more than "
                + field.whole().orElseThrow().longest()
                + " characters (ignore_above). Filter by another field.");
      }
    }
    Optional<String> unknown =
        filter.clauses().stream()
            .flatMap(clause -> FIELD.matcher(VALUES.matcher(clause).replaceAll(" ")).results())
            .map(found -> found.group(1))
            .filter(
                name ->
                    !name.startsWith("_")
                        && reader
                            .read(name)
                            .filter(
                                field ->
                                    field.kind() != Field.Kind.NONE && field.nested().isEmpty())
                            .isEmpty())
            .findFirst();
    if (unknown.isPresent()) {
      return Optional.of(
          "a query string cannot search a field \""
              + unknown.get()
              + "\": it is unknown, nested or not indexed.");
    }
    return Optional.empty();
  }

  private Optional<String> refusal(Filter filter, Map<String, Field> fields) {
    SearchAnswer answer =
        cluster.attempt(
            Map.of(
                "query",
                new Scope(List.of(filter), fields, Map.of()).around(Dsl.ALL),
                "size",
                1,
                "_source",
                false),
            deadline);
    return answer.isRefusal()
        ? Optional.of("the server refuses this filter: " + answer.reason())
        : Optional.empty();
  }
}
