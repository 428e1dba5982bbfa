package org.fcsgateway.core.backend;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.core.diagnostic.BackendFailure;

/**
 * The time by which a backend's part of a search must be over, and the means to cancel its work.
 */
public final class Deadline {
  private final long start;
  private final long end;
  private final Set<Runnable> cancellations = new HashSet<>();
  private volatile boolean expired;

  /** Ends a watch. */
  public interface Watch extends AutoCloseable {
    @Override
    void close();
  }

  public Deadline(Duration timeout) {
    start = System.nanoTime();
    end = start + timeout.toNanos();
  }

  /** One with the same times as another, for a part of the work that can be cancelled alone. */
  public Deadline(Deadline whole) {
    start = whole.start;
    end = whole.end;
  }

  /** For how long the work has been going on, waiting included. */
  public Duration age() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** A deadline that expires by itself, for work that the gateway's own clock does not watch. */
  public static Deadline expiringIn(Duration timeout) {
    Deadline deadline = new Deadline(timeout);
    CompletableFuture.delayedExecutor(timeout.toNanos(), TimeUnit.NANOSECONDS)
        .execute(deadline::expire);
    return deadline;
  }

  /** The time left, at least a millisecond, since many libraries take zero for no limit. */
  public Duration remaining() {
    return Duration.ofNanos(Math.max(1_000_000, end - System.nanoTime()));
  }

  public boolean isOver() {
    return expired || end - System.nanoTime() <= 0;
  }

  /** Throws once the deadline has been {@linkplain #expire expired}. Cheap enough for any loop. */
  public void check() {
    if (expired) {
      throw new BackendFailure("the time is up");
    }
  }

  /**
   * Has work cancelled when the time is up. After the watch is closed, that can no longer happen.
   */
  public synchronized Watch watch(Runnable cancellation) {
    check();
    cancellations.add(cancellation);
    return () -> {
      synchronized (this) {
        cancellations.remove(cancellation);
      }
    };
  }

  /** Cancels all watched work. The gateway calls this when the time is up. */
  public synchronized void expire() {
    expired = true;
    List.copyOf(cancellations).forEach(Runnable::run);
    cancellations.clear();
  }
}
