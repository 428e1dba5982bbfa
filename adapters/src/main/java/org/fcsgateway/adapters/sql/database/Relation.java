package org.fcsgateway.adapters.sql.database;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.core.settings.Problems;
import org.jspecify.annotations.Nullable;

/**
 * A table, view or SELECT statement that rows come from.
 *
 * @param from what follows FROM
 * @param alias what qualifies its columns
 * @param table its name in the database; null for a statement
 */
public record Relation(
    String from,
    String alias,
    @Nullable String schema,
    @Nullable String table,
    List<Column> columns) {
  /** The column with this name, or else the one whose name differs from it only in case. */
  public Optional<Column> column(String name) {
    return columns.stream()
        .filter(column -> column.name().equals(name))
        .findFirst()
        .or(
            () ->
                columns.stream()
                    .filter(column -> column.name().equalsIgnoreCase(name))
                    .findFirst());
  }

  public List<String> names(Predicate<Column> wanted) {
    return columns.stream().filter(wanted).map(Column::name).toList();
  }

  /** How messages call it. */
  public String title() {
    return table == null ? "the \"select\"" : "table \"" + table + "\"";
  }

  /** The complaint about a column that it does not have. */
  public String lacks(String name) {
    return title()
        + " has no column \""
        + name
        + "\". "
        + Problems.hint(name, names(any -> true), "Its columns are");
  }
}
