package org.fcsgateway.server.cli;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.snapshot.SnapshotFailure;
import org.fcsgateway.server.snapshot.StoredSnapshots;

/**
 * Brings the snapshots of files up to date before a command searches them, since there is no other
 * way to.
 */
final class FileRenewal {
  private static final long BETWEEN_TRIES_MILLIS = 500;

  private FileRenewal() {}

  /** Gives the cause for each backend whose snapshot was not renewed. */
  static Map<RunningBackend, String> run(Federation federation) {
    Map<RunningBackend, String> failures = new LinkedHashMap<>();
    for (RunningBackend running : federation.configuredBackends()) {
      if (running.hasParts()
          && running.snapshots().orElseThrow() instanceof StoredSnapshots snapshots) {
        renew(running.name(), snapshots).ifPresent(cause -> failures.put(running, cause));
      }
    }
    return failures;
  }

  /**
   * It waits for a gateway that is building the same. Progress only shows once there is something
   * to wait for.
   */
  private static Optional<String> renew(String name, StoredSnapshots snapshots) {
    ProgressBar bar = new ProgressBar();
    Deadline quiet = new Deadline(Duration.ofSeconds(2));
    while (true) {
      try {
        snapshots.build(
            (what, done, total) -> {
              if (quiet.isOver()) {
                bar.show(name + ": " + what, done, total);
              }
            });
        return Optional.empty();
      } catch (SnapshotFailure e) {
        if (!e.isBusy()) {
          return Optional.of(String.valueOf(e.getMessage()));
        }
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(BETWEEN_TRIES_MILLIS));
      } finally {
        bar.end();
      }
    }
  }
}
