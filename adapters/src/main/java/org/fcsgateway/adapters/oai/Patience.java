package org.fcsgateway.adapters.oai;

import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** Tries again what may only have failed for the moment. */
final class Patience {
  private static final int ATTEMPTS = 3;
  private static final Duration FIRST_PAUSE = Duration.ofMillis(500);

  private Patience() {}

  /** Throws the last failure. */
  static <T> T attempt(Deadline deadline, Supplier<T> work) {
    for (int attempt = 1; ; attempt++) {
      try {
        return work.get();
      } catch (BackendFailure e) {
        if (attempt == ATTEMPTS || deadline.isOver()) {
          throw e;
        }
        LockSupport.parkNanos(FIRST_PAUSE.multipliedBy((long) attempt * attempt).toNanos());
      }
    }
  }
}
