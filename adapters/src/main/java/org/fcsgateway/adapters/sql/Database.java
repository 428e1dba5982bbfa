package org.fcsgateway.adapters.sql;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import javax.sql.DataSource;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.springframework.jdbc.datasource.AbstractDataSource;

/** A pool of read-only connections, each lent until a deadline. */
final class Database implements AutoCloseable {

  /** Work with something of JDBC's. */
  interface Reading<T, R> {
    R read(T source) throws SQLException;
  }

  private final Address address;
  private final HikariDataSource pool = new HikariDataSource();
  private final AtomicReference<String> fileIdentity = new AtomicReference<>("");

  Database(String name, Address address, int connections) {
    this.address = address;
    pool.setPoolName(name);
    pool.setDataSource(
        new Source(
            () ->
                address
                    .driver()
                    .connect(address.url(), (Properties) address.properties().clone())));
    pool.setReadOnly(true);
    pool.setMaximumPoolSize(connections);
    pool.setMinimumIdle(0);
    pool.setInitializationFailTimeout(-1);
    // Short, so that a refused connection is reported at once. Waiting is bounded by the deadline.
    pool.setConnectionTimeout(1000);
    pool.setValidationTimeout(1000);
    address.dialect().configure(pool);
  }

  Address address() {
    return address;
  }

  /**
   * Connections whose statements are cancelled at the deadline, and end after some rows unless 0.
   */
  DataSource until(Deadline deadline, int rows) {
    return new Source(() -> lend(deadline, rows));
  }

  /** For a centre's own route. */
  DataSource pool() {
    return pool;
  }

  <R> R connected(Deadline deadline, Reading<Connection, R> work) throws SQLException {
    try (Connection connection = lend(deadline, 0)) {
      return work.read(connection);
    }
  }

  <R> R query(Sql sql, Deadline deadline, Reading<ResultSet, R> reading) throws SQLException {
    return connected(
        deadline,
        connection -> {
          try (PreparedStatement statement = connection.prepareStatement(sql.text())) {
            Binding.bind(statement, sql.parameters().iterator());
            try (ResultSet result = statement.executeQuery()) {
              return reading.read(result);
            }
          }
        });
  }

  /** The first column of a short result, without NULLs. */
  List<String> strings(Sql sql, Deadline deadline) throws SQLException {
    return query(sql, deadline, result -> column(result, 1));
  }

  /**
   * One value, by a statement of the gateway's own. It runs outside a transaction, which saves a
   * round trip.
   */
  Optional<String> value(String sql, Deadline deadline) throws SQLException {
    return connected(
        deadline,
        connection -> {
          connection.setAutoCommit(true);
          try (PreparedStatement statement = connection.prepareStatement(sql);
              ResultSet result = statement.executeQuery()) {
            return column(result, 1).stream().findFirst();
          }
        });
  }

  static List<String> column(ResultSet result, int position) throws SQLException {
    List<String> values = new ArrayList<>();
    while (result.next()) {
      Optional.ofNullable(result.getString(position)).ifPresent(values::add);
    }
    return values;
  }

  private Connection lend(Deadline deadline, int rows) throws SQLException {
    followFile();
    while (true) {
      try {
        return Loan.of(pool, address.file() != null, deadline, rows);
      } catch (SQLTransientConnectionException e) {
        // Without a cause, the pool is only busy.
        if (e.getCause() != null || deadline.isOver()) {
          throw e;
        }
      }
    }
  }

  /** Open connections would go on reading a file that a new one has replaced. */
  private void followFile() {
    Path file = address.file();
    if (file == null) {
      return;
    }
    try {
      String identity =
          String.valueOf(Files.readAttributes(file, BasicFileAttributes.class).fileKey());
      if (!identity.equals(fileIdentity.get())) {
        Optional.ofNullable(pool.getHikariPoolMXBean())
            .ifPresent(running -> running.softEvictConnections());
        fileIdentity.set(identity);
      }
    } catch (IOException e) {
      throw new BackendFailure("the database file cannot be read", e);
    }
  }

  @Override
  public void close() {
    pool.close();
  }

  private interface Connector {
    Connection connect() throws SQLException;
  }

  private static final class Source extends AbstractDataSource {
    private final Connector connector;

    Source(Connector connector) {
      this.connector = connector;
    }

    @Override
    public Connection getConnection() throws SQLException {
      return connector.connect();
    }

    @Override
    public Connection getConnection(String user, String password) throws SQLException {
      return getConnection();
    }

    @Override
    public void setLoginTimeout(int seconds) {
      // The pool's short wait is no limit for logging in; each dialect sets its own.
    }

    /** The pool waits this many seconds for a login under way when it closes. */
    @Override
    public int getLoginTimeout() {
      return 1;
    }
  }
}
