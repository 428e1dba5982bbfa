package org.fcsgateway.adapters.sql.live;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Fetch;

/**
 * A range of keys that one statement tests in about a tenth of a second. Between two slices SQLite
 * lets writers in, and MariaDB sends the rows that it would hold back until its buffer is full.
 *
 * @param last the key that it ends with
 */
record Slice(Object last, int rows, long started) {
  static final long NANOS = 100_000_000;
  private static final int FIRST_ROWS = 256;
  private static final int GROWTH = 32;
  private static final int MOST_ROWS = 200_000;

  /** The cursor after a slice, with the size that the next one should have. */
  private record End(Object key, int nextRows) {}

  /** The key that a cursor stands for. */
  static Object key(Object cursor) {
    return cursor instanceof End end ? end.key() : cursor;
  }

  /** The slice after a cursor. Nothing if that would be all the rest. */
  static Optional<Slice> after(Table table, Database database, Fetch fetch) throws SQLException {
    Object cursor = fetch.cursor();
    int rows = cursor instanceof End end ? end.nextRows() : FIRST_ROWS;
    Sql keys =
        table.selecting(
            table.key(), cursor == null ? Sql.all(List.of()) : table.after(key(cursor)));
    Sql ends = Sql.join(", ", List.of(nth(keys, 0), nth(keys, rows))).inside("SELECT ", "");
    return database.query(
        ends,
        fetch.deadline(),
        // A NULL key comes first. No range holds it, and it must be noticed.
        result ->
            result.next() && result.getObject(1) != null
                ? Optional.ofNullable(result.getObject(2))
                    .map(last -> new Slice(last, rows, System.nanoTime()))
                : Optional.empty());
  }

  private static Sql nth(Sql keys, int index) {
    return keys.inside("(", " ORDER BY 1 LIMIT 1 OFFSET " + index + ")");
  }

  Sql condition(Table table) {
    return Sql.of(table.key() + " <= ?", last);
  }

  Object end() {
    long fitting = rows * NANOS / Math.max(1, System.nanoTime() - started);
    return new End(last, (int) Math.max(1, Math.min(fitting, Math.min(MOST_ROWS, rows * GROWTH))));
  }
}
