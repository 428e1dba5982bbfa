package org.fcsgateway.adapters.sql.live;

import java.sql.SQLException;
import java.util.List;
import org.fcsgateway.adapters.sql.database.Catalog;
import org.fcsgateway.adapters.sql.dialect.Postgres;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.Table;

/** The indexes of PostgreSQL that serve the substring tests on a table's text. */
public record PostgresIndexes(boolean hasTrigrams, boolean hasInvisible) {
  /** As many as a first page reads for its count, by default. */
  private static final int PLANNED_ROWS = 10_001;

  public static PostgresIndexes find(Catalog catalog, Table table) throws SQLException {
    if (!(table.dialect() instanceof Postgres) || table.relation().table() == null) {
      return new PostgresIndexes(false, false);
    }
    List<String> definitions =
        catalog
            .strings(
                Sql.of(
                    "SELECT pg_get_indexdef(indexrelid) FROM pg_index WHERE indrelid = to_regclass(?) AND indisvalid",
                    table.relation().from()))
            .stream()
            .filter(
                definition ->
                    definition.replaceAll(".* USING |::\\w+", "").contains(table.text().name()))
            .toList();
    return new PostgresIndexes(
        definitions.stream().anyMatch(definition -> definition.contains("_trgm_ops")),
        definitions.stream().anyMatch(definition -> definition.contains(" ~ '[")));
  }

  /**
   * Gives a later page the plan of the first. For a few hundred rows the planner would read the
   * table in key order as soon as its sample holds the word once, however rare that is.
   */
  Sql texts(CandidateStatement statement, Sql condition) {
    return hasTrigrams
            && hasInvisible
            && statement.rows() < PLANNED_ROWS
            && statement.table().dialect() instanceof Postgres postgres
        ? postgres.firstRows(statement.texts(condition, PLANNED_ROWS), statement.rows())
        : statement.texts(condition);
  }
}
