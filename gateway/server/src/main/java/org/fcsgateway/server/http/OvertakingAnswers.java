package org.fcsgateway.server.http;

import jakarta.servlet.http.HttpServletResponse;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import org.fcsgateway.server.load.LentThread;
import org.fcsgateway.server.load.Threads;

/**
 * Sends the answers whose own thread is still lent to a backend, which has let its deadline pass
 * and cannot be cancelled. Jetty would send nothing until that thread is back.
 */
final class OvertakingAnswers {
  /** A thread that has merely lost the race to another backend's is back by then. */
  private static final long PATIENCE_MILLIS = 50;

  private final AtomicInteger held = new AtomicInteger();

  /** How many requests are answered, and only wait for their threads. */
  int held() {
    return held.get();
  }

  /** Has a thread do its work. Gives the answer, which may have been sent already. */
  @SuppressWarnings("FutureReturnValueIgnored") // The answer's failure is its reader's business.
  CompletableFuture<Answer> during(
      LentThread thread, CompletableFuture<Answer> answer, HttpServletResponse response) {
    Thread own = Thread.currentThread();
    AtomicBoolean isClaimed = new AtomicBoolean();
    CompletableFuture<Answer> sent = new CompletableFuture<>();
    boolean wasDone = answer.isDone();
    answer.whenComplete(
        (given, failure) -> {
          if ((wasDone || !Thread.currentThread().equals(own)) && !isClaimed.get()) {
            CompletableFuture.delayedExecutor(
                    PATIENCE_MILLIS, TimeUnit.MILLISECONDS, Threads.ERRANDS)
                .execute(
                    () -> {
                      if (!isClaimed.getAndSet(true)) {
                        send(failure == null ? given : RawBinding.FAILURE, response, sent);
                      }
                    });
          }
        });
    thread.work();
    return isClaimed.getAndSet(true)
        ? sent.whenComplete((given, failure) -> held.decrementAndGet()).thenCompose(given -> answer)
        : answer;
  }

  /** The connection could not take another request until the thread is back. */
  private void send(Answer answer, HttpServletResponse response, CompletableFuture<Answer> sent) {
    try {
      RawBinding.write(answer.with("Connection", "close"), response);
    } finally {
      held.incrementAndGet();
      sent.complete(answer);
    }
  }
}
