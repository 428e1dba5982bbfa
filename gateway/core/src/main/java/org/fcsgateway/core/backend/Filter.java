package org.fcsgateway.core.backend;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The part of a backend that one resource stands for. All of its conditions must hold. They come
 * from the configuration, never from a request.
 *
 * @param values fields, each with the values of which it must have one
 * @param clauses conditions in the backend's own query language
 * @param excluded filters that a record must not pass. A backend is given none but by its own
 *     {@link Backend#without}
 */
public record Filter(
    Map<String, List<String>> values, List<String> clauses, List<Filter> excluded) {
  public static final Filter NONE = new Filter(Map.of(), List.of());

  public Filter(Map<String, List<String>> values, List<String> clauses) {
    this(values, clauses, List.of());
  }

  /** What passes this filter, but not the other. */
  public Filter except(Filter other) {
    return and(new Filter(Map.of(), List.of(), List.of(other)));
  }

  public boolean isNone() {
    return values.isEmpty() && clauses.isEmpty() && excluded.isEmpty();
  }

  /** Whether a record has one of the {@link #values} of each field, letter for letter. */
  public Predicate<Fields> valueTest() {
    Predicate<Fields> test = record -> true;
    for (Map.Entry<String, List<String>> field : values.entrySet()) {
      Set<String> wanted = new HashSet<>(field.getValue());
      test = test.and(record -> !Collections.disjoint(wanted, record.values(field.getKey())));
    }
    return test;
  }

  /** What passes both filters. */
  public Filter and(Filter other) {
    return and(other, field -> false);
  }

  /** The same where some fields {@linkplain Adapter#holdsPaths hold paths}. */
  public Filter and(Filter other, Predicate<String> holdsPaths) {
    Map<String, List<String>> both = new LinkedHashMap<>(values);
    other.values.forEach(
        (field, allowed) ->
            both.merge(
                field,
                allowed,
                (a, b) ->
                    b.stream()
                        .filter(
                            value ->
                                a.contains(value)
                                    || (holdsPaths.test(field)
                                        && a.stream().anyMatch(path -> isBelow(value, path))))
                        .toList()));
    return new Filter(
        both,
        Stream.concat(clauses.stream(), other.clauses.stream()).toList(),
        Stream.concat(excluded.stream(), other.excluded.stream()).distinct().toList());
  }

  /** The same choice in fewer filters: those that only differ in one field's values are joined. */
  public static List<Filter> union(List<Filter> filters) {
    if (filters.stream().anyMatch(Filter::isNone)) {
      return List.of();
    }
    Map<List<Object>, Set<String>> groups = new LinkedHashMap<>();
    Map<List<Object>, Filter> firsts = new LinkedHashMap<>();
    for (Filter filter : filters) {
      String field = filter.lastField();
      Map<String, List<String>> others = new HashMap<>(filter.values);
      List<String> allowed = requireNonNullElse(others.remove(field), List.of());
      List<Object> group = List.of(field, others, filter.clauses, filter.excluded);
      groups.computeIfAbsent(group, absent -> new LinkedHashSet<>()).addAll(allowed);
      firsts.putIfAbsent(group, filter);
    }
    List<Filter> joined = new ArrayList<>();
    firsts.forEach(
        (group, first) -> {
          Map<String, List<String>> values = new LinkedHashMap<>(first.values);
          values.replace(first.lastField(), List.copyOf(requireNonNull(groups.get(group))));
          joined.add(new Filter(values, first.clauses, first.excluded));
        });
    return joined;
  }

  private String lastField() {
    return values.keySet().stream().reduce("", (earlier, later) -> later);
  }

  /** Whether one path lies below another, which may end in a slash. */
  public static boolean isBelow(String path, String above) {
    return path.startsWith(above.endsWith("/") ? above : above + "/");
  }
}
