package org.fcsgateway.adapters.sql.table;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sql.database.Relation;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.adapters.sql.dialect.Postgres;
import org.fcsgateway.adapters.sql.dialect.Sql;

/**
 * The texts of a backend, as the database has confirmed them.
 *
 * @param lists the fields that a filter names, and that hold lists of values. Listing a field's
 *     values may add it
 * @param fields the columns that are read beside the text, by the names that the settings use
 * @param seeks whether a range of keys can be read without the other rows
 */
public record Table(
    Dialect dialect,
    Relation relation,
    Column id,
    RowKey rowKey,
    Column text,
    Map<String, Column> fields,
    long largestText,
    boolean seeks,
    Set<String> lists) {
  /** Each row starts with its key, its text, and the size of that. */
  public static final int OWN_COLUMNS = 3;

  /** The expression that tells the rows apart. */
  public String key() {
    return rowKey.whole();
  }

  public Column field(String name) {
    return requireNonNull(fields.get(name), name);
  }

  /** For a statement in which another table may have a column of the same name. */
  public String qualifiedId() {
    String qualifier = relation.alias() + ".";
    return id.sql().startsWith(qualifier) ? id.sql() : qualifier + id.sql();
  }

  /**
   * The fields that a row lists. The id is known from the key, where reading that gives its text.
   */
  public List<String> listedFields() {
    return fields.keySet().stream()
        .filter(name -> !(field(name).equals(id) && id.isInteger()))
        .toList();
  }

  /** The start of a statement whose rows {@link RowReader} reads. */
  public String select(List<String> further) {
    return Stream.concat(
            Stream.of(key() + " AS fcs_key", dialect.bounded(text, largestText)), further.stream())
        .collect(joining(", ", "SELECT ", ""));
  }

  /** A field as it is read: as text, unless that would garble bytes or an array. */
  public String readable(Column column) {
    return ((column.isBinary() || column.isArray()) && !(dialect instanceof Postgres))
        ? column.sql()
        : dialect.asText(column);
  }

  /** The statement that lists something of the rows that meet a condition. */
  public Sql selecting(String columns, Sql condition) {
    return condition.inside("SELECT " + columns + " FROM " + relation.from() + " WHERE ", "");
  }

  /** The rows after a key. A NULL key is let through, to be noticed rather than skipped. */
  public Sql after(Object cursor) {
    if (cursor instanceof List<?> parts) {
      return rowKey.after(parts);
    }
    boolean nullsAhead = id.nullable() && !dialect.sortsNullsFirst();
    return Sql.of("(" + key() + " > ?" + (nullsAhead ? " OR " + key() + " IS NULL)" : ")"), cursor);
  }
}
