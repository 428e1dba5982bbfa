package org.fcsgateway.server.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jetty.JettyHttpEndpoint;
import org.apache.camel.component.jetty12.JettyHttpComponent12;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.AsyncProcessorSupport;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.server.config.StartFailure;

/** The camel-jetty route. It holds no thread while an answer is awaited. */
final class Listener implements AutoCloseable {
  private static final int ROOM_FOR_HEADERS = 16 << 10;

  /** Answers a request, now or later. */
  interface Handler {
    CompletableFuture<Answer> answer(HttpServletRequest request)
        throws IOException, InterruptedException;
  }

  private final DefaultCamelContext camel = new DefaultCamelContext();

  Listener(String url, Handler handler) {
    JettyHttpComponent12 jetty = new JettyHttpComponent12();
    jetty.setRequestHeaderSize(Forms.LONGEST_URL + ROOM_FOR_HEADERS);
    jetty.setSendServerVersion(false);
    jetty.setContinuationTimeout(0L); // Each backend has a deadline of its own.
    camel.disableJMX();
    // On closing, Camel refuses new requests and waits for the running ones, which deadlines bound.
    camel.getShutdownStrategy().setTimeout(Duration.ofMinutes(10).toSeconds());
    camel.setStreamCaching(false);
    camel.addComponent("jetty", jetty);
    try {
      JettyHttpEndpoint endpoint =
          camel.getEndpoint(
              "jetty:" + url + "/?matchOnUriPrefix=true&optionsEnabled=true&sendDateHeader=true",
              JettyHttpEndpoint.class);
      endpoint.setHttpBinding(new RawBinding());
      endpoint.setMultipartFilter(RawBinding::refuseUnknownCharset);
      RouteBuilder.addRoutes(
          camel, routes -> routes.from(endpoint).process(new Answering(handler)));
      camel.start();
    } catch (Exception e) {
      camel.stop();
      throw new StartFailure("Cannot listen on " + url + ": " + BackendFailure.describe(e));
    }
  }

  private static final class Answering extends AsyncProcessorSupport {
    private final Handler handler;

    Answering(Handler handler) {
      this.handler = handler;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A failure goes into the exchange.
    public boolean process(Exchange exchange, AsyncCallback callback) {
      CompletableFuture<Answer> answer =
          start((HttpServletRequest) exchange.getMessage().getBody());
      boolean atOnce = answer.isDone();
      answer
          .exceptionally(
              failure -> {
                exchange.setException(failure);
                return null;
              })
          .thenAccept(
              given -> {
                exchange.getMessage().setBody(given);
                callback.done(atOnce);
              });
      return atOnce;
    }

    private CompletableFuture<Answer> start(HttpServletRequest request) {
      try {
        return handler.answer(request);
      } catch (IOException e) {
        return CompletableFuture.completedFuture(Answer.text(400, "The request's body broke off."));
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        return CompletableFuture.completedFuture(Answer.text(503, "The gateway is stopping."));
      }
    }
  }

  @Override
  public void close() {
    camel.stop();
  }
}
