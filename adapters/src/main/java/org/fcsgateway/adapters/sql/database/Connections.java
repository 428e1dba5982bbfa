package org.fcsgateway.adapters.sql.database;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.fcsgateway.core.backend.Deadline;

/** Where connections come from. */
sealed interface Connections extends AutoCloseable permits PooledConnections, FileConnections {
  /** A connection whose statements end at the deadline, and after some rows unless that is 0. */
  Connection lend(Deadline deadline, int rows) throws SQLException;

  /** Connections without those limits. */
  DataSource source();

  @Override
  void close();
}
