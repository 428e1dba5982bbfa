package org.fcsgateway.adapters.elasticsearch;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.filters.RecordFilter;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query;

/**
 * The indexed fields that are newer than some documents. A mapping can gain a field at any time,
 * but only the documents that are written after that are found by it.
 */
final class LateFields {
  private static final int SAMPLES = 500;

  /** A field, under one of the names by which it is indexed. */
  private record Indexed(Field field, String name, int longest) {
    /** The documents that the index knows no value of. */
    Object lacking() {
      boolean hasParent = !name.equals(field.path()) && field.hasSearchablePath();
      return field.query(
          Dsl.without(hasParent ? Dsl.exists(field.path()) : Dsl.ALL, List.of(Dsl.exists(name))));
    }

    boolean isDue(Map<String, List<String>> document) {
      return document.getOrDefault(field.path(), List.of()).stream()
          .anyMatch(value -> !value.isBlank() && value.length() <= longest);
    }
  }

  private final Cluster cluster;
  private final Index index;
  private final Map<String, Indexed> late = new TreeMap<>();
  private final Learnt<List<Object>, Boolean> losses = new Learnt<>(Learnt.BRIEFLY);

  /** Looks for them among the documents that lack each field which searches use. */
  LateFields(Cluster cluster, Index index, BackendSettings settings, Deadline deadline) {
    this.cluster = cluster;
    this.index = index;
    Set<String> used = new HashSet<>(settings.indexes().fields().values());
    used.add(index.text().name());
    used.addAll(settings.filteredFields().keySet());
    settings.section().find(LexMapping.KEY).ifPresent(lex -> used.addAll(lex.ownFields()));
    used.addAll(index.queried().keySet());
    used.stream()
        .flatMap(name -> index.find(name).stream())
        .filter(
            field ->
                field.kind() != Field.Kind.NONE && !DocumentSource.BESIDE.contains(field.name()))
        .flatMap(
            field ->
                Stream.concat(
                    field
                        .whole()
                        .map(whole -> new Indexed(field, whole.name(), whole.longest()))
                        .stream(),
                    Stream.of(new Indexed(field, field.name(), Integer.MAX_VALUE))
                        .filter(
                            own ->
                                field
                                    .whole()
                                    .filter(whole -> whole.name().equals(own.name()))
                                    .isEmpty())))
        .filter(
            indexed ->
                sample(indexed, Dsl.ALL, List.of(indexed.field()), deadline).stream()
                    .anyMatch(indexed::isDue))
        .forEach(indexed -> late.put(indexed.name(), indexed));
  }

  private List<Map<String, List<String>>> sample(
      Indexed indexed, Object among, List<Field> fields, Deadline deadline) {
    // Such a value is left out on purpose: it is too long, or malformed.
    Object query =
        Dsl.without(
            Dsl.all(List.of(indexed.lacking(), among)),
            List.of(Dsl.on("term", "_ignored", indexed.name())));
    return cluster
        .attempt(
            Map.of(
                "query", query,
                "size", size(indexed),
                "_source", fields.stream().map(Field::path).distinct().toList()),
            deadline)
        .hits()
        .stream()
        .map(hit -> DocumentSource.of(hit, fields))
        .toList();
  }

  /** Texts may be books. */
  private int size(Indexed indexed) {
    return Math.min(
        index.window(), indexed.field().path().equals(index.text().path()) ? 10 : SAMPLES);
  }

  /** For each of them by its name in the index, the documents that lack it. */
  Map<String, Object> lacking() {
    return late.values().stream().collect(Collectors.toMap(Indexed::name, Indexed::lacking));
  }

  /** Each with its cure. */
  List<String> advice() {
    return late.keySet().stream()
        .map(
            name ->
                "The field \""
                    + name
                    + "\" is newer than some documents, so the index does not find those by it. Searches that need it are slower, or get diagnostic 59. Index them again with POST _update_by_query?conflicts=proceed.")
        .toList();
  }

  /**
   * Says so if a search leaves something to a field that one of its documents lacks.
   *
   * @param isExact whether terms and filters' values are decided by the documents' source
   */
  List<Diagnostic> diagnostics(Search search, boolean isExact, Deadline deadline) {
    if (late.isEmpty()) {
      return List.of();
    }
    Set<String> ordered = new HashSet<>();
    search.sort().forEach(key -> ordered.add(key.name()));
    Set<String> searched = new HashSet<>();
    Set<String> filtered = new HashSet<>();
    if (!isExact) {
      ordered.addAll(search.facets().keySet());
      for (Query.Clause clause : search.query().clauses()) {
        (clause.whole() ? ordered : searched).add(index.field(clause.field()).name());
      }
      search
          .scope()
          .forEach(
              filter -> filter.values().keySet().forEach(name -> filtered.addAll(wholeName(name))));
    }
    ordered.forEach(name -> searched.addAll(wholeName(name)));
    // What the index does not know of a document can only exclude it by a negation.
    Stream<Filter> negations =
        search.scope().stream()
            .flatMap(filter -> filter.excluded().stream())
            .filter(
                closed ->
                    RecordFilter.of(closed, index.rules())
                        .map(test -> test.test(Fields.NONE))
                        .orElse(true));
    filtered.addAll(
        RecordFilter.fieldsInQueries(
            Stream.concat(search.scope().stream(), negations), index.rules()));
    return late.values().stream()
            .filter(
                indexed -> searched.contains(indexed.name()) || filtered.contains(indexed.name()))
            .anyMatch(
                indexed ->
                    loses(indexed, search.scope(), searched.contains(indexed.name()), deadline))
        ? List.of(
            Code.PARTIAL_RESULT.with(
                null,
                "Its index lacks a field of some older documents, so hits may be missing or out of order."))
        : List.of();
  }

  private List<String> wholeName(String name) {
    return index.field(name).whole().map(Field.Whole::name).stream().toList();
  }

  /**
   * Whether an open document of a scope lacks the field. Restricted ones must make no difference.
   *
   * @param isSearched false if only the scope needs the field, so that those which it finds are
   *     safe
   */
  private boolean loses(
      Indexed indexed, List<Filter> filters, boolean isSearched, Deadline deadline) {
    return losses.get(
        List.of(indexed.name(), filters, isSearched),
        () -> {
          Scope scope = new Scope(filters, index.fields(), lacking());
          Object among =
              !isSearched
                  ? Dsl.without(
                      Dsl.ALL,
                      List.of(new Scope(filters, index.fields(), Map.of()).around(Dsl.ALL)))
                  : filters.stream().allMatch(filter -> filter.clauses().isEmpty())
                      ? scope.around(Dsl.ALL)
                      : Dsl.ALL;
          List<Filter> closed =
              filters.stream().flatMap(filter -> filter.excluded().stream()).distinct().toList();
          Predicate<Fields> isOpen =
              scope
                  .test(index.rules())
                  .and(
                      closed.isEmpty()
                          ? any -> true
                          : new Scope(closed, index.fields(), Map.of())
                              .test(index.rules())
                              .negate());
          List<Map<String, List<String>>> documents =
              sample(indexed, among, needed(indexed, filters, closed), deadline);
          return documents.size() == size(indexed)
              || documents.stream()
                  .anyMatch(
                      document -> indexed.isDue(document) && isOpen.test(Fields.of(document)));
        });
  }

  private List<Field> needed(Indexed indexed, List<Filter> filters, List<Filter> closed) {
    List<Filter> all = Stream.concat(filters.stream(), closed.stream()).toList();
    Set<String> names = RecordFilter.fieldsInQueries(all.stream(), index.rules());
    all.forEach(filter -> names.addAll(filter.values().keySet()));
    names.add(indexed.field().name());
    return names.stream().flatMap(name -> index.find(name).stream()).toList();
  }
}
