package org.fcsgateway.server.snapshot;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import org.apache.lucene.util.IOFunction;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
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

  /** A result, with the date of the snapshot that gave it. */
  public record Answer(Result result, Instant date) {}

  /**
   * The snapshot in use.
   *
   * @param isValid asked before each search, and false once it must no longer be used
   */
  record Held(Snapshot snapshot, BooleanSupplier isValid) {}

  /** Keeps something in step with the snapshot in use. */
  public interface Follower {
    /** Reads a snapshot before it is used, and gives what is to be done once it is. Never fails. */
    Runnable prepare(Snapshot next);
  }

  final SnapshotSource source;
  private volatile Follower follower = next -> () -> {};

  volatile String state = "its files are about to be read";

  /** Expires when the keeper closes, which ends a build. */
  final Deadline life = new Deadline(Duration.ofDays(36_500));

  private final AtomicReference<@Nullable Held> held = new AtomicReference<>();

  /** Held during a build in the background. */
  private final Lock building = new ReentrantLock();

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

  /** Whether one is to be built now. Asked again and again, but not during a build. */
  abstract boolean isDue();

  /** Builds one in the background, and deals with its failure. */
  abstract void renew();

  /** Builds one if that is still due, after the wait for a thread. */
  final void tend() {
    building.lock();
    try {
      if (!life.isOver() && isDue()) {
        renew();
      }
    } finally {
      building.unlock();
    }
  }

  /** Has one built as soon as can be. */
  abstract void requestRenewal();

  /** Starts to build and renew in the background. */
  public void start(boolean renewNow) {
    // Looking at the parts costs little, and they may have changed while no gateway ran.
    if (renewNow || isOnlyWay()) {
      requestRenewal();
    }
    Upkeep.start(this);
  }

  /** That of the snapshot in use. */
  public Optional<Instant> date() {
    return valid().map(current -> current.snapshot().date());
  }

  /** What the snapshot in use has read, if the backend has parts. */
  public Optional<Stock.Account> account() {
    return valid().flatMap(current -> current.snapshot().account());
  }

  /** Whether the backend is searched nowhere else. */
  public boolean isOnlyWay() {
    return source.listing().hasParts();
  }

  /** How far the building has come, in words that are fit for clients. */
  public String state() {
    return state;
  }

  /** Tells a client why such a backend cannot be searched yet. */
  public Refusal notReady() {
    return Code.UNAVAILABLE.refusal(
        null, "It cannot be searched yet, since " + state + ". Try again later.");
  }

  /** Whether a search would be answered now. */
  public boolean canAnswer(Search search) {
    Held current = held.get();
    return current != null && current.snapshot().canAnswer(search);
  }

  /**
   * Nothing if the search has to go to the backend.
   *
   * @param isOpen the last check of each record, if some are closed
   * @param interruption run again and again. It may wait, and throws to end the search
   */
  public Optional<Answer> search(
      Search search, Optional<Predicate<Fields>> isOpen, Window window, Runnable interruption) {
    return read(
        search,
        snapshot ->
            new Answer(snapshot.search(search, isOpen, window, interruption), snapshot.date()));
  }

  /** Gives a scan's values as {@link IndexValues} does, and then the snapshot's date, if it can. */
  public Optional<Instant> eachValue(
      Vocabulary.Index index,
      Optional<Predicate<Fields>> isOpen,
      ObjLongConsumer<List<String>> values,
      Runnable interruption) {
    return read(
        new Search(new Query.AllRecords(), index.scope()),
        snapshot -> {
          snapshot.eachValue(index, isOpen, values, interruption);
          return snapshot.date();
        });
  }

  /** Nothing if there is no snapshot that can answer a search, or if it turns out to be damaged. */
  public <T> Optional<T> read(Search search, IOFunction<Snapshot, T> reader) {
    Held current = valid().orElse(null);
    if (current == null || !current.snapshot().canAnswer(search) || !current.snapshot().retain()) {
      return Optional.empty();
    }
    try (Snapshot snapshot = current.snapshot()) {
      return Optional.of(reader.apply(snapshot));
    } catch (IOException | UncheckedIOException | InternalError e) {
      // Java reports a mapped file that has been cut short as an InternalError.
      LOG.warn(
          "Backend \"{}\": its snapshot cannot be read, and is no longer used: {}",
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

  /** Shows a follower the snapshot in use and each later one. Tells whether one is in use. */
  public boolean follow(Follower given) {
    follower = given;
    Optional<Held> current = valid();
    current.ifPresent(own -> given.prepare(own.snapshot()).run());
    return current.isPresent();
  }

  final void hold(Held next) {
    Runnable following = follower.prepare(next.snapshot());
    Held old = held.getAndSet(next);
    following.run();
    if (old != null) {
      old.snapshot().close();
    }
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
    try {
      if (building.tryLock(10, TimeUnit.SECONDS)) {
        building.unlock();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
