package org.fcsgateway.server.load;

import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import io.github.resilience4j.ratelimiter.RateLimiterConfig;
import io.github.resilience4j.ratelimiter.internal.AtomicRateLimiter;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.settings.Section;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one backend's troubles its own: a lane that only it can fill, a short queue, a deadline, a
 * circuit breaker, and perhaps a rate limit.
 */
public final class Guard {
  private static final int PROCESSORS = Runtime.getRuntime().availableProcessors();

  /** A snapshot needs nothing of its backend, so all share the processors alone. */
  private static final Lane SNAPSHOTS = new Lane(2 * PROCESSORS + 4, PROCESSORS);

  /** The exports from all snapshots. They wait for their clients, and so run outside the lanes. */
  public static final Permits SNAPSHOT_EXPORTS = new Permits(8);

  /** A first search may have to ask how each of its words is indexed. */
  private static final int CALLS_OF_A_SEARCH = 20;

  private final Duration timeout;
  private final Lane lane;
  private final Semaphore room;
  private final Permits holds;
  private final Permits exports;
  private final CircuitBreaker breaker;
  private final Optional<AtomicRateLimiter> limiter;
  private final Job.Owner owner = new Owner();
  private volatile @Nullable Long lastAnswer;

  public Guard(BackendSettings settings, Set<Ability> abilities) {
    Section section = settings.section();
    timeout = section.get(BackendSettings.TIMEOUT);
    int concurrent = section.get(BackendSettings.CONCURRENT);
    int forLong = Math.max(1, concurrent * 3 / 4);
    lane =
        new Lane(
            concurrent,
            abilities.contains(Ability.EMBEDDED) ? Math.min(PROCESSORS + 1, forLong) : forLong);
    room = new Semaphore(concurrent + section.get(BackendSettings.QUEUE));
    holds = new Permits(concurrent / 2);
    exports = new Permits(concurrent / 4);
    int failures = section.get(BackendSettings.SUSPEND_AFTER);
    breaker =
        CircuitBreaker.of(
            settings.name(),
            CircuitBreakerConfig.custom()
                .slidingWindowSize(failures)
                .minimumNumberOfCalls(failures)
                .failureRateThreshold(100)
                .slowCallDurationThreshold(timeout.multipliedBy(2))
                .waitDurationInOpenState(section.get(BackendSettings.SUSPEND_FOR))
                .permittedNumberOfCallsInHalfOpenState(1)
                .ignoreException(
                    failure ->
                        failure instanceof Refusal
                            || (failure instanceof Unavailable
                                && !Unavailable.is(failure, Unavailable.Reason.SILENT)))
                .build());
    limiter =
        section
            .find(BackendSettings.RATE)
            .map(
                interval ->
                    new AtomicRateLimiter(
                        settings.name(),
                        RateLimiterConfig.custom()
                            .limitForPeriod(1)
                            .limitRefreshPeriod(interval)
                            .timeoutDuration(timeout)
                            .build()));
  }

  /**
   * For the counts that read all hits in the backend itself, and may keep a connection until they
   * end.
   */
  public Permits holds() {
    return holds;
  }

  /** For the exports that read the backend itself. */
  public Permits exports() {
    return exports;
  }

  public Deadline deadline() {
    return new Deadline(timeout);
  }

  /**
   * Runs a search, unless the backend has just failed many in a row.
   *
   * @param soFar what can be sent in place of a failure
   */
  public <T> CompletableFuture<T> search(
      Deadline deadline,
      Requester requester,
      Function<Turn, T> work,
      Function<Throwable, Optional<T>> soFar) {
    if (!breaker.tryAcquirePermission()) {
      return CompletableFuture.failedFuture(
          new Unavailable(
              "keeps failing, and is left alone for a moment", Unavailable.Reason.BUSY));
    }
    return submit(deadline, requester, work)
        .exceptionallyCompose(
            failure ->
                soFar
                    .apply(Threads.cause(failure))
                    .map(CompletableFuture::completedFuture)
                    .orElseGet(() -> CompletableFuture.failedFuture(failure)))
        .whenComplete(
            (value, failure) -> {
              if (failure == null) {
                breaker.onSuccess(0, TimeUnit.SECONDS);
              } else {
                breaker.onError(0, TimeUnit.SECONDS, Threads.cause(failure));
              }
            });
  }

  /** Waits until the rate limit allows one more call. */
  public void pace(Deadline deadline) {
    limiter.ifPresent(
        rate -> {
          // A harvest may wait longer than a search, and so than the limiter does at a time.
          do {
            if (rate.getDetailedMetrics().getNanosToWait() >= deadline.remaining().toNanos()
                || deadline.isOver()
                || Thread.currentThread().isInterrupted()) {
              throw new Unavailable(
                  "is being asked more often than it may be", Unavailable.Reason.BUSY);
            }
          } while (!rate.acquirePermission());
        });
  }

  /** Whether the rate leaves a search the time for its look-ups too. */
  public boolean hasTimeForLookups() {
    return limiter
        .map(
            rate ->
                rate.getRateLimiterConfig()
                        .getLimitRefreshPeriod()
                        .multipliedBy(CALLS_OF_A_SEARCH)
                        .compareTo(timeout)
                    <= 0)
        .orElse(true);
  }

  /** Whether a call would now have to wait for the rate limit. */
  public boolean isAtItsRate() {
    return limiter.filter(rate -> rate.getDetailedMetrics().getNanosToWait() > 0).isPresent();
  }

  /** Notes that the backend has answered a call. */
  public void noteAnswer() {
    lastAnswer = System.nanoTime();
  }

  public boolean hasAnsweredWithin(Duration time) {
    Long last = lastAnswer;
    return last != null && System.nanoTime() - last <= time.toNanos();
  }

  /** Asks the backend something of the gateway's own, beside the searches. */
  public <T> CompletableFuture<T> ask(Deadline deadline, Supplier<T> work) {
    return submit(deadline, Requester.GATEWAY, turn -> work.get());
  }

  /** The result fails at the deadline, whether or not the work can be cancelled. */
  public <T> CompletableFuture<T> submit(
      Deadline deadline, Requester requester, Function<Turn, T> work) {
    return submit(lane, deadline, requester, work);
  }

  /** The same for work on a snapshot. */
  public <T> CompletableFuture<T> read(
      Deadline deadline, Requester requester, Function<Turn, T> work) {
    return submit(SNAPSHOTS, deadline, requester, work);
  }

  private <T> CompletableFuture<T> submit(
      Lane into, Deadline deadline, Requester requester, Function<Turn, T> work) {
    return room.tryAcquire()
        ? new Job<>(into, deadline, requester, work, owner).start()
        : CompletableFuture.failedFuture(
            new Unavailable("has too many searches waiting", Unavailable.Reason.BUSY));
  }

  private final class Owner implements Job.Owner {
    /** A search that costs too much is no sign of a backend that is down. */
    @Override
    public Unavailable late(boolean hasWaited, Deadline deadline) {
      return new Unavailable(
          (hasWaited ? "is busy, and " : "")
              + "did not answer within "
              + timeout.toMillis() / 1000.0
              + " s",
          hasWaited || hasAnsweredWithin(deadline.age())
              ? Unavailable.Reason.BUSY
              : Unavailable.Reason.SILENT);
    }

    @Override
    public void release() {
      room.release();
    }
  }
}
