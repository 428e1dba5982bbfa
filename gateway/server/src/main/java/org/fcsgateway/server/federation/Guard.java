package org.fcsgateway.server.federation;

import io.github.resilience4j.circuitbreaker.CircuitBreaker;
import io.github.resilience4j.circuitbreaker.CircuitBreakerConfig;
import io.github.resilience4j.ratelimiter.RateLimiterConfig;
import io.github.resilience4j.ratelimiter.internal.AtomicRateLimiter;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.settings.Section;

/**
 * Keeps one backend's troubles its own: threads that only it can use up, a short queue, a deadline,
 * a circuit breaker, and perhaps a rate limit.
 */
final class Guard implements AutoCloseable {
  private final Duration timeout;
  private final ThreadPoolExecutor workers;
  private final CircuitBreaker breaker;
  private final Optional<AtomicRateLimiter> limiter;

  Guard(BackendSettings settings) {
    Section section = settings.section();
    timeout = section.get(BackendSettings.TIMEOUT);
    int concurrent = section.get(BackendSettings.CONCURRENT);
    workers =
        new ThreadPoolExecutor(
            concurrent,
            concurrent,
            1,
            TimeUnit.MINUTES,
            new LinkedBlockingQueue<>(section.get(BackendSettings.QUEUE)),
            Threads.daemons("backend-" + settings.name()));
    workers.allowCoreThreadTimeOut(true);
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
                            || (failure instanceof Unavailable given && !given.isBackendsFault()))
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

  Deadline deadline() {
    return new Deadline(timeout);
  }

  /**
   * Runs a search, unless the backend has just failed many in a row.
   *
   * @param soFar what can be sent in place of a failure
   */
  <T> CompletableFuture<T> search(
      Deadline deadline, Supplier<T> work, Function<Throwable, Optional<T>> soFar) {
    if (!breaker.tryAcquirePermission()) {
      return CompletableFuture.failedFuture(
          new Unavailable("keeps failing, and is left alone for a moment", false));
    }
    return submit(deadline, work)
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
  void pace(Deadline deadline) {
    limiter.ifPresent(
        rate -> {
          if (rate.getDetailedMetrics().getNanosToWait() >= deadline.remaining().toNanos()
              || !rate.acquirePermission()) {
            throw new Unavailable("is being asked more often than it may be", false);
          }
        });
  }

  /** The result fails at the deadline, whether or not the work can be cancelled. */
  <T> CompletableFuture<T> submit(Deadline deadline, Supplier<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    Runnable task =
        () -> {
          try {
            deadline.check();
            result.complete(work.get());
          } catch (RuntimeException | Error e) {
            result.completeExceptionally(deadline.isOver() ? late() : e);
          }
        };
    try {
      workers.execute(task);
    } catch (RejectedExecutionException e) {
      return CompletableFuture.failedFuture(
          new Unavailable("has too many searches waiting", false));
    }
    Future<?> alarm =
        Threads.CLOCK.schedule(
            () -> {
              workers.remove(task);
              // Cancelling may itself wait for the backend, so neither the clock nor the answer
              // waits for it.
              Threads.ERRANDS.execute(deadline::expire);
              Threads.ANSWERS.execute(() -> result.completeExceptionally(late()));
            },
            deadline.remaining().toNanos(),
            TimeUnit.NANOSECONDS);
    return result.whenComplete((value, failure) -> alarm.cancel(false));
  }

  private Unavailable late() {
    return new Unavailable("did not answer within " + timeout.toMillis() / 1000.0 + " s", true);
  }

  @Override
  public void close() {
    workers.shutdownNow();
  }
}
