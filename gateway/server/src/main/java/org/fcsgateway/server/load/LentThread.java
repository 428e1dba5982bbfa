package org.fcsgateway.server.load;

import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * The thread that has read a request, and would only wait for its answer. It takes the request's
 * first search itself, which spares waking another thread for the search and a third for the
 * answer.
 */
public final class LentThread {
  /** For those who must not be kept from going on. */
  public static final LentThread NONE = new LentThread(null);

  /** Backends that hang can hold no more of the HTTP server's threads than this. */
  private static final Semaphore SPARE = new Semaphore(48);

  private final @Nullable Thread thread;
  private @Nullable Runnable task;
  private boolean isBack;

  private LentThread(@Nullable Thread thread) {
    this.thread = thread;
  }

  /** The caller must call {@link #work}, and wait for no search before that. */
  public static LentThread current() {
    return new LentThread(Thread.currentThread());
  }

  /** False if the task needs another thread. */
  boolean take(Runnable offered) {
    if (!Thread.currentThread().equals(thread) || isBack || task != null || !SPARE.tryAcquire()) {
      return false;
    }
    task = offered;
    return true;
  }

  public boolean hasWork() {
    return task != null;
  }

  /** Runs what it has taken, and takes nothing more. */
  public void work() {
    isBack = true;
    if (task != null) {
      try {
        task.run();
      } finally {
        task = null;
        SPARE.release();
        // As a pool would: a flag that a driver or a route has left would close the response's
        // socket.
        Thread.interrupted();
      }
    }
  }
}
