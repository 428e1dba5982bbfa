package org.fcsgateway.server.snapshot;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;

/**
 * The threads on which all backends' snapshots are looked after. Only a few are built at a time, so
 * that searches keep their processors and their memory.
 */
final class Upkeep {
  private static final long BETWEEN_LOOKS_MILLIS = 200;

  /** Two at least, since a build may spend hours waiting for its backend. */
  private static final int AT_ONCE = Math.max(2, Runtime.getRuntime().availableProcessors() / 2);

  private static final ScheduledExecutorService LOOKS = threads(1, "snapshot-look");
  private static final ScheduledExecutorService BUILDS = threads(AT_ONCE, "snapshot-build");

  private Upkeep() {}

  private static ScheduledExecutorService threads(int count, String name) {
    return Executors.newScheduledThreadPool(count, daemons(name));
  }

  static ThreadFactory daemons(String name) {
    return task -> {
      Thread thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** Looks after a keeper's snapshot until the keeper closes. */
  static void start(SnapshotKeeper keeper) {
    LOOKS.execute(() -> look(keeper));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // A failure is logged, and the looks go on.
  private static void look(SnapshotKeeper keeper) {
    if (keeper.life.isOver()) {
      return;
    }
    CompletableFuture.completedFuture(keeper)
        .thenCompose(
            own ->
                own.isDue()
                    ? CompletableFuture.runAsync(own::tend, BUILDS)
                    : CompletableFuture.<Void>completedFuture(null))
        .whenComplete(
            (done, failure) -> {
              if (failure != null) {
                SnapshotKeeper.LOG.error("A snapshot was not looked after", failure);
              }
              LOOKS.schedule(() -> look(keeper), BETWEEN_LOOKS_MILLIS, TimeUnit.MILLISECONDS);
            });
  }
}
