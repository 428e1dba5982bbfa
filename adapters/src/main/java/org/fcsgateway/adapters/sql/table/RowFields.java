package org.fcsgateway.adapters.sql.table;

import java.util.Collection;
import java.util.List;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.core.backend.Fields;
import org.jspecify.annotations.Nullable;

/**
 * The fields of one row.
 *
 * @param listed the names of the first values that were read
 */
public record RowFields(Table table, List<String> listed, Object key, List<@Nullable String> read)
    implements Fields {
  @Override
  public Collection<String> names() {
    return table.fields().keySet();
  }

  @Override
  public List<String> values(String name) {
    int position = listed.indexOf(name);
    // In SQLite, a column of any type may hold bytes.
    String value =
        key instanceof byte[] bytes
                && table.dialect() instanceof Sqlite
                && table.id().equals(table.fields().get(name))
            ? RowReader.fieldOf(bytes)
            : position >= 0 ? read.get(position) : names().contains(name) ? key.toString() : null;
    return names().contains(name) ? ListValues.of(value, table.field(name)) : List.of();
  }
}
