package org.fcsgateway.adapters.sql.database;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A connection that all statements of one thread share, so that they see one state of the rows. */
final class Transaction implements Listing.State {
  private static final Logger LOG = LoggerFactory.getLogger(Transaction.class);

  private final Connection connection;
  private final boolean isEmbedded;
  private final Runnable end;
  private boolean wasCancelled;

  private Transaction(Connection connection, boolean isEmbedded, Runnable end) {
    this.connection = connection;
    this.isEmbedded = isEmbedded;
    this.end = end;
  }

  /**
   * Takes the connection over. Nothing for an SQLite file without a write-ahead log, whose writers
   * would have to wait for the transaction's end.
   */
  static Optional<Transaction> begin(Connection connection, boolean isEmbedded, Runnable end)
      throws SQLException {
    boolean hasBegun = false;
    try {
      if (!isEmbedded) {
        connection.setTransactionIsolation(Connection.TRANSACTION_REPEATABLE_READ);
      } else if (!hasLog(connection)) {
        return Optional.empty();
      }
      connection.setAutoCommit(false);
      hasBegun = true;
      return Optional.of(new Transaction(connection, isEmbedded, end));
    } finally {
      if (!hasBegun) {
        connection.close();
      }
    }
  }

  private static boolean hasLog(Connection connection) throws SQLException {
    try (Statement statement = connection.createStatement();
        ResultSet mode = statement.executeQuery("PRAGMA journal_mode")) {
      return Database.column(mode, 1).contains("wal");
    }
  }

  Connection lend(Deadline deadline, int rows) throws SQLException {
    if (wasCancelled) {
      throw new SQLException("the transaction was cancelled");
    }
    return BorrowedConnection.of(
        connection, isEmbedded, deadline, rows, cancelled -> wasCancelled |= cancelled);
  }

  @Override
  public boolean hasChanged() {
    return false;
  }

  @Override
  public void close() {
    end.run();
    try (connection) {
      // A cancellation that is still on its way must not strike the connection's next user.
      if (wasCancelled) {
        connection.abort(Runnable::run);
      }
      connection.rollback();
    } catch (SQLException e) {
      LOG.debug("A transaction did not end well: {}", BackendFailure.describe(e));
    }
  }
}
