package org.fcsgateway.adapters.http;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.camel.Exchange;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.jspecify.annotations.Nullable;

/** The steps of {@code routes/http.yaml}. A centre's own route may name them too. */
record FetchSteps(HttpBackend backend) {
  /** The exchange properties that routes read: whether to call, and whether to stop trying. */
  private static final String CALL = "call";

  private static final String ANSWERED = "answered";

  private static final String PASSAGE = "FcsGatewayPassage";

  /** One request on its way through the route. */
  private final class Passage implements Call {
    private final Exchange exchange;
    private final Nodes.Attempt attempt = backend.http.nodes().attempt();

    /**
     * Those that the route has set before the first node's request, which the next one gets too.
     */
    private final Map<String, Object> headers;

    private Request request = Request.NONE;
    private @Nullable HttpAnswer answer;
    private boolean isFollowUp;
    private boolean isSent;

    Passage(Exchange exchange) {
      this.exchange = exchange;
      headers =
          exchange.getMessage().hasHeaders()
              ? new HashMap<>(exchange.getMessage().getHeaders())
              : Map.of();
      exchange.setProperty(PASSAGE, this);
    }

    @Override
    public Fetch fetch() {
      return Fetch.of(exchange);
    }

    @Override
    public Request request() {
      return request;
    }

    @Override
    public URI node() {
      return attempt.node();
    }

    /** It takes the whole route, since a centre may change a search's request before the call. */
    @Override
    public HttpAnswer followUp(Request further) {
      backend.http.routes().pace(fetch().deadline(), false);
      Exchange done =
          backend
              .http
              .routes()
              .send(
                  "direct:fetch",
                  next -> {
                    next.setProperty(Fetch.PROPERTY, fetch());
                    next.setProperty(Fetch.TRAIL, exchange.getProperty(Fetch.TRAIL));
                    next.getMessage().setBody(fetch());
                    Passage passage = new Passage(next);
                    passage.request = further;
                    passage.isFollowUp = true;
                  });
      return Optional.ofNullable(passage(done).answer)
          .orElseThrow(() -> new BackendFailure("the route stopped before it had an answer"));
    }
  }

  private Passage passage(Exchange exchange) {
    return exchange.getProperty(PASSAGE) instanceof Passage known ? known : new Passage(exchange);
  }

  void translate(Exchange exchange) {
    Passage passage = passage(exchange);
    if (passage.isSent) {
      passage.isSent = false;
      exchange.getMessage().removeHeaders("*");
      passage.headers.forEach(exchange.getMessage()::setHeader);
    }
    if (!passage.isFollowUp) {
      passage.request = backend.request(Fetch.of(exchange));
    }
    if (!passage.request.isNone()) {
      passage.request.writeTo(exchange, passage.node());
      passage.isSent = true;
      exchange.setProperty(Http.PURPOSE, "search");
      exchange.setProperty(CALL, true);
    }
  }

  void read(Exchange exchange) throws Exception {
    Passage passage = passage(exchange);
    Batch page = Batch.Listed.of(Fetch.of(exchange), List.of(), 0);
    if (passage.isFollowUp) {
      passage.answer = HttpAnswer.of(exchange);
    } else if (passage.isSent) {
      try {
        page = backend.read(HttpAnswer.of(exchange), passage);
      } catch (BackendFailure e) {
        throw backend.http.secrets().hidden(e);
      }
    }
    exchange.getMessage().setBody(page);
    exchange.setProperty(ANSWERED, true);
  }

  /** Gives up when each node has failed, or when the fault is not the node's. */
  void failover(Exchange exchange) throws Exception {
    Exception failure =
        backend
            .http
            .secrets()
            .hidden(exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class));
    Passage passage = passage(exchange);
    Deadline deadline = Fetch.of(exchange).deadline();
    if (failure instanceof Refusal
        || !passage.isSent
        || !passage.attempt.movesOn(failure, deadline)) {
      throw failure;
    }
    backend.http.routes().pace(deadline, false);
  }
}
