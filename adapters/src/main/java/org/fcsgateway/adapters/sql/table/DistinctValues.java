package org.fcsgateway.adapters.sql.table;

import static java.util.stream.Collectors.joining;

import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;

/** Reads the combinations of values that some fields have, without reading any text. */
public record DistinctValues(Database database, Table table, List<String> fields) {
  /** False where the database cannot be relied on to tell the values apart as a filter does. */
  public boolean read(List<Filter> scope, Consumer<Fields> taker, Deadline deadline)
      throws SQLException {
    List<Column> columns = fields.stream().map(table::field).toList();
    if (!database.address().dialect().isKnown() || columns.stream().anyMatch(Column::isBinary)) {
      return false;
    }
    // The second of each pair keeps apart what a collation takes for the same.
    String selected =
        columns.stream()
            .map(column -> table.readable(column) + ", " + table.dialect().exact(column))
            .collect(joining(", ", "DISTINCT ", ""));
    return database.query(
        table.selecting(selected, ScopeCondition.of(table, scope)),
        deadline,
        result -> {
          while (result.next()) {
            Map<String, List<String>> values = new HashMap<>();
            for (int i = 0; i < columns.size(); i++) {
              String stored = result.getString(2 * i + 1);
              values.put(fields.get(i), ListValues.of(stored, columns.get(i)));
              // Or the resource of a member would not find its row.
              if (stored != null && ListValues.members(stored).isPresent()) {
                table.lists().add(fields.get(i));
              }
            }
            taker.accept(Fields.of(values));
          }
          return true;
        });
  }
}
