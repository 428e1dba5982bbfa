package org.fcsgateway.adapters.searchapi;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.form.RequestTemplate;
import org.fcsgateway.adapters.searchapi.form.SearchForm;
import org.fcsgateway.adapters.syntax.Syntax;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.settings.Place;

/**
 * How each field of a resource's filter takes effect: as a parameter, as a part of the query, or by
 * the gateway's test of the records' own fields.
 */
final class FilterRouting {
  private final BackendSettings settings;
  private final Set<String> declared;
  private final Set<String> parameters = new HashSet<>();
  private final Optional<String> separator;

  FilterRouting(BackendSettings settings, List<SearchForm> forms) {
    this.settings = settings;
    declared = RecordMapping.declared(settings.section());
    forms.forEach(form -> parameters.addAll(form.names()));
    parameters.removeAll(SearchForm.OWN_NAMES);
    separator = settings.section().find(ApiKeys.LIST_SEPARATOR);
  }

  private boolean isTested(String field) {
    return settings.match() == BackendSettings.Match.EXACT && declared.contains(field);
  }

  /** A parameter has one value in a request, unless the service takes lists. */
  List<List<Filter>> parts(List<Filter> scope) {
    List<Filter> possible =
        scope.stream()
            .filter(filter -> filter.values().values().stream().noneMatch(List::isEmpty))
            .toList();
    if (possible.isEmpty()) {
      return scope.isEmpty() ? List.of(scope) : List.of();
    }
    boolean isOneRequest =
        possible.stream()
            .flatMap(filter -> filter.values().keySet().stream())
            .noneMatch(parameters::contains);
    return isOneRequest
        ? List.of(possible)
        : possible.stream().flatMap(this::single).map(List::of).toList();
  }

  private Stream<Filter> single(Filter filter) {
    for (Map.Entry<String, List<String>> field : filter.values().entrySet()) {
      // Without the records' own field, only a request of its own tells which value a record has.
      boolean isJoined =
          separator.isPresent()
              && declared.contains(field.getKey())
              && field.getValue().stream().noneMatch(value -> value.contains(separator.get()));
      if (parameters.contains(field.getKey()) && field.getValue().size() > 1 && !isJoined) {
        return field.getValue().stream()
            .map(value -> new Filter(Map.of(field.getKey(), List.of(value)), List.of()))
            .map(filter::and)
            .flatMap(this::single);
      }
    }
    return Stream.of(filter);
  }

  /** The values for a form's parameters, given one of the {@link #parts}. */
  Map<String, String> values(List<Filter> part, SearchForm form) {
    Map<String, String> values = new HashMap<>();
    part.forEach(
        filter ->
            filter
                .values()
                .forEach(
                    (field, some) -> {
                      if (isParameter(field, form)) {
                        values.put(field, String.join(separator.orElse(""), some));
                      }
                    }));
    return values;
  }

  private boolean isParameter(String field, SearchForm form) {
    return parameters.contains(field) && form.names().contains(field);
  }

  /** What is left of it for the query. */
  List<Filter> inQuery(List<Filter> part, SearchForm form) {
    List<Filter> rest = new ArrayList<>();
    for (Filter filter : part) {
      Map<String, List<String>> values = new LinkedHashMap<>(filter.values());
      values.keySet().removeIf(field -> isParameter(field, form) || isTested(field));
      rest.add(new Filter(values, filter.clauses()));
    }
    return Filter.union(rest);
  }

  /**
   * The values that each record of a part has, although it may not say so. They tell its resource.
   */
  Map<String, List<String>> implied(List<Filter> part) {
    Map<String, List<String>> values =
        new HashMap<>(part.size() == 1 ? part.get(0).values() : Map.of());
    values
        .entrySet()
        .removeIf(field -> declared.contains(field.getKey()) || field.getValue().size() != 1);
    return values;
  }

  /** Whether a record's own fields leave it possible that it lies in a scope. */
  boolean mayHold(List<Filter> scope, Fields record) {
    return scope.isEmpty()
        || scope.stream()
            .anyMatch(
                filter ->
                    filter.values().entrySet().stream()
                        .allMatch(
                            field ->
                                !declared.contains(field.getKey())
                                    || !Collections.disjoint(
                                        field.getValue(), record.values(field.getKey()))));
  }

  /** Notes each filter that would have no effect, or a wrong one. */
  void check(List<SearchForm> forms, Syntax syntax) {
    settings
        .filters()
        .forEach(
            (filter, place) -> {
              forms.forEach(form -> check(filter, place, form, syntax));
              filter.values().keySet().stream()
                  .filter(field -> settings.hasSnapshot() && !declared.contains(field))
                  .forEach(
                      field ->
                          place.reject(
                              "has \""
                                  + field
                                  + "\", which a snapshot can only tell by the records. Give its path under \"fields\"."));
            });
    List<Filter> all =
        settings.filters().keySet().stream().filter(filter -> !filter.isNone()).toList();
    if (!declared.contains(RecordMapping.ID) && parts(Filter.union(all)).size() > 1) {
      settings
          .section()
          .place()
          .reject("needs \"id\", by which a record that passes two filters is found only once.");
    }
  }

  private void check(Filter filter, Place place, SearchForm form, Syntax syntax) {
    String backend = "cannot be sent to backend \"" + settings.name() + "\". ";
    for (List<Filter> part : parts(Filter.union(List.of(filter)))) {
      List<Filter> rest = inQuery(part, form);
      Optional<String> field =
          rest.stream().flatMap(own -> own.values().keySet().stream()).findFirst();
      if (!rest.isEmpty()
          && (!form.names().contains(RequestTemplate.QUERY)
              || (field.isPresent() && !syntax.hasFields()))) {
        place.reject(
            backend
                + field
                    .map(
                        name ->
                            "Put {"
                                + name
                                + "} into its \"url\", or with \"match: exact\" give the field's path under \"fields\".")
                    .orElse("It has no {query} for the condition."));
        return;
      }
      try {
        Map<String, Object> values = form.values(syntax.write("word", rest), 0, 1);
        values.putAll(values(part, form));
        form.request(values);
      } catch (Refusal e) {
        place.reject(backend + e.getMessage() + " If it can, say how in its \"syntax\".");
      } catch (RequestTemplate.Unfilled e) {
        place.reject(
            backend
                + "It needs a value for "
                + e.getMessage()
                + " from the resource's \"filter\".");
      }
    }
  }

  /** Tells of each name in braces that no filter gives a value. */
  List<String> advice() {
    Set<String> used =
        settings.filters().keySet().stream()
            .flatMap(filter -> filter.values().keySet().stream())
            .collect(Collectors.toSet());
    return parameters.stream()
        .filter(name -> !used.contains(name))
        .sorted()
        .map(
            name ->
                "{%s} never has a value, so its parameter is left out. The gateway fills %s, and the fields of a resource's \"filter\"."
                    .formatted(name, String.join(", ", SearchForm.OWN_NAMES)))
        .toList();
  }
}
