package org.fcsgateway.server.load;

import static java.util.Objects.requireNonNullElse;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;

/** The threads that all backends share. None of them keeps the process alive. */
public final class Threads {
  /** Only sets work off, and never waits. */
  public static final ScheduledThreadPoolExecutor CLOCK = clock();

  /** For whatever may wait for a backend. It has threads only for what is under way. */
  public static final ExecutorService ERRANDS =
      new ThreadPoolExecutor(
          0, Integer.MAX_VALUE, 1, TimeUnit.SECONDS, new SynchronousQueue<>(), daemons("worker"));

  /** For finishing the responses that a backend has left waiting. */
  static final ExecutorService ANSWERS = Executors.newFixedThreadPool(2, daemons("late-answer"));

  private Threads() {}

  @SuppressWarnings("FutureReturnValueIgnored") // The tick has no result.
  private static ScheduledThreadPoolExecutor clock() {
    ScheduledThreadPoolExecutor clock = new ScheduledThreadPoolExecutor(1, daemons("clock"));
    clock.setRemoveOnCancelPolicy(true);
    // With this tick always due first, setting a search's alarm need not wake the clock's thread.
    clock.scheduleWithFixedDelay(() -> {}, 1, 1, TimeUnit.SECONDS);
    return clock;
  }

  public static ThreadFactory daemons(String name) {
    return task -> {
      Thread thread = new Thread(task, name);
      thread.setDaemon(true);
      return thread;
    };
  }

  /** What a future failed with. */
  public static Throwable cause(Throwable failure) {
    return failure instanceof CompletionException
        ? requireNonNullElse(failure.getCause(), failure)
        : failure;
  }

  /** The result, or the failure as it was thrown. */
  public static <T> T await(CompletableFuture<T> future) {
    try {
      return future.join();
    } catch (CompletionException e) {
      if (cause(e) instanceof Refusal refusal) {
        throw refusal;
      }
      throw new BackendFailure(BackendFailure.describe(cause(e)), cause(e));
    }
  }
}
