package org.fcsgateway.server.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.nio.channels.CancelledKeyException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.nio.channels.SocketChannel;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.fcsgateway.server.load.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Notices the clients that have closed their connection while they wait. Jetty does not read from a
 * connection until its request is answered, and reading here could take the next request from it.
 */
final class Departures implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Departures.class);
  private static final long BETWEEN_LOOKS_MILLIS = 100;

  /**
   * A client that only stops sending, as netcat does, looks the same. It still gets quick answers.
   */
  private static final long GRACE_NANOS = 250_000_000;

  private record Waiting(SocketChannel channel, long since, CompletableFuture<?> departure) {}

  private final Set<Waiting> waiting = ConcurrentHashMap.newKeySet();
  private final Future<?> looking =
      Threads.CLOCK.scheduleWithFixedDelay(
          this::look, BETWEEN_LOOKS_MILLIS, BETWEEN_LOOKS_MILLIS, TimeUnit.MILLISECONDS);

  /** Completes a departure if the client leaves before the answer is there. */
  @SuppressWarnings("FutureReturnValueIgnored") // The answer's failure is its reader's business.
  void watch(
      HttpServletRequest request, CompletableFuture<?> answer, CompletableFuture<?> departure) {
    if (ServletContextRequest.getServletContextRequest(request)
            .getConnectionMetaData()
            .getConnection()
            .getEndPoint()
            .getTransport()
        instanceof SocketChannel channel) {
      var client = new Waiting(channel, System.nanoTime(), departure);
      waiting.add(client);
      answer.whenComplete((given, failure) -> waiting.remove(client));
    }
  }

  private void look() {
    List<Waiting> slow =
        waiting.stream()
            .filter(client -> System.nanoTime() - client.since() > GRACE_NANOS)
            .toList();
    if (slow.isEmpty()) {
      return;
    }
    try (Selector selector = Selector.open()) {
      for (Waiting client : slow) {
        if (hasLeft(client.channel(), selector)) {
          waiting.remove(client);
          Threads.ERRANDS.execute(() -> client.departure().complete(null));
        }
      }
    } catch (IOException e) {
      LOG.debug("The waiting clients were not looked at", e);
    }
  }

  /** The end of a stream is ready to be read, but has no byte. */
  private static boolean hasLeft(SocketChannel channel, Selector selector) {
    try {
      SelectionKey key = channel.register(selector, SelectionKey.OP_READ);
      selector.selectNow();
      return selector.selectedKeys().contains(key)
          && channel.socket().getInputStream().available() == 0;
    } catch (IOException | CancelledKeyException e) {
      return true;
    }
  }

  @Override
  public void close() {
    looking.cancel(false);
  }
}
