package org.fcsgateway.adapters.sql.table;

import java.util.List;
import org.fcsgateway.adapters.sql.dialect.Sql;

/**
 * What orders a table's rows and tells them apart.
 *
 * @param whole one expression for it
 * @param parts those of its columns, if it has several; a cursor is then the list of their values
 */
public record RowKey(String whole, List<String> parts) {
  /** How the labels of the parts start in a result. */
  static final String PART = "fcs_part";

  /** The rows after a cursor that has several parts. */
  Sql after(List<?> cursor) {
    int last = parts.size() - 1;
    Sql later = Sql.of(parts.get(last) + " > ?", cursor.get(last));
    for (int i = last - 1; i >= 0; i--) {
      // The first test alone lets an index find the place.
      later =
          Sql.all(
              List.of(
                  Sql.of(parts.get(i) + " >= ?", cursor.get(i)),
                  Sql.any(List.of(Sql.of(parts.get(i) + " > ?", cursor.get(i)), later))));
    }
    return later;
  }
}
