package org.fcsgateway.adapters.sql.database;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.fcsgateway.core.backend.Deadline;
import org.sqlite.ProgressHandler;

/**
 * Opens an SQLite file anew for each statement. A kept connection would go on reading a file that
 * was replaced or overwritten, and would keep the last writer from removing its write-ahead log.
 */
final class FileConnections implements Connections {
  /** For how long readers may hand the file's lock on to each other, in nanoseconds. */
  private static final long LONGEST_RELAY = 250_000_000;

  private static final Duration SHORT_SEARCH = Duration.ofMillis(100);
  private static final int STEPS_BETWEEN_LOOKS = 20_000;

  private final DataSource driver;
  private final SqliteFile file;

  /** The deadlines of the searches that are reading. */
  private final List<Deadline> readers = new ArrayList<>();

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
    // Cancelling a statement that has not quite started does nothing.
    ProgressHandler.setHandler(
        connection,
        STEPS_BETWEEN_LOOKS,
        new ProgressHandler() {
          @Override
          protected int progress() {
            return deadline.isOver() ? 1 : 0;
          }
        });
    enter(deadline);
    return BorrowedConnection.of(
        connection,
        true,
        deadline,
        rows,
        wasCancelled -> {
          try {
            connection.close();
          } finally {
            leave(deadline);
          }
        });
  }

  /**
   * All connections of a process share one lock, and SQLite lets a reader join it past a waiting
   * writer. So now and then new readers wait until the others have left. A short search need not
   * wait for long ones, which it will hardly outlast.
   */
  private synchronized void enter(Deadline deadline) {
    long start = System.nanoTime();
    try {
      while (!readers.isEmpty()
          && start - relayStart > LONGEST_RELAY
          && !(isShort(deadline) && !readers.stream().allMatch(FileConnections::isShort))) {
        long left = start + LONGEST_RELAY - System.nanoTime();
        if (left <= 0) {
          relayStart = System.nanoTime();
        }
        TimeUnit.NANOSECONDS.timedWait(this, left);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (readers.isEmpty()) {
      relayStart = System.nanoTime();
    }
    readers.add(deadline);
  }

  private static boolean isShort(Deadline deadline) {
    return deadline.age().compareTo(SHORT_SEARCH) < 0;
  }

  private synchronized void leave(Deadline deadline) {
    readers.remove(deadline);
    if (readers.isEmpty()) {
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
