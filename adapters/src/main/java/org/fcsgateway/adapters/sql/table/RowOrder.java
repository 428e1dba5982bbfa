package org.fcsgateway.adapters.sql.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.core.query.SortKey;

/** The order of a search's rows: as asked for, and then by their keys. */
public record RowOrder(Table table, List<SortKey> sort) {
  /** The fields, and then the columns that it sorts by. */
  public List<String> fieldsAndKeys() {
    List<String> columns = new ArrayList<>();
    table.listedFields().forEach(name -> columns.add(table.readable(table.field(name))));
    columns.addAll(keys());
    int sorted = columns.size() - table.rowKey().parts().size();
    for (int i = sorted; i < columns.size(); i++) {
      columns.set(i, columns.get(i) + " AS " + RowKey.PART + i);
    }
    return columns;
  }

  /**
   * Two columns for each sort key, so that the empty text and NULL come last in every database, and
   * then the parts of the row's key.
   */
  public List<String> keys() {
    Stream<String> sorted =
        sort.stream()
            .map(key -> table.field(key.name()))
            .flatMap(column -> Stream.of(absence(column), column.sql()));
    return Stream.concat(sorted, table.rowKey().parts().stream()).toList();
  }

  private String absence(Column column) {
    // In SQLite any column may hold text.
    boolean mayBeEmpty =
        table.dialect().isKnown() && (column.isText() || table.dialect() instanceof Sqlite);
    return "CASE WHEN "
        + column.sql()
        + " IS NULL THEN 2"
        + (mayBeEmpty ? " WHEN length(" + table.dialect().asText(column) + ") = 0 THEN 1" : "")
        + " ELSE 0 END";
  }

  /** The clause for a statement that lists {@link #fieldsAndKeys} after the table's own columns. */
  public String clause() {
    return clause(Table.OWN_COLUMNS + table.listedFields().size());
  }

  /** The clause, given how many columns stand before the {@link #keys}. The first is the row's. */
  public String clause(int before) {
    StringBuilder order = new StringBuilder(" ORDER BY ");
    int position = before;
    for (SortKey key : sort) {
      order
          .append(position + 1)
          .append(", ")
          .append(position + 2)
          .append(key.ascending() ? ", " : " DESC, ");
      position += 2;
    }
    for (int i = 1; i <= table.rowKey().parts().size(); i++) {
      order.append(position + i).append(", ");
    }
    return table.rowKey().parts().isEmpty() ? order + "1" : order.substring(0, order.length() - 2);
  }
}
