package org.fcsgateway.adapters.sql.database;

import com.zaxxer.hikari.HikariDataSource;
import com.zaxxer.hikari.util.UtilityElf.DefaultThreadFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import javax.sql.DataSource;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.core.backend.Deadline;

/** Connections to a server, which are kept for the next search. */
final class PooledConnections implements Connections {
  /** Each pool would otherwise keep a thread of its own. */
  private static final ScheduledThreadPoolExecutor HOUSEKEEPING =
      new ScheduledThreadPoolExecutor(1, new DefaultThreadFactory("sql-housekeeping"));

  static {
    HOUSEKEEPING.setRemoveOnCancelPolicy(true);
  }

  private final HikariDataSource pool = new HikariDataSource();

  PooledConnections(String name, DataSource driver, Dialect dialect, int most) {
    pool.setPoolName(name);
    pool.setDataSource(driver);
    pool.setReadOnly(true);
    pool.setScheduledExecutor(HOUSEKEEPING);
    pool.setMaximumPoolSize(most);
    pool.setMinimumIdle(0);
    pool.setInitializationFailTimeout(-1);
    // Short, so that a refused connection is reported at once. Waiting is bounded by the deadline.
    pool.setConnectionTimeout(1000);
    pool.setValidationTimeout(1000);
    dialect.configure(pool);
  }

  @Override
  public Connection lend(Deadline deadline, int rows) throws SQLException {
    Connection connection = await(deadline);
    return BorrowedConnection.of(
        connection,
        false,
        deadline,
        rows,
        wasCancelled -> {
          if (wasCancelled) {
            pool.evictConnection(connection);
          } else {
            connection.close();
          }
        });
  }

  private Connection await(Deadline deadline) throws SQLException {
    while (true) {
      try {
        return pool.getConnection();
      } catch (SQLTransientConnectionException e) {
        // Without a cause, the pool is only busy.
        if (e.getCause() != null || deadline.isOver()) {
          throw e;
        }
      }
    }
  }

  @Override
  public DataSource source() {
    return pool;
  }

  @Override
  public void close() {
    pool.close();
  }
}
