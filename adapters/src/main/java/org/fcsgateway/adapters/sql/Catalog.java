package org.fcsgateway.adapters.sql;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Problems;
import org.jspecify.annotations.Nullable;

/** Asks a database which tables, columns and keys it has. */
record Catalog(Database database, Dialect dialect, Deadline deadline) {
  private static final String ALIAS = "texts";

  /** The table that a name such as {@code letter} or {@code archive.letter} stands for. */
  Relation table(String name) throws SQLException {
    String quote = quote();
    String bare = name.replaceAll("[\"`]", "");
    int dot = bare.indexOf('.');
    Set<List<String>> readings = new LinkedHashSet<>();
    for (String spelling :
        List.of(bare, bare.toLowerCase(Locale.ROOT), bare.toUpperCase(Locale.ROOT))) {
      readings.add(dot < 0 ? List.of(spelling) : List.of(spelling.split("\\.", 2)));
    }
    readings.add(List.of(bare));
    SQLException first = null;
    for (List<String> parts : readings) {
      String from = parts.stream().map(part -> quoted(part, quote)).collect(joining("."));
      String table = parts.get(parts.size() - 1);
      try {
        return new Relation(
            from,
            quoted(table, quote),
            parts.size() > 1 ? parts.get(0) : null,
            table,
            columns(from));
      } catch (SQLException e) {
        if (!dialect.blamesStatement(e)) {
          throw e;
        }
        first = requireNonNullElse(first, e);
      }
    }
    throw requireNonNull(first);
  }

  /** The line break ends a comment that the statement may close with. */
  Relation select(String statement) throws SQLException {
    String from = "(" + statement.replaceFirst("[;\\s]+$", "") + "\n) " + ALIAS;
    return new Relation(from, ALIAS, null, null, columns(from));
  }

  /** The hidden column that numbers a table's rows, where there is one. */
  Optional<Column> rowNumber(Relation relation) throws SQLException {
    Optional<String> name = dialect.rowNumber().filter(any -> relation.table() != null);
    if (name.isEmpty() || complaint(relation, name.get() + " > 0").isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        new Column(
            name.get(), relation.alias() + "." + name.get(), Types.BIGINT, "INTEGER", false));
  }

  List<String> tableNames() throws SQLException {
    String[] kinds = {"TABLE", "BASE TABLE", "VIEW", "MATERIALIZED VIEW", "PARTITIONED TABLE"};
    return database.connected(
        deadline,
        connection -> {
          try (ResultSet tables =
              connection.getMetaData().getTables(connection.getCatalog(), null, "%", kinds)) {
            String own = connection.getSchema();
            List<String> names = new ArrayList<>();
            while (tables.next()) {
              String schema = tables.getString("TABLE_SCHEM");
              if (!"information_schema".equalsIgnoreCase(schema)) {
                names.add(
                    (schema == null || schema.equals(own) ? "" : schema + ".")
                        + tables.getString("TABLE_NAME"));
              }
            }
            return names;
          }
        });
  }

  /** The primary key, if that is one column. */
  Optional<Column> primaryKey(Relation relation) throws SQLException {
    if (relation.table() == null) {
      return Optional.empty();
    }
    List<String> names =
        database.connected(
            deadline,
            connection -> {
              try (ResultSet keys =
                  connection
                      .getMetaData()
                      .getPrimaryKeys(
                          catalog(connection, relation),
                          schema(connection, relation),
                          relation.table())) {
                return Database.column(keys, keys.findColumn("COLUMN_NAME"));
              }
            });
    return names.size() == 1 ? relation.column(names.get(0)) : Optional.empty();
  }

  /** Whether it is a table, and so can be given an index. */
  boolean isTable(Relation relation) throws SQLException {
    return relation.table() != null
        && !database.connected(
            deadline,
            connection -> {
              try (ResultSet views =
                  connection
                      .getMetaData()
                      .getTables(
                          catalog(connection, relation),
                          schema(connection, relation),
                          relation.table(),
                          new String[] {"VIEW"})) {
                return views.next();
              }
            });
  }

  /** The columns that an index starts with. A view hides its tables' indexes. */
  Set<Column> indexed(Relation relation) throws SQLException {
    Set<Column> columns = new HashSet<>(primaryKey(relation).stream().toList());
    return database.connected(
        deadline,
        connection -> {
          try (ResultSet parts =
              connection
                  .getMetaData()
                  .getIndexInfo(
                      catalog(connection, relation),
                      schema(connection, relation),
                      relation.table(),
                      false,
                      true)) {
            while (parts.next()) {
              if (parts.getInt("ORDINAL_POSITION") == 1) {
                relation
                    .column(String.valueOf(parts.getString("COLUMN_NAME")).replace("\"", ""))
                    .ifPresent(columns::add);
              }
            }
            return columns;
          }
        });
  }

  private static @Nullable String catalog(Connection connection, Relation relation)
      throws SQLException {
    return relation.schema() == null || connection.getMetaData().supportsSchemasInDataManipulation()
        ? connection.getCatalog()
        : relation.schema();
  }

  private static @Nullable String schema(Connection connection, Relation relation)
      throws SQLException {
    return relation.schema() == null ? connection.getSchema() : relation.schema();
  }

  /** What the database has against a condition, if anything. */
  Optional<String> complaint(Relation relation, String condition) throws SQLException {
    try {
      database.strings(
          Sql.of("SELECT 1 FROM " + relation.from() + " WHERE 1 = 0 AND (" + condition + "\n)"),
          deadline);
      return Optional.empty();
    } catch (SQLException e) {
      if (!dialect.blamesStatement(e)) {
        throw e;
      }
      return Optional.of(BackendFailure.describe(e));
    }
  }

  /** Why a table could not be read. */
  String complaint(String table, SQLException failure) throws SQLException {
    throwUnlessRejected(failure);
    List<String> tables = tableNames();
    return tables.contains(table)
        ? "table \""
            + table
            + "\" cannot be read. Check that the user may SELECT from it. The database says: "
            + BackendFailure.describe(failure)
        : "the database has no table \""
            + table
            + "\". "
            + Problems.hint(table, tables, "Its tables are");
  }

  /** Lets only a failure pass that is about the statement, and not about the connection. */
  void throwUnlessRejected(SQLException failure) throws SQLException {
    if (failure.getCause() instanceof SQLException || !dialect.blamesStatement(failure)) {
      throw failure;
    }
  }

  private List<Column> columns(String from) throws SQLException {
    String quote = quote();
    return database.query(
        Sql.of("SELECT * FROM " + from + " WHERE 1 = 0"),
        deadline,
        result -> {
          ResultSetMetaData meta = result.getMetaData();
          List<Column> columns = new ArrayList<>();
          for (int i = 1; i <= meta.getColumnCount(); i++) {
            String name = meta.getColumnLabel(i);
            // An outer join can leave a column empty that its own table declares NOT NULL.
            boolean nullable =
                from.startsWith("(") || meta.isNullable(i) != ResultSetMetaData.columnNoNulls;
            columns.add(
                new Column(
                    name,
                    quoted(name, quote),
                    meta.getColumnType(i),
                    String.valueOf(meta.getColumnTypeName(i)),
                    nullable));
          }
          return columns;
        });
  }

  private String quote() throws SQLException {
    return database.connected(deadline, connection -> dialect.quote(connection.getMetaData()));
  }

  static String quoted(String name, String quote) {
    return quote + name.replace(quote, quote + quote) + quote;
  }
}
