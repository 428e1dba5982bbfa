package org.fcsgateway.server.load;

import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Runs a small question to each of many backends on few threads. A further thread is taken only
 * where one has been waiting for a while, so a backend that hangs does not hold up the rest.
 */
public final class Rounds {
  private static final int AT_ONCE = 4;
  private static final long PATIENCE_MILLIS = 50;
  private static final Queue<Runnable> WAITING = new ArrayDeque<>();
  private static int started;

  private Rounds() {}

  public static synchronized void execute(Runnable question) {
    if (started < AT_ONCE) {
      started++;
      start(question);
    } else {
      WAITING.add(question);
    }
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Each question reports its own result.
  private static void start(Runnable question) {
    CompletableFuture.runAsync(question, Threads.ERRANDS)
        .completeOnTimeout(null, PATIENCE_MILLIS, TimeUnit.MILLISECONDS)
        .whenComplete((done, failure) -> next());
  }

  private static synchronized void next() {
    Runnable question = WAITING.poll();
    if (question == null) {
      started--;
    } else {
      start(question);
    }
  }
}
