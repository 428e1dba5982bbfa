package org.fcsgateway.adapters.sql.live;

import java.sql.SQLException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import org.fcsgateway.adapters.sql.database.Database;
import org.fcsgateway.adapters.sql.dialect.Sql;
import org.fcsgateway.adapters.sql.table.ClosedLists;
import org.fcsgateway.adapters.sql.table.ScopeCondition;
import org.fcsgateway.adapters.sql.table.Table;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells how far through a table a search has come, by counting the rows on both sides. */
public record CountEstimator(Database database, Table table) {
  private static final Logger LOG = LoggerFactory.getLogger(CountEstimator.class);
  private static final Duration PATIENCE = Duration.ofMillis(250);

  private record Counted(double share, boolean isDoubtful) {}

  /**
   * The share of the rows or of the bytes up to a cursor. It takes the larger, so that an estimate
   * exceeds neither. Nothing if counting takes long: an estimate is not worth the hits.
   */
  public OptionalDouble share(List<Filter> scope, Object cursor, Deadline deadline) {
    Deadline brief =
        Deadline.expiringIn(Collections.min(List.of(PATIENCE, deadline.remaining().dividedBy(2))));
    ClosedLists lists = new ClosedLists(database, table, scope, brief);
    try {
      Counted counted = count(ScopeCondition.of(table, scope), cursor, lists);
      double share =
          counted.isDoubtful()
              ? count(lists.scopeAmong(Sql.all(List.of())), cursor, lists).share()
              : counted.share();
      return share > 0 && share <= 1 ? OptionalDouble.of(share) : OptionalDouble.empty();
    } catch (SQLException | BackendFailure e) {
      LOG.debug("The rows were not counted: {}", BackendFailure.describe(e));
      return OptionalDouble.empty();
    }
  }

  private Counted count(Sql scope, Object cursor, ClosedLists lists) throws SQLException {
    String size = table.dialect().size(table.text()).orElse("1");
    Sql ahead = table.after(Slice.key(cursor));
    Sql sql =
        ahead
            .inside("SELECT sum(CASE WHEN ", " THEN 0 ELSE 1 END), count(*),")
            .then(
                ahead.inside(
                    "sum(CASE WHEN ", " THEN 0 ELSE " + size + " END), sum(" + size + "),"))
            .then(lists.doubtful().inside("count(CASE WHEN ", " THEN 1 END)"))
            .then(scope.inside("FROM " + table.relation().from() + " WHERE ", ""));
    return database.query(
        sql,
        lists.deadline(),
        sums ->
            sums.next()
                ? new Counted(
                    Math.max(
                        sums.getDouble(1) / sums.getDouble(2),
                        sums.getDouble(3) / sums.getDouble(4)),
                    sums.getLong(5) > 0)
                : new Counted(0, false));
  }
}
