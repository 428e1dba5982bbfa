package org.fcsgateway.adapters.elasticsearch;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What the index can do with a field.
 *
 * @param path where its values are in {@code _source}: for {@code town.keyword}, at {@code town}
 * @param hasSearchablePath whether the index can tell which documents have a value there
 * @param nested the nested object that it lies in
 * @param indices those that are known to index it
 * @param whole the field or sub-field that has its values in one piece
 */
record Field(
    String name,
    String path,
    boolean hasSearchablePath,
    Kind kind,
    Optional<String> nested,
    List<String> indices,
    Optional<Whole> whole) {
  /** How its values are indexed. */
  enum Kind {
    TEXT,
    KEYWORD,
    /** Numbers, dates and the like. */
    OTHER,
    /** Not at all, or differently in several indices. */
    NONE
  }

  /**
   * A field for filters, sorting and facets.
   *
   * @param longest the length above which a value is not indexed
   * @param isUnchecked whether it is a keyword that may have a normaliser, since the user may not
   *     read its mapping
   */
  record Whole(String name, String type, boolean isSortable, int longest, boolean isUnchecked) {}

  /** Makes a query on this field one for whole documents. */
  Object query(Object inner) {
    return nested
        .<Object>map(
            parent ->
                Map.of("nested", Map.of("path", parent, "query", inner, "ignore_unmapped", true)))
        .orElse(inner);
  }

  Optional<Whole> sortable() {
    return whole.filter(Whole::isSortable);
  }

  /** Documents without a value come last in both directions. */
  Optional<Object> sort(boolean ascending) {
    return sortable()
        .map(
            by -> {
              Map<String, Object> options =
                  new HashMap<>(
                      Map.of(
                          "order",
                          ascending ? "asc" : "desc",
                          "missing",
                          "_last",
                          "unmapped_type",
                          by.type()));
              nested.ifPresent(parent -> options.put("nested", Map.of("path", parent)));
              return Map.of(by.name(), options);
            });
  }

  /** Whether the index's terms are its values, each one and unchanged. */
  boolean isVerbatim() {
    return kind == Kind.KEYWORD
        && whole
            .filter(own -> own.name().equals(name) && own.longest() == Integer.MAX_VALUE)
            .isPresent();
  }
}
