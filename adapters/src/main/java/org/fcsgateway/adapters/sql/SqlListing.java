package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.database.SqliteFile;
import org.fcsgateway.adapters.sql.dialect.MariaDb;
import org.fcsgateway.adapters.sql.dialect.Postgres;
import org.fcsgateway.adapters.sql.table.ColumnOrder;
import org.fcsgateway.adapters.sql.table.DistinctValues;
import org.fcsgateway.adapters.sql.table.ScopeCondition;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What a snapshot needs to know of a table. */
record SqlListing(Database database, Function<Deadline, CheckedTable> checked, boolean showsChanges)
    implements Listing {
  private static final Logger LOG = LoggerFactory.getLogger(SqlListing.class);

  @Override
  public OptionalLong size(List<Filter> scope, Deadline deadline) {
    Table table = checked.apply(deadline).table();
    return OptionalLong.of(
        Database.answer(
            () ->
                database.number(
                    table.selecting("count(*)", ScopeCondition.of(table, scope)), deadline)));
  }

  @Override
  public boolean rank(String field, ObjLongConsumer<String> ranks, Deadline deadline) {
    Table table = checked.apply(deadline).table();
    try {
      new ColumnOrder(database, table, table.field(field), deadline).read(ranks);
      return true;
    } catch (SQLException e) {
      // Not each database has window functions, nor each type an order.
      LOG.debug("The column {} has no ranks: {}", field, BackendFailure.describe(e));
      return false;
    }
  }

  @Override
  public boolean eachCombination(
      Set<String> fields, List<Filter> scope, Consumer<Fields> taker, Deadline deadline) {
    return Database.answer(
        () ->
            new DistinctValues(database, checked.apply(deadline).table(), List.copyOf(fields))
                .read(scope, taker, deadline));
  }

  @Override
  public Optional<String> decodingCure(Deadline deadline) {
    Table table = checked.apply(deadline).table();
    String decoding =
        table.dialect() instanceof MariaDb
            ? "CONVERT(BINARY CONVERT(%s USING latin1) USING utf8mb4)"
            : table.dialect() instanceof Postgres
                ? "convert_from(convert_to(%s, 'LATIN1'), 'UTF8')"
                : "";
    String from = table.relation().table() == null ? "…" : table.relation().from();
    return Optional.of(decoding)
        .filter(known -> !known.isEmpty())
        .map(
            known ->
                "in place of \"table\" write select: SELECT t.*, "
                    + known.formatted("t." + table.text().sql())
                    + " AS decoded FROM "
                    + from
                    + " t, with \"text: decoded\" and \"id\"");
  }

  @Override
  public String origin() {
    return database.address().url();
  }

  @Override
  public Optional<Object> edition() {
    return database.file().flatMap(SqliteFile::edition);
  }

  @Override
  public Optional<State> hold(Deadline deadline) {
    return Database.answer(() -> database.hold(deadline));
  }
}
