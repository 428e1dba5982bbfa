package org.fcsgateway.server.http;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.IntSupplier;
import org.apache.camel.component.jetty.JettyHttpEndpoint;
import org.apache.camel.component.jetty12.JettyHttpComponent12;
import org.apache.camel.http.common.CamelServlet;
import org.eclipse.jetty.server.Connector;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.GracefulHandler;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Camel's Jetty, with a port that is open only while the route runs. By itself Camel listens before
 * the route is in place and after it has gone, and answers 404, 405 or 500 meanwhile.
 */
final class Port extends JettyHttpComponent12 {
  private static final Logger LOG = LoggerFactory.getLogger(Port.class);

  /** Deadlines bound the requests, so this only ends the wait for a client that does not read. */
  private static final Duration LONGEST_DRAIN = Duration.ofMinutes(10);

  /** For a request that is on its way: by a connection that is kept alive, and by a new one. */
  private static final long NEXT_REQUEST_MILLIS = 20;

  private static final long FIRST_REQUEST_MILLIS = 1000;

  private static final long BETWEEN_LOOKS_MILLIS = 5;

  private final GracefulHandler requests = new GracefulHandler();
  private @Nullable ServerConnector connector;

  @Override
  protected CamelServlet createServletForConnector(
      Server server, Connector added, List<Handler> handlers, JettyHttpEndpoint endpoint)
      throws Exception {
    connector = (ServerConnector) added;
    server.removeConnector(added);
    CamelServlet servlet = super.createServletForConnector(server, added, handlers, endpoint);
    server.insertHandler(requests);
    return servlet;
  }

  void open() throws Exception {
    ServerConnector own = requireNonNull(connector);
    own.getServer().addConnector(own);
    own.start();
  }

  /**
   * Answers new requests with 503 until the running ones are answered, and then closes.
   *
   * @param answered how many of them only wait for a backend to give their thread back
   */
  void drain(IntSupplier answered) {
    ServerConnector own = requireNonNull(connector);
    try {
      Future<Void> ended = requests.shutdown();
      Deadline patience = new Deadline(LONGEST_DRAIN);
      while (!ended.isDone()
          && requests.getCurrentRequestCount() > answered.getAsInt()
          && !patience.isOver()) {
        Thread.sleep(BETWEEN_LOOKS_MILLIS);
      }
      own.setShutdownIdleTimeout(FIRST_REQUEST_MILLIS);
      CompletableFuture<Void> closed = own.shutdown();
      own.getConnectedEndPoints().stream()
          .filter(end -> end.getConnection() != null && end.getConnection().getMessagesIn() > 0)
          .forEach(end -> end.setIdleTimeout(NEXT_REQUEST_MILLIS));
      closed.get(2 * FIRST_REQUEST_MILLIS, TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (ExecutionException | TimeoutException e) {
      LOG.debug("The port closes with requests under way", e);
    }
  }

  /**
   * Ends Jetty's threads, and interrupts those that a backend still holds. Left to Camel, this may
   * fall to a thread that Camel has itself interrupted for being late, and Jetty then stops half.
   */
  void stopServer() {
    try {
      requireNonNull(connector).getServer().stop();
    } catch (Exception e) {
      LOG.warn("The HTTP server did not stop: {}", BackendFailure.describe(e));
    }
  }
}
