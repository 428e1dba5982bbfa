package org.fcsgateway.adapters.sql.table;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.function.ObjLongConsumer;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.database.ParameterBinding;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.core.backend.Deadline;
import org.jspecify.annotations.Nullable;

/** Has the database rank a column's values, since only it knows their type and collation. */
public record ColumnOrder(Database database, Table table, Column column, Deadline deadline) {
  private static final int SLICE = 5000;

  public void read(ObjLongConsumer<String> ranks) throws SQLException {
    String values =
        "DISTINCT "
            + table.dialect().exact(column)
            + " AS fcs_text, "
            + column.sql()
            + " AS fcs_value";
    boolean inSlices = table.dialect() instanceof Sqlite && table.seeks();
    String from =
        inSlices
            ? "(SELECT DISTINCT fcs_text, fcs_value COLLATE "
                + collation()
                + " AS fcs_value FROM fcs_values)"
            : "(SELECT " + values + " FROM " + table.relation().from() + ")";
    database.connected(
        deadline,
        connection -> {
          if (inSlices) {
            copy(values, connection);
          }
          try (PreparedStatement statement =
                  connection.prepareStatement(
                      "SELECT fcs_text, dense_rank() OVER (ORDER BY fcs_value) FROM "
                          + from
                          + " fcs_ranked WHERE fcs_value IS NOT NULL");
              ResultSet result = statement.executeQuery()) {
            result.setFetchSize(SLICE);
            while (result.next()) {
              ranks.accept(result.getString(1), result.getLong(2));
            }
            return ranks;
          }
        });
  }

  /**
   * Copies the values to a temporary table bit by bit, so that SQLite's writers never wait long.
   */
  private void copy(String values, Connection connection) throws SQLException {
    run(Sql.of("CREATE TEMP TABLE fcs_values (fcs_text, fcs_value)"), connection);
    for (Sql rest = Sql.all(List.of()); ; ) {
      deadline.check();
      Object last =
          run(
              table.selecting(table.key(), rest).inside("", " ORDER BY 1 LIMIT 1 OFFSET " + SLICE),
              connection);
      Sql slice = last == null ? rest : Sql.all(List.of(rest, Sql.of(table.key() + " <= ?", last)));
      run(table.selecting(values, slice).inside("INSERT INTO fcs_values ", ""), connection);
      if (last == null) {
        return;
      }
      rest = table.after(last);
    }
  }

  /** Gives the first value of the result, if there is one. */
  private static @Nullable Object run(Sql sql, Connection connection) throws SQLException {
    try (PreparedStatement statement = connection.prepareStatement(sql.text())) {
      ParameterBinding.bind(statement, sql.parameters().iterator());
      if (!statement.execute()) {
        return null;
      }
      try (ResultSet result = statement.getResultSet()) {
        return result.next() ? result.getObject(1) : null;
      }
    }
  }

  /** Which of SQLite's three the column has. A union compares as its first part does. */
  private String collation() throws SQLException {
    Sql different =
        Sql.of(
            "SELECT count(*) FROM (SELECT "
                + column.sql()
                + " FROM "
                + table.relation().from()
                + " WHERE 0 UNION SELECT 'a' UNION SELECT 'A' UNION SELECT 'b' UNION SELECT 'b ' UNION SELECT 'b  ')");
    long count = database.number(different, deadline);
    return count == 5 ? "BINARY" : count == 4 ? "NOCASE" : "RTRIM";
  }
}
