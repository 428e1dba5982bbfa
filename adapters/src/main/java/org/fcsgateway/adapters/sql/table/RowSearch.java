package org.fcsgateway.adapters.sql.table;

import java.sql.SQLException;
import java.util.Iterator;
import java.util.function.Function;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Fetch;

/** A way to search a table: the steps before and after the route's call. */
public interface RowSearch {
  /**
   * One call.
   *
   * @param mostRows after how many rows the driver is to end the result, or 0
   * @param reader makes the batch of the {@link Row}s that the call gives
   */
  record Call(Sql statement, int mostRows, Function<Iterator<?>, Batch> reader) {}

  Call prepare(Fetch fetch) throws SQLException;
}
