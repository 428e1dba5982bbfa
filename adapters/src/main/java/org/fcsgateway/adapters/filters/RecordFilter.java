package org.fcsgateway.adapters.filters;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.diagnostic.Code;

/**
 * True for the records whose own fields pass a filter, or cannot show that they do not. What the
 * filter excludes is not looked at.
 */
public final class RecordFilter implements Predicate<Fields> {
  private final List<Function<Fields, Verdict>> parts;

  private RecordFilter(List<Function<Fields, Verdict>> parts) {
    this.parts = parts;
  }

  /** Empty if the filter has a query that only the index could decide. */
  public static Optional<Predicate<Fields>> of(Filter filter, FilterRules rules) {
    List<Function<Fields, Verdict>> parts = new ArrayList<>();
    filter
        .values()
        .forEach((field, values) -> parts.add(new ValueTests(rules, field).isAnyOf(values)));
    for (String clause : filter.clauses()) {
      Optional<Function<Fields, Verdict>> test = QueryString.read(clause, rules, new HashSet<>());
      if (test.isEmpty()) {
        return Optional.empty();
      }
      parts.add(test.get());
    }
    return Optional.of(new RecordFilter(parts));
  }

  /** Those that the queries of some filters read. */
  public static Set<String> fieldsInQueries(Stream<Filter> filters, FilterRules rules) {
    Set<String> fields = new TreeSet<>();
    filters
        .flatMap(filter -> filter.clauses().stream())
        .distinct()
        .forEach(clause -> QueryString.read(clause, rules, fields));
    return fields;
  }

  /**
   * Those that the records of a search must come with, beyond the fields that the settings name.
   * Refuses the search if they cannot.
   */
  public static Set<String> fieldsToCheck(
      List<Filter> scope, FilterRules rules, Predicate<String> isStored) {
    Set<String> fields =
        fieldsInQueries(scope.stream().flatMap(filter -> filter.excluded().stream()), rules);
    if (!fields.stream().allMatch(isStored)) {
      throw Code.NOT_AUTHORISED.refusal(
          null, "It cannot be searched apart from a restricted resource.");
    }
    return fields;
  }

  @Override
  public boolean test(Fields record) {
    for (Function<Fields, Verdict> part : parts) {
      if (part.apply(record) == Verdict.NO) {
        return false;
      }
    }
    return true;
  }
}
