package org.fcsgateway.adapters.blacklab;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.text.Characters;

/**
 * A scope as a filter on documents. BlackLab ignores case there and finds a word within a longer
 * value, so each document that it lets pass is tested again.
 *
 * @param scope empty for the whole corpus
 */
record DocumentFilter(IndexInfo index, List<Filter> scope) {
  /** The parameter {@code filter}. */
  String write() {
    return scope.stream().map(this::write).collect(joining(" OR "));
  }

  private String write(Filter filter) {
    // A negation alone would find nothing.
    List<String> conditions = new ArrayList<>(List.of("*:*"));
    filter
        .values()
        .forEach(
            (field, values) -> {
              if (values.stream().allMatch(value -> isSearchable(field, value))) {
                conditions.add(
                    values.stream()
                        .map(value -> test(field, value))
                        .collect(joining(" OR ", "(", ")")));
              }
            });
    filter
        .clauses()
        .forEach(
            clause ->
                conditions.add(
                    "("
                        + (clause.matches("(?s)(NOT\\b|[-!]).*") ? "*:* AND " : "")
                        + clause
                        + ")"));
    return conditions.stream()
        .skip(conditions.size() > 1 ? 1 : 0)
        .collect(joining(" AND ", "(", ")"));
  }

  private boolean isSearchable(String field, String value) {
    return index.isNumeric(field) ? value.matches("-?[0-9]{1,9}") : !letters(value).isEmpty();
  }

  private String test(String field, String value) {
    return field.replaceAll("\\W", "\\\\$0")
        + ":"
        + (index.isNumeric(field)
            ? "[" + value + " TO " + value + "]"
            : '"' + value.replaceAll("[\\\\\"]", "\\\\$0") + '"');
  }

  private static String letters(String value) {
    return LuceneRegex.fold(value).replaceAll("[^\\p{L}\\p{N}]", "");
  }

  /** The filters whose values a document has. Their clauses may still rule it out. */
  List<Filter> withValuesOf(Function<String, List<String>> fields) {
    return scope.stream()
        .filter(
            filter ->
                filter.values().entrySet().stream()
                    .allMatch(wanted -> has(fields.apply(wanted.getKey()), wanted.getValue())))
        .toList();
  }

  /**
   * Whether a document needs one of the clauses to be in the scope, but may have passed by a filter
   * whose values it only resembles.
   */
  boolean leavesInDoubt(Function<String, List<String>> fields) {
    List<Filter> met = withValuesOf(fields);
    return !met.isEmpty()
        && met.stream().noneMatch(filter -> filter.clauses().isEmpty())
        && scope.stream().anyMatch(filter -> !met.contains(filter) && mayPass(filter, fields));
  }

  private static boolean has(List<String> values, List<String> wanted) {
    return values.stream()
        .map(Characters::nfc)
        .anyMatch(value -> wanted.stream().map(Characters::nfc).anyMatch(value::equals));
  }

  private boolean mayPass(Filter filter, Function<String, List<String>> fields) {
    return filter.values().entrySet().stream()
        .allMatch(
            wanted ->
                // A document without the field passes where the test could not be written.
                Stream.concat(Stream.of(""), fields.apply(wanted.getKey()).stream())
                    .anyMatch(value -> mayPass(wanted.getKey(), value, wanted.getValue())));
  }

  private boolean mayPass(String field, String value, List<String> wanted) {
    return wanted.stream()
        .anyMatch(
            one ->
                !isSearchable(field, one)
                    || (index.isNumeric(field)
                        ? value.equals(one)
                        : letters(value).contains(letters(one))));
  }

  /**
   * Whether BlackLab lets nothing else pass, given all values of each field where those can be had.
   */
  boolean isExact(Function<String, Optional<List<String>>> values) {
    return scope.stream()
        .flatMap(filter -> filter.values().entrySet().stream())
        .allMatch(
            wanted -> {
              String field = wanted.getKey();
              return wanted.getValue().stream().allMatch(value -> isSearchable(field, value))
                  && (index.isNumeric(field)
                      || values
                          .apply(field)
                          .filter(
                              all ->
                                  all.stream()
                                      .noneMatch(
                                          value ->
                                              !has(List.of(value), wanted.getValue())
                                                  && mayPass(field, value, wanted.getValue())))
                          .isPresent());
            });
  }
}
