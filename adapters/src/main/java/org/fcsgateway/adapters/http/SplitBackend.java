package org.fcsgateway.adapters.http;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.camel.Exchange;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.BackendFailure;

/**
 * A web service of which one page takes a request for each of several parts, such as corpora. Its
 * kind has a route that splits the body, with the steps {@code ask}, {@code collect} and {@code
 * fail}.
 */
public abstract class SplitBackend extends ServiceBackend {
  private static final String ROUND = "FcsGatewayRound";
  private static final String PART = "FcsGatewayPart";

  /** One part's request, and the reading of its answer. The parts are asked one after the other. */
  public interface Part {
    Request request();

    void read(HttpAnswer answer);

    /** For a route that goes on without a part that has failed. */
    default void fail(Exception failure) {
      throw new BackendFailure("one of its parts failed", failure);
    }
  }

  /** The parts of one page, and the page once they have been read. */
  public record Round(List<? extends Part> calls, Supplier<Batch> page) {
    /** Routes split either this or {@link #calls}. */
    public List<? extends Part> groups() {
      return calls;
    }
  }

  protected SplitBackend(Http http) {
    super(http);
  }

  protected abstract Round round(Fetch fetch);

  @Override
  public final Map<String, Object> beans() {
    return http.beans(
        Map.of(
            "translate", this::translate,
            "ask", this::ask,
            "collect", exchange -> part(exchange).read(HttpAnswer.of(exchange)),
            "fail",
                exchange ->
                    part(exchange)
                        .fail(
                            http.secrets()
                                .hidden(
                                    exchange.getProperty(
                                        Exchange.EXCEPTION_CAUGHT, Exception.class))),
            "read",
                exchange ->
                    exchange
                        .getMessage()
                        .setBody(exchange.getProperty(ROUND, Round.class).page().get())));
  }

  private void translate(Exchange exchange) {
    Round round = round(Fetch.of(exchange));
    exchange.setProperty(ROUND, round);
    exchange.getMessage().setBody(round);
  }

  private void ask(Exchange exchange) {
    Part part = exchange.getMessage().getBody(Part.class);
    exchange.setProperty(PART, part);
    exchange.setProperty(Http.PURPOSE, "search");
    // The fetch itself has paid for the first call.
    if (exchange.getProperty(Exchange.SPLIT_INDEX, 0, Integer.class) > 0) {
      http.routes().pace(Fetch.of(exchange).deadline(), false);
    }
    part.request().writeTo(exchange, http.nodes().attempt().node());
  }

  private static Part part(Exchange exchange) {
    return exchange.getProperty(PART, Part.class);
  }
}
