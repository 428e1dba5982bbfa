package org.fcsgateway.server.load;

import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.core.backend.Deadline;

/** Lets only a few at a time do some work that cannot give way to searches. */
public final class Permits {
  private static final long BETWEEN_LOOKS_MILLIS = 20;

  private final Semaphore free;

  Permits(int count) {
    free = new Semaphore(Math.max(1, count));
  }

  /** Waits for one until a deadline. Closing the watch gives it back. */
  public Deadline.Watch take(Deadline deadline, Turn turn) {
    try {
      while (!free.tryAcquire(BETWEEN_LOOKS_MILLIS, TimeUnit.MILLISECONDS)) {
        if (deadline.isOver()) {
          throw busy();
        }
        turn.giveWay();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw busy();
    }
    return free::release;
  }

  private static Unavailable busy() {
    return new Unavailable("is busy with other requests for all hits", Unavailable.Reason.BUSY);
  }
}
