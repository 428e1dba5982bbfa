package org.fcsgateway.server.snapshot;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.ObjLongConsumer;
import org.apache.lucene.util.IOFunction;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.server.snapshot.search.IndexValues;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds one backend's snapshot, and looks after it in the background. */
public abstract sealed class SnapshotKeeper implements AutoCloseable
    permits StoredSnapshots, AutomaticSnapshots {
  static final Logger LOG = LoggerFactory.getLogger(SnapshotKeeper.class);
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(200);

  /** A result, with the date of the snapshot that gave it. */
  public record Answer(Result result, Instant date) {}

  /**
   * The snapshot in use.
   *
   * @param isValid asked before each search, and false once it must no longer be used
   */
  record Held(Snapshot snapshot, BooleanSupplier isValid) {}

  final SnapshotSource source;

  /** Expires when the keeper closes, which ends a build. */
  final Deadline life = new Deadline(Duration.ofDays(36_500));

  private final AtomicReference<@Nullable Held> held = new AtomicReference<>();
  private volatile @Nullable Thread worker;

  SnapshotKeeper(SnapshotSource source) {
    this.source = source;
  }

  /** Nothing for a backend that has no snapshot, by its settings and by itself. */
  public static Optional<SnapshotKeeper> of(
      SnapshotSource source, Map<String, String> environment) {
    Section section = source.settings().section();
    if (source.settings().hasSnapshot()) {
      return Optional.of(new StoredSnapshots(source, environment));
    }
    boolean isAutomatic =
        !section.has(BackendSettings.SNAPSHOT)
            && !section.has(BackendSettings.ROUTE)
            && source.settings().match() == BackendSettings.Match.EXACT
            && source.listing().showsChanges()
            && source.hasUse();
    return isAutomatic ? Optional.of(new AutomaticSnapshots(source)) : Optional.empty();
  }

  /** Builds one if that is due. Called again and again on the keeper's own thread. */
  abstract void tend();

  /** Has one built as soon as can be. */
  abstract void requestRenewal();

  /** Starts to build and renew in the background. */
  public void start(boolean renewNow) {
    if (renewNow) {
      requestRenewal();
    }
    Thread thread =
        new Thread(
            () -> {
              while (!life.isOver()) {
                tend();
                LockSupport.parkNanos(BETWEEN_LOOKS.toNanos());
              }
            },
            "snapshot-" + source.name());
    thread.setDaemon(true);
    worker = thread;
    thread.start();
  }

  /** That of the snapshot in use. */
  public Optional<Instant> date() {
    return valid().map(current -> current.snapshot().date());
  }

  /** Whether a search would be answered now. */
  public boolean canAnswer(Search search) {
    Held current = held.get();
    return current != null && current.snapshot().canAnswer(search);
  }

  /** Nothing if the search has to go to the backend. */
  public Optional<Answer> search(Search search, Window window, Deadline deadline) {
    return read(
        search, snapshot -> new Answer(snapshot.search(search, window, deadline), snapshot.date()));
  }

  /** Gives a scan's values as {@link IndexValues} does, and then the snapshot's date, if it can. */
  public Optional<Instant> eachValue(
      Vocabulary.Index index, ObjLongConsumer<List<String>> values, Deadline deadline) {
    return read(
        new Search(new Query.AllRecords(), index.scope()),
        snapshot -> {
          snapshot.eachValue(index, values, deadline);
          return snapshot.date();
        });
  }

  private <T> Optional<T> read(Search search, IOFunction<Snapshot, T> reader) {
    Held current = valid().orElse(null);
    if (current == null || !current.snapshot().canAnswer(search) || !current.snapshot().retain()) {
      return Optional.empty();
    }
    try (Snapshot snapshot = current.snapshot()) {
      return Optional.of(reader.apply(snapshot));
    } catch (IOException | InternalError e) {
      // Java reports a mapped file that has been cut short as an InternalError.
      LOG.warn(
          "Backend \"{}\": its snapshot cannot be read, so it is searched live: {}",
          source.name(),
          BackendFailure.describe(e));
      drop(current);
      return Optional.empty();
    }
  }

  final Optional<Held> valid() {
    Held current = held.get();
    if (current != null && !current.isValid().getAsBoolean()) {
      drop(current);
      return Optional.empty();
    }
    return Optional.ofNullable(current);
  }

  final void hold(Held next) {
    Optional.ofNullable(held.getAndSet(next)).ifPresent(old -> old.snapshot().close());
    if (life.isOver()) {
      drop(next);
    }
  }

  private void drop(Held old) {
    if (held.compareAndSet(old, null)) {
      old.snapshot().close();
    }
  }

  /** Waits for a build to notice, so that it can remove its files. */
  @Override
  public void close() {
    life.expire();
    Optional.ofNullable(held.get()).ifPresent(this::drop);
    Thread thread = worker;
    if (thread != null) {
      LockSupport.unpark(thread);
      try {
        thread.join(Duration.ofSeconds(10).toMillis());
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
