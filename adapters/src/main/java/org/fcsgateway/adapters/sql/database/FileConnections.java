package org.fcsgateway.adapters.sql.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.fcsgateway.core.backend.Deadline;

/**
 * Opens an SQLite file anew for each statement. A kept connection would go on reading a file that
 * was replaced or overwritten, and would keep the last writer from removing its write-ahead log.
 */
final class FileConnections implements Connections {
  /** For how long readers may hand the file's lock on to each other, in nanoseconds. */
  private static final long LONGEST_RELAY = 250_000_000;

  private final DataSource driver;
  private final SqliteFile file;
  private int readers;
  private long relayStart;

  FileConnections(DataSource driver, SqliteFile file) {
    this.driver = driver;
    this.file = file;
  }

  SqliteFile file() {
    return file;
  }

  @Override
  public Connection lend(Deadline deadline, int rows) throws SQLException {
    file.requireOwnLog();
    Connection connection = driver.getConnection();
    enter();
    return BorrowedConnection.of(
        connection,
        true,
        deadline,
        rows,
        wasCancelled -> {
          try {
            connection.close();
          } finally {
            leave();
          }
        });
  }

  /**
   * All connections of a process share one lock, and SQLite lets a reader join it past a waiting
   * writer. So now and then new readers wait until the others have left.
   */
  private synchronized void enter() {
    long start = System.nanoTime();
    try {
      while (readers > 0 && start - relayStart > LONGEST_RELAY) {
        long left = start + LONGEST_RELAY - System.nanoTime();
        if (left <= 0) {
          relayStart = System.nanoTime();
        }
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (readers++ == 0) {
      relayStart = System.nanoTime();
    }
  }

  private synchronized void leave() {
    if (--readers == 0) {
      notifyAll();
    }
  }

  @Override
  public DataSource source() {
    return driver;
  }

  @Override
  public void close() {}
}
