package org.fcsgateway.adapters.sql;

import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.locks.LockSupport;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.query.Query;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.event.Level;

/** Keeps the survey of a backend's full-text index up to date, in the background. */
final class Surveyor implements AutoCloseable {
  /** The value of {@code fulltext} that turns the index off. */
  static final String NONE = "none";

  private static final Logger LOG = LoggerFactory.getLogger(Surveyor.class);

  /** How often to look for an index where there is none, or none that could be surveyed. */
  private static final Duration RETRY = Duration.ofMinutes(1);

  /** A table that keeps changing is surveyed for no more than a fifth of the time. */
  private static final int REST = 4;

  private record State(
      Survey survey, Optional<String> stamp, Optional<String> checksum, Instant taken) {}

  /** A state that one search has found to hold, so that it need not ask the database twice. */
  private record Checked(Deadline search, State state) {}

  private final String backend;
  private final BackendSettings.Unit unit;
  private volatile @Nullable Checked checked;
  private final Database database;
  private final Rows rows;
  private final @Nullable String name;
  private final Optional<Duration> interval;
  private final Deadline life = new Deadline(Duration.ofDays(36_500));
  private volatile @Nullable State state;
  private volatile Instant notBefore = Instant.MIN;
  private @Nullable Thread worker;

  Surveyor(BackendSettings settings, Database database, Rows rows) {
    this.database = database;
    this.rows = rows;
    backend = settings.name();
    unit = settings.section().get(BackendSettings.UNIT);
    name = settings.section().find(SqlAdapter.FULLTEXT).orElse(null);
    interval = settings.section().find(SqlAdapter.SURVEY_EVERY);
  }

  /** Starts the first survey, and waits a little for it. */
  void begin(Table table, Duration wait) {
    renew(table);
    await(wait);
  }

  /** Nothing unless the index helps with the query, and its survey still holds. */
  Optional<Survey.Lookup> lookup(Table table, Query query, Deadline deadline) throws SQLException {
    State known = state;
    if (known != null && interval.isPresent()) {
      if (known.taken().plus(interval.get()).isBefore(Instant.now())) {
        renew(table);
      }
      return known.survey().lookup(query, deadline);
    }
    Optional<Survey> survey = current(table, deadline);
    return survey.isPresent() ? survey.get().lookup(query, deadline) : Optional.empty();
  }

  /**
   * A query's hits in the whole table, if the survey has counted them and the table has not changed
   * since.
   */
  OptionalLong count(Table table, Query query, Deadline deadline) throws SQLException {
    return interval.isPresent()
        ? OptionalLong.empty()
        : current(table, deadline)
            .map(survey -> survey.frequencies().of(query))
            .orElse(OptionalLong.empty());
  }

  private Optional<Survey> current(Table table, Deadline deadline) throws SQLException {
    State known = state;
    Checked last = checked;
    if (last != null && last.search().equals(deadline)) {
      return Optional.of(last.state().survey());
    }
    if (known == null || !same(known.stamp(), known.survey().index().stamp(deadline))) {
      renew(table);
      return Optional.empty();
    }
    checked = new Checked(deadline, known);
    return Optional.of(known.survey());
  }

  private synchronized void renew(Table table) {
    if (!NONE.equals(name)
        && (worker == null || !worker.isAlive())
        && notBefore.isBefore(Instant.now())) {
      worker = new Thread(() -> work(table), "survey-" + backend);
      worker.setDaemon(true);
      worker.start();
    }
  }

  private void work(Table table) {
    Instant start = Instant.now();
    Duration pause = RETRY;
    try {
      Optional<FullTextIndex> index = table.dialect().index(database, table, name, life);
      if (index.isPresent()) {
        state = survey(table, index.get());
        pause = Duration.ZERO;
      } else {
        state = null;
      }
    } catch (SQLException | RuntimeException e) {
      state = null;
      if (!life.isOver()) {
        LOG.warn(
            "Backend \"{}\" searches without a full-text index for now: {}",
            backend,
            BackendFailure.describe(e));
      }
    }
    notBefore =
        Instant.now().plus(Duration.between(start, Instant.now()).multipliedBy(REST)).plus(pause);
  }

  /** The stamp comes first, so that a change during the survey shows afterwards. */
  private State survey(Table table, FullTextIndex index) throws SQLException {
    Instant start = Instant.now();
    Optional<String> stamp = settledStamp(index);
    Optional<String> checksum = index.checksum(life);
    State known = state;
    if (known != null
        && known.survey().index().equals(index)
        && (same(known.stamp(), stamp) || same(known.checksum(), checksum))) {
      return new State(known.survey(), stamp, checksum, start);
    }
    Survey survey = Survey.take(database, table, rows, index, unit, life);
    LOG.atLevel(known == null ? Level.INFO : Level.DEBUG)
        .log(
            "Backend \"{}\" uses {}, surveyed in {} ms.",
            backend,
            index.name(),
            Duration.between(start, Instant.now()).toMillis());
    // The checksum only speaks for the survey if the table was the same at its end.
    boolean steady = same(stamp, index.stamp(life)) || same(checksum, index.checksum(life));
    return new State(survey, stamp, steady ? checksum : Optional.empty(), start);
  }

  /** Waits out the moment after a change, in which a clock cannot tell it from the next one. */
  private Optional<String> settledStamp(FullTextIndex index) throws SQLException {
    Optional<String> stamp = index.stamp(life);
    for (int i = 0; i < 30 && stamp.isEmpty() && !life.isOver(); i++) {
      LockSupport.parkNanos(100_000_000);
      stamp = index.stamp(life);
    }
    return stamp;
  }

  private static boolean same(Optional<String> earlier, Optional<String> later) {
    return earlier.isPresent() && earlier.equals(later);
  }

  private void await(Duration wait) {
    Thread running;
    synchronized (this) {
      running = worker;
    }
    try {
      if (running != null) {
        running.join(wait.toMillis() + 1);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    life.expire();
    await(Duration.ofSeconds(2));
  }
}
