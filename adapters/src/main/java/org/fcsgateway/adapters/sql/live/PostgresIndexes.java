package org.fcsgateway.adapters.sql.live;

import java.sql.SQLException;
import java.util.List;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.dialect.Postgres;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.Table;

/**
 * The indexes of PostgreSQL that serve the substring tests on a table's text.
 *
 * @param countLimit how many rows a first page reads for its count
 */
public record PostgresIndexes(boolean hasTrigrams, boolean hasInvisible, int countLimit) {
  public static PostgresIndexes find(Catalog catalog, Table table, int countLimit)
      throws SQLException {
    List<String> definitions =
        definitions(catalog, table).stream()
            .filter(
                definition ->
                    definition.replaceAll(".* USING |::\\w+", "").contains(table.text().name()))
            .toList();
    return new PostgresIndexes(
        definitions.stream().anyMatch(definition -> definition.contains("_trgm_ops")),
        definitions.stream().anyMatch(definition -> definition.contains(" ~ '[")),
        countLimit);
  }

  /** A server that only resembles PostgreSQL may lack these functions. */
  private static List<String> definitions(Catalog catalog, Table table) throws SQLException {
    if (!(table.dialect() instanceof Postgres) || table.relation().table() == null) {
      return List.of();
    }
    try {
      return catalog.strings(
          Sql.of(
              "SELECT pg_get_indexdef(indexrelid) FROM pg_index WHERE indrelid = to_regclass(?) AND indisvalid",
              table.relation().from()));
    } catch (SQLException e) {
      catalog.throwUnlessRejected(e);
      return List.of();
    }
  }

  /**
   * Gives a later page the plan of the first. For a few hundred rows the planner would read the
   * table in key order as soon as its sample holds the word once, however rare that is.
   */
  Sql texts(CandidateStatement statement, Sql condition) {
    return hasTrigrams
            && hasInvisible
            && statement.rows() < countLimit
            && statement.table().dialect() instanceof Postgres postgres
        ? postgres.firstRows(statement.texts(condition, countLimit), statement.rows())
        : statement.texts(condition);
  }
}
