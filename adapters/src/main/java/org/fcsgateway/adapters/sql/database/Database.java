package org.fcsgateway.adapters.sql.database;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.datasource.AbstractDataSource;

/** Read-only connections to one database, each lent until a deadline. */
public final class Database implements AutoCloseable {

  /** Work with something of JDBC's. */
  public interface Reading<T, R> {
    R read(T source) throws SQLException;
  }

  /** Work with the database. */
  public interface Question<R> {
    R ask() throws SQLException;
  }

  private final Address address;
  private final Connections connections;

  @SuppressWarnings("ThreadLocalUsage") // Each is removed when its transaction ends.
  private final ThreadLocal<@Nullable Transaction> transactions = new ThreadLocal<>();

  public Database(String name, Address address, int most) {
    this.address = address;
    DataSource driver =
        new Source(
            () ->
                address
                    .dialect()
                    .equip(
                        address
                            .driver()
                            .connect(address.url(), (Properties) address.properties().clone())));
    Path file = address.file();
    connections =
        file != null
            ? new FileConnections(driver, new SqliteFile(file))
            : new PooledConnections(name, driver, address.dialect(), most);
  }

  /** The answer, for a caller to whom any failure of the database is the same. */
  public static <R> R answer(Question<R> question) {
    try {
      return question.ask();
    } catch (SQLException e) {
      throw new BackendFailure("the database does not answer", e);
    }
  }

  /** The file of an SQLite database. */
  public Optional<SqliteFile> file() {
    return connections instanceof FileConnections own ? Optional.of(own.file()) : Optional.empty();
  }

  public Address address() {
    return address;
  }

  /**
   * Connections whose statements are cancelled at the deadline, and end after some rows unless 0.
   */
  public DataSource until(Deadline deadline, int rows) {
    return new Source(() -> lend(deadline, rows));
  }

  private Connection lend(Deadline deadline, int rows) throws SQLException {
    Transaction open = transactions.get();
    return open == null ? connections.lend(deadline, rows) : open.lend(deadline, rows);
  }

  /** Begins a transaction for this thread, or else watches the file. Portable SQL has neither. */
  public Optional<Listing.State> hold(Deadline deadline) throws SQLException {
    if (!address.dialect().isKnown()) {
      return Optional.empty();
    }
    Optional<Transaction> begun =
        Transaction.begin(connections.lend(deadline, 0), file().isPresent(), transactions::remove);
    begun.ifPresent(transactions::set);
    return begun.<Listing.State>map(own -> own).or(() -> file().map(SqliteFile::watch));
  }

  /** Does some work outside this thread's transaction, which a statement that fails would end. */
  public <R> R apart(Supplier<R> work) {
    Transaction open = transactions.get();
    transactions.remove();
    try {
      return work.get();
    } finally {
      if (open != null) {
        transactions.set(open);
      }
    }
  }

  /** For a centre's own route. */
  public DataSource pool() {
    return connections.source();
  }

  public <R> R connected(Deadline deadline, Reading<Connection, R> work) throws SQLException {
    try (Connection connection = lend(deadline, 0)) {
      return work.read(connection);
    }
  }

  public <R> R query(Sql sql, Deadline deadline, Reading<ResultSet, R> reading)
      throws SQLException {
    return connected(
        deadline,
        connection -> {
          try (PreparedStatement statement = connection.prepareStatement(sql.text())) {
            ParameterBinding.bind(statement, sql.parameters().iterator());
            try (ResultSet result = statement.executeQuery()) {
              return reading.read(result);
            }
          }
        });
  }

  /** The first column of a short result, without NULLs. */
  public List<String> strings(Sql sql, Deadline deadline) throws SQLException {
    return query(sql, deadline, result -> column(result, 1));
  }

  /** The first value of a result that has one. */
  public long number(Sql sql, Deadline deadline) throws SQLException {
    return Long.parseLong(strings(sql, deadline).get(0));
  }

  public static List<String> column(ResultSet result, int position) throws SQLException {
    List<String> values = new ArrayList<>();
    while (result.next()) {
      Optional.ofNullable(result.getString(position)).ifPresent(values::add);
    }
    return values;
  }

  @Override
  public void close() {
    connections.close();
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
