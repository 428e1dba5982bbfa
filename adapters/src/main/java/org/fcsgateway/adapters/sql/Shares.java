package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Estimates how far a search has come from how far its ids have, where ids are numbers. */
final class Shares {
  private static final Logger LOG = LoggerFactory.getLogger(Shares.class);
  private static final Duration KEPT = Duration.ofMinutes(1);
  private static final int MOST_KEPT = 1000;

  private record End(double key, Instant until) {}

  private final Database database;
  private final Map<List<Filter>, End> ends = new ConcurrentHashMap<>();

  Shares(Database database) {
    this.database = database;
  }

  OptionalDouble between(
      Table table, List<Filter> scope, Object first, Object later, Deadline deadline) {
    if (!(first instanceof Number from && later instanceof Number to)) {
      return OptionalDouble.empty();
    }
    End end = ends.get(scope);
    if (end == null || end.until().isBefore(Instant.now())) {
      end = new End(lastKey(table, scope, deadline), Instant.now().plus(KEPT));
      if (ends.size() >= MOST_KEPT) {
        ends.clear();
      }
      ends.put(scope, end);
    }
    double share =
        (to.doubleValue() - from.doubleValue() + 1) / (end.key() - from.doubleValue() + 1);
    return share > 0 && share <= 1 ? OptionalDouble.of(share) : OptionalDouble.empty();
  }

  /** Not a number if finding it takes long: an estimate is not worth the hits. */
  private double lastKey(Table table, List<Filter> scope, Deadline deadline) {
    Sql sql =
        Scopes.of(table, scope)
            .orElse(Sql.all(List.of()))
            .inside(
                "SELECT " + table.key() + " FROM " + table.relation().from() + " WHERE ",
                " ORDER BY 1 DESC" + table.dialect().limit(1));
    Duration patience = deadline.remaining().dividedBy(8);
    Deadline brief = new Deadline(patience);
    CompletableFuture.delayedExecutor(patience.toNanos(), TimeUnit.NANOSECONDS, Runnable::run)
        .execute(brief::expire);
    try {
      return database.query(sql, brief, result -> result.next() ? result.getDouble(1) : Double.NaN);
    } catch (SQLException | BackendFailure e) {
      LOG.debug("The last id is unknown: {}", BackendFailure.describe(e));
      return Double.NaN;
    }
  }
}
