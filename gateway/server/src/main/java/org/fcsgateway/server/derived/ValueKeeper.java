package org.fcsgateway.server.derived;

import java.io.IOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.server.imports.Backoff;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.snapshot.Snapshot;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Keeps the last good list of one {@code for-each}, and sees to it that there is a later one. */
final class ValueKeeper {
  private static final Logger LOG = LoggerFactory.getLogger(ValueKeeper.class);
  private static final Duration REFRESH = Duration.ofMinutes(10);

  /** A backend is listed for no more than a hundredth of the time. */
  private static final int REST = 100;

  private final String pid;
  private final ValueLister lister;
  private final Deadline life;
  private final Runnable changed;
  private volatile Optional<ValueGroup> values = Optional.empty();
  private volatile Optional<String> complaint = Optional.empty();
  private volatile CompletableFuture<?> attempt = CompletableFuture.completedFuture(this);

  /** Counts the lists that were begun, so that none takes the place of a later one. */
  private int round;

  ValueKeeper(String pid, ValueLister lister, Deadline life, Runnable changed) {
    this.pid = pid;
    this.lister = lister;
    this.life = life;
    this.changed = changed;
  }

  Optional<ValueGroup> values() {
    return values;
  }

  /** Why the last attempt failed, if it did. */
  Optional<String> complaint() {
    return complaint;
  }

  /** Completes when the last attempt has ended. */
  CompletableFuture<?> attempt() {
    return attempt;
  }

  void inherit(ValueKeeper earlier) {
    try {
      if (lister.identity().equals(earlier.lister.identity())) {
        values = earlier.values;
      }
    } catch (Refusal e) {
      complain(e);
    }
  }

  /** Reads a snapshot, and gives what takes its list into use. */
  Runnable from(Snapshot snapshot) {
    try {
      return lister
          .from(snapshot)
          .<Runnable>map(listed -> () -> take(listed, nextRound()))
          .orElse(this::listLive);
    } catch (IOException | RuntimeException e) {
      return () -> complain(e);
    }
  }

  void listLive() {
    listLive(nextRound(), 0);
  }

  private synchronized int nextRound() {
    return ++round;
  }

  private synchronized boolean isWanted(int own) {
    return own == round && !life.isOver();
  }

  private void listLive(int own, int failures) {
    attempt =
        CompletableFuture.runAsync(
            () -> tryLive(own, failures),
            task -> Threads.daemons("for-each").newThread(task).start());
  }

  private void tryLive(int own, int failures) {
    long start = System.nanoTime();
    try {
      if (take(lister.live(life), own)) {
        changed.run();
      }
      later(
          Collections.max(
              List.of(REFRESH, Duration.ofNanos(System.nanoTime() - start).multipliedBy(REST))),
          own,
          0);
    } catch (RuntimeException e) {
      if (isWanted(own)) {
        complain(e);
        later(
            Backoff.after(failures + 1, REFRESH).plusNanos(System.nanoTime() - start),
            own,
            failures + 1);
      }
    }
  }

  private void later(Duration pause, int own, int failures) {
    CompletableFuture.delayedExecutor(pause.toMillis(), TimeUnit.MILLISECONDS, Threads.ERRANDS)
        .execute(
            () -> {
              if (isWanted(own)) {
                listLive(own, failures);
              }
            });
  }

  private synchronized boolean take(ValueGroup listed, int own) {
    if (own == round) {
      values = Optional.of(listed);
      complaint = Optional.empty();
    }
    return own == round;
  }

  private void complain(Exception failure) {
    Optional<String> cause = Optional.of(BackendFailure.describe(failure));
    if (!cause.equals(complaint)) {
      LOG.warn(
          "Resource {}: its values were not listed, {}: {}",
          pid,
          values.isPresent() ? "so the last list stays" : "so it has no children from them yet",
          cause.get());
    }
    complaint = cause;
  }
}
