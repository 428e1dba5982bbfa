package org.fcsgateway.server.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jetty.JettyHttpEndpoint;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.AsyncProcessorSupport;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.server.config.StartFailure;

/** The camel-jetty route. It holds no thread while an answer is awaited. */
final class Listener implements AutoCloseable {
  private static final int ROOM_FOR_HEADERS = 16 << 10;

  /** Answers a request, now or later. The departure completes if the client leaves before that. */
  interface Handler {
    CompletableFuture<Answer> answer(HttpServletRequest request, CompletableFuture<?> departure)
        throws IOException, InterruptedException;
  }

  private final DefaultCamelContext camel = new DefaultCamelContext();
  private final Port jetty = new Port();
  private final Departures departures = new Departures();

  Listener(String url, Handler handler) {

    jetty.setRequestHeaderSize(Forms.LONGEST_URL + ROOM_FOR_HEADERS);
    jetty.setSendServerVersion(false);
    jetty.setContinuationTimeout(0L); // Each backend has a deadline of its own.
    camel.disableJMX();
    camel.getShutdownStrategy().setTimeout(1);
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
      jetty.open();
    } catch (Exception e) {
      departures.close();
      camel.stop();
      throw new StartFailure("Cannot listen on " + url + ": " + BackendFailure.describe(e));
    }
  }

  private final class Answering extends AsyncProcessorSupport {
    private final Handler handler;

    Answering(Handler handler) {
      this.handler = handler;
    }

    @Override
    @SuppressWarnings("FutureReturnValueIgnored") // A failure goes into the exchange.
    public boolean process(Exchange exchange, AsyncCallback callback) {
      HttpServletRequest request = (HttpServletRequest) exchange.getMessage().getBody();
      CompletableFuture<Void> departure = new CompletableFuture<>();
      CompletableFuture<Answer> answer = start(request, departure);
      boolean atOnce = answer.isDone();
      if (!atOnce) {
        departures.watch(request, answer, departure);
      }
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

    private CompletableFuture<Answer> start(
        HttpServletRequest request, CompletableFuture<?> departure) {
      try {
        return handler.answer(request, departure);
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
    jetty.drain();
    departures.close();
    camel.stop();
  }
}
