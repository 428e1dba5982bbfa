package org.fcsgateway.server.imports;

import java.time.Duration;
import java.util.Collections;
import java.util.List;

/** How long to leave alone what keeps failing. */
public final class Backoff {
  static final Duration FIRST = Duration.ofSeconds(2);

  private Backoff() {}

  /** Twice as long after each further failure in a row, up to a limit. */
  public static Duration after(int failures, Duration longest) {
    return Collections.min(List.of(FIRST.multipliedBy(1L << Math.min(failures - 1, 20)), longest));
  }
}
