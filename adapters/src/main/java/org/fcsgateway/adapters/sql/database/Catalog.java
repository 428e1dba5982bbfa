package org.fcsgateway.adapters.sql.database;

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
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.fcsgateway.adapters.sql.dialect.Column;
import org.fcsgateway.adapters.sql.dialect.Dialect;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.dialect.Sqlite;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Problems;
import org.jspecify.annotations.Nullable;

/** Asks a database which tables, columns and keys it has. */
public record Catalog(Database database, Dialect dialect, Deadline deadline) {
  private static final String ALIAS = "texts";

  public static Catalog of(Database database, Deadline deadline) throws SQLException {
    return new Catalog(
        database, database.connected(deadline, database.address().dialect()::learn), deadline);
  }

  /** The first column of a short result, without NULLs. */
  public List<String> strings(Sql sql) throws SQLException {
    return database.strings(sql, deadline);
  }

  /** The table that a name such as {@code letter} or {@code archive.letter} stands for. */
  public Relation table(String name) throws SQLException {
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
  public Relation select(String statement) throws SQLException {
    String from = "(" + statement.replaceFirst("[;\\s]+$", "") + "\n) " + ALIAS;
    return new Relation(from, ALIAS, null, null, columns(from));
  }

  /** The hidden column that numbers a table's rows, where there is one. */
  public Optional<Column> rowNumber(Relation relation) throws SQLException {
    Optional<String> name = dialect.rowNumber().filter(any -> relation.table() != null);
    if (name.isEmpty() || complaint(relation, name.get() + " > 0").isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        new Column(
            name.get(), relation.alias() + "." + name.get(), Types.BIGINT, "INTEGER", false));
  }

  public List<String> tableNames() throws SQLException {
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
  public Optional<Column> primaryKey(Relation relation) throws SQLException {
    List<Column> columns = keyColumns(relation);
    return columns.size() == 1 ? Optional.of(columns.get(0)) : Optional.empty();
  }

  /** The columns of the primary key, in its order. */
  public List<Column> keyColumns(Relation relation) throws SQLException {
    if (relation.table() == null) {
      return List.of();
    }
    return database.connected(
        deadline,
        connection -> {
          try (ResultSet keys =
              connection
                  .getMetaData()
                  .getPrimaryKeys(
                      catalog(connection, relation),
                      schema(connection, relation),
                      relation.table())) {
            Map<Integer, Optional<Column>> columns = new TreeMap<>();
            while (keys.next()) {
              columns.put(keys.getInt("KEY_SEQ"), relation.column(keys.getString("COLUMN_NAME")));
            }
            return columns.containsValue(Optional.<Column>empty())
                ? List.of()
                : columns.values().stream().flatMap(Optional::stream).toList();
          }
        });
  }

  /**
   * The columns that a foreign key starts with, each with the table and the column that it refers
   * to.
   */
  public Map<Column, Map.Entry<String, String>> foreignKeys(Relation relation) throws SQLException {
    return database.connected(
        deadline,
        connection -> {
          try (ResultSet keys =
              connection
                  .getMetaData()
                  .getImportedKeys(
                      catalog(connection, relation),
                      schema(connection, relation),
                      relation.table())) {
            String own = connection.getSchema();
            Map<Column, Map.Entry<String, String>> found = new LinkedHashMap<>();
            while (keys.next()) {
              String schema = keys.getString("PKTABLE_SCHEM");
              Map.Entry<String, String> target =
                  Map.entry(
                      (schema == null || schema.isEmpty() || schema.equals(own) ? "" : schema + ".")
                          + keys.getString("PKTABLE_NAME"),
                      requireNonNullElse(keys.getString("PKCOLUMN_NAME"), ""));
              if (keys.getInt("KEY_SEQ") == 1) {
                relation
                    .column(keys.getString("FKCOLUMN_NAME"))
                    .ifPresent(column -> found.put(column, target));
              }
            }
            return found;
          }
        });
  }

  /** Whether it is a table, and so can be given an index. */
  public boolean isTable(Relation relation) throws SQLException {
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

  /** Whether its rows are stored in an SQLite file as they are read, and so change only with it. */
  public boolean isPlainSqliteTable(Relation relation) throws SQLException {
    return dialect instanceof Sqlite
        && relation.table() != null
        && strings(
                Sql.of(
                    "SELECT sql FROM sqlite_master WHERE type = 'table' AND name = ? COLLATE NOCASE",
                    relation.table()))
            .stream()
            .anyMatch(
                sql ->
                    !sql.startsWith("CREATE VIRTUAL")
                        || (sql.matches("(?is).*\\bUSING\\s+fts[345].*")
                            && !sql.matches("(?is).*\\bcontent\\s*=.*")));
  }

  /** Whether the database can read a range of keys without reading or sorting the other rows. */
  public boolean seeks(Relation relation, String key) throws SQLException {
    if (!(dialect instanceof Sqlite)) {
      return primaryKey(relation).filter(column -> column.sql().equals(key)).isPresent();
    }
    Sql plan =
        Sql.of(
            "EXPLAIN QUERY PLAN SELECT "
                + key
                + " FROM "
                + relation.from()
                + " WHERE "
                + key
                + " > ? ORDER BY 1",
            0);
    return database.query(plan, deadline, steps -> Database.column(steps, 4)).stream()
        .noneMatch(step -> step.matches("(?s).*(TEMP B-TREE|MATERIALIZE|CO-ROUTINE).*"));
  }

  /** The columns that an index starts with. A view hides its tables' indexes. */
  public Set<Column> indexed(Relation relation) throws SQLException {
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
  public Optional<String> complaint(Relation relation, String condition) throws SQLException {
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
  public String complaint(String table, SQLException failure) throws SQLException {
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
  public void throwUnlessRejected(SQLException failure) throws SQLException {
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

  public static String quoted(String name, String quote) {
    return quote + name.replace(quote, quote + quote) + quote;
  }
}
