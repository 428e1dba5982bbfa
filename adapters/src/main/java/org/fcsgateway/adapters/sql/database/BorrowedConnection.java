package org.fcsgateway.adapters.sql.database;

import static java.util.Objects.requireNonNullElse;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A connection in the service of one deadline. camel-sql closes connections by itself, so only the
 * connection can see to it that a cancellation never strikes its next user.
 */
final class BorrowedConnection implements InvocationHandler {
  private static final Logger LOG = LoggerFactory.getLogger(BorrowedConnection.class);
  private static final int FIRST_FETCH = 16;
  private static final int GRACE_SECONDS = 2;

  private final Return end;
  private final CountDownLatch open = new CountDownLatch(1);
  private final Connection connection;
  private final boolean embedded;
  private final Deadline deadline;
  private final int rows;
  private final List<Deadline.Watch> watches = new ArrayList<>();
  private volatile @Nullable Thread cancelling;

  /** Ends a loan. */
  interface Return {
    void giveBack(boolean wasCancelled) throws SQLException;
  }

  private BorrowedConnection(
      Connection connection, boolean embedded, Deadline deadline, int rows, Return end) {
    this.connection = connection;
    this.embedded = embedded;
    this.deadline = deadline;
    this.rows = rows;
    this.end = end;
  }

  /** Lends a connection whose results end after a number of rows, unless that is 0. */
  static Connection of(
      Connection connection, boolean embedded, Deadline deadline, int rows, Return end) {
    return (Connection)
        Proxy.newProxyInstance(
            BorrowedConnection.class.getClassLoader(),
            new Class<?>[] {Connection.class},
            new BorrowedConnection(connection, embedded, deadline, rows, end));
  }

  @Override
  public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments)
      throws Throwable {
    if (method.getName().equals("close")) {
      giveBack();
      return null;
    }
    try {
      Object result = method.invoke(connection, arguments);
      if (result instanceof Statement statement) {
        guard(statement);
      }
      return result;
    } catch (InvocationTargetException e) {
      throw requireNonNullElse(e.getCause(), e);
    }
  }

  private void guard(Statement statement) throws SQLException {
    watches.add(deadline.watch(() -> cancel(statement)));
    statement.setMaxRows(rows);
    if (!embedded) {
      statement.setFetchSize(rows == 0 ? FIRST_FETCH : Math.min(rows, FIRST_FETCH));
      // Only this frees the thread when a server has stopped answering, cancellations included.
      try {
        connection.setNetworkTimeout(
            Runnable::run,
            (int) Math.min(Integer.MAX_VALUE, deadline.remaining().toMillis() + 2000));
      } catch (SQLFeatureNotSupportedException e) {
        statement.setQueryTimeout((int) deadline.remaining().toSeconds() + 2);
      }
    }
  }

  /** Reaching a server takes a new connection, for which the deadline's thread must not wait. */
  private void cancel(Statement statement) {
    Runnable cancellation =
        () -> {
          try {
            statement.cancel();
          } catch (SQLException e) {
            LOG.debug("A statement could not be cancelled: {}", BackendFailure.describe(e));
          }
        };
    if (embedded) {
      cancellation.run();
    } else {
      Thread thread =
          new Thread(
              () -> {
                cancellation.run();
                abortUnlessReturned();
              },
              "sql-cancel");
      thread.setDaemon(true);
      cancelling = thread;
      thread.start();
    }
  }

  /** An answer that comes byte by byte runs into no timeout, and a cancellation does not end it. */
  private void abortUnlessReturned() {
    try {
      if (!open.await(GRACE_SECONDS, TimeUnit.SECONDS)) {
        connection.abort(Runnable::run);
      }
    } catch (SQLException e) {
      LOG.debug("A connection could not be aborted: {}", BackendFailure.describe(e));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void giveBack() throws SQLException {
    watches.forEach(Deadline.Watch::close);
    if (open.getCount() > 0) {
      open.countDown();
      end.giveBack(cancelling != null);
    }
  }
}
