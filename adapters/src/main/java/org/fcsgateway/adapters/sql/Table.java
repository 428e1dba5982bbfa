package org.fcsgateway.adapters.sql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The texts of a backend, as the database has confirmed them.
 *
 * @param key the expression that orders the rows and tells them apart
 * @param fields the columns that are read beside the text, by the names that the settings use
 */
record Table(
    Dialect dialect,
    Relation relation,
    Column id,
    String key,
    Column text,
    Map<String, Column> fields,
    long largestText,
    @Nullable TokenTable tokens) {
  /** Each row starts with its key, its text, and the size of that. */
  static final int OWN_COLUMNS = 3;

  Column field(String name) {
    return requireNonNull(fields.get(name), name);
  }

  /** For a statement in which another table may have a column of the same name. */
  String qualifiedId() {
    String qualifier = relation.alias() + ".";
    return id.sql().startsWith(qualifier) ? id.sql() : qualifier + id.sql();
  }

  /**
   * The fields that a row lists. The id is known from the key, where reading that gives its text.
   */
  List<String> listedFields() {
    return fields.keySet().stream()
        .filter(name -> !(field(name).equals(id) && id.isInteger()))
        .toList();
  }

  /** The start of a statement whose rows {@link Rows} reads. */
  String select(String keyExpression, List<String> further) {
    return Stream.concat(
            Stream.of(keyExpression + " AS fcs_key", dialect.bounded(text, largestText)),
            further.stream())
        .collect(joining(", ", "SELECT ", ""));
  }

  /** The rows after a key. A NULL key is let through, to be noticed rather than skipped. */
  Sql after(String keyExpression, Object cursor) {
    boolean nullsAhead = id.nullable() && !dialect.sortsNullsFirst();
    return Sql.of(
        "(" + keyExpression + " > ?" + (nullsAhead ? " OR " + keyExpression + " IS NULL)" : ")"),
        cursor);
  }
}
