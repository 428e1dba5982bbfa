package org.fcsgateway.server.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import org.apache.camel.AsyncCallback;
import org.apache.camel.Exchange;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.component.jetty.JettyHttpEndpoint;
import org.apache.camel.http.common.HttpMessage;
import org.apache.camel.impl.DefaultCamelContext;
import org.apache.camel.support.AsyncProcessorSupport;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.server.config.StartFailure;
import org.fcsgateway.server.load.LentThread;
import org.fcsgateway.server.routing.LeanCamelContext;

/** The camel-jetty route. Its thread may run a search itself, but never waits for an answer. */
final class Listener implements AutoCloseable {
  private static final int ROOM_FOR_HEADERS = 16 << 10;

  /** Answers a request, now or later. */
  interface Handler {
    CompletableFuture<Answer> answer(HttpServletRequest request, WaitingClient client)
        throws IOException, InterruptedException;
  }

  private final DefaultCamelContext camel = new LeanCamelContext();
  private final Port jetty = new Port();
  private final Departures departures = new Departures();
  private final OvertakingAnswers overtaking = new OvertakingAnswers();

  Listener(String url, Handler handler) {
    jetty.setRequestHeaderSize(Forms.LONGEST_URL + ROOM_FOR_HEADERS);
    jetty.setSendServerVersion(false);

    jetty.setContinuationTimeout(0L); // Each backend has a deadline of its own.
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
      CompletableFuture<Answer> answer = work((HttpMessage) exchange.getMessage());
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

    private CompletableFuture<Answer> work(HttpMessage message) {
      HttpServletRequest request = (HttpServletRequest) message.getBody();
      WaitingClient client = new WaitingClient(new CompletableFuture<>(), LentThread.current());
      try {
        CompletableFuture<Answer> answer = start(request, client);
        if (!answer.isDone()) {
          departures.watch(request, answer, client.departure());
        }
        return client.thread().hasWork()
            ? overtaking.during(client.thread(), answer, message.getResponse())
            : answer;
      } finally {
        client.thread().work();
      }
    }

    private CompletableFuture<Answer> start(HttpServletRequest request, WaitingClient client) {
      try {
        return handler.answer(request, client);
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
    jetty.drain(overtaking::held);
    jetty.stopServer();
    departures.close();
    camel.stop();
  }
}
