package org.fcsgateway.server.backends;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.server.cache.ResultCache;
import org.fcsgateway.server.load.Rounds;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.load.Turn;
import org.fcsgateway.server.load.Unavailable;
import org.jspecify.annotations.Nullable;

/** Asks whether one backend answers. It does not wait behind searches, and busy is not down. */
final class HealthProbe {
  private static final Duration PATIENCE = Duration.ofSeconds(5);

  /** Time for searches to show that the backend works, where it is too busy for the probe. */
  private static final long GLANCE_MILLIS = 100;

  private static final Search NOTHING =
      new Search(new Query.Clause(null, false, Term.parse("fcsgatewayhealth")), List.of());

  private final RunningBackend running;
  private volatile @Nullable Long lastFailure;

  HealthProbe(RunningBackend running) {
    this.running = running;
  }

  void noteFailure() {
    lastFailure = System.nanoTime();
  }

  /** For when the rate limit leaves no call for a probe. */
  private boolean hasAnsweredLast() {
    Long failed = lastFailure;
    return failed == null
        || running.guard().hasAnsweredWithin(Duration.ofNanos(System.nanoTime() - failed));
  }

  /** Whether it answers now, within a few seconds. */
  CompletableFuture<Boolean> isUp() {
    if (running.guard().isAtItsRate()) {
      return CompletableFuture.completedFuture(hasAnsweredLast());
    }
    CompletableFuture<Boolean> isUp = new CompletableFuture<>();
    Rounds.execute(() -> probe(isUp));
    return isUp;
  }

  @SuppressWarnings("FutureReturnValueIgnored") // The look ends with the probe.
  private void probe(CompletableFuture<Boolean> isUp) {
    Duration patience =
        Collections.min(
            List.of(PATIENCE, running.settings().section().get(BackendSettings.TIMEOUT)));
    Deadline deadline = new Deadline(patience);
    Runnable look =
        () -> {
          if (running.guard().hasAnsweredWithin(deadline.age())) {
            Threads.ERRANDS.execute(() -> isUp.complete(true));
          } else if (deadline.isOver()) {
            Threads.ERRANDS.execute(() -> fail(isUp, late(patience)));
          }
        };
    Future<?> looking =
        Threads.CLOCK.scheduleWithFixedDelay(
            look, GLANCE_MILLIS, GLANCE_MILLIS, TimeUnit.MILLISECONDS);
    isUp.thenAccept(
        answers -> {
          looking.cancel(false);

          deadline.expire();
        });
    try {
      isUp.complete(running.backend().ping(deadline) || findsNothing(deadline));
    } catch (RuntimeException e) {
      if (Unavailable.is(e, Unavailable.Reason.BUSY)) {
        isUp.complete(hasAnsweredLast());
      } else {
        fail(isUp, deadline.isOver() ? late(patience) : e);
      }
    }
  }

  private static BackendFailure late(Duration patience) {
    return new BackendFailure("did not answer within " + patience.toMillis() / 1000.0 + " s");
  }

  private void fail(CompletableFuture<Boolean> isUp, Throwable failure) {
    if (!isUp.isDone()) {
      running.noteFailure(failure);
      isUp.complete(false);
    }
  }

  private boolean findsNothing(Deadline deadline) {
    Scan.Source source =
        new Scan.Source(
            running.settings(),
            running.backend(),
            running.calls().forTrial(Turn.ALWAYS),
            ResultCache.NO_MEMORY);
    return Scan.run(source, NOTHING, new Window(0, 0), deadline).diagnostics().stream()
        .noneMatch(diagnostic -> diagnostic.is(Code.PARTIAL_RESULT));
  }
}
