package org.fcsgateway.server.routing;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import net.sf.saxon.s9api.XdmNode;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.ProducerTemplate;
import org.apache.camel.builder.RouteBuilder;
import org.apache.camel.impl.DefaultCamelContext;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.xml.Stylesheet;
import org.jspecify.annotations.Nullable;

/**
 * The routes of one backend, in a Camel context of their own. So each backend has its own {@code
 * direct:fetch}, its own beans and its own connections, and a centre's route cannot upset
 * another's.
 */
public final class Routes implements AutoCloseable {
  private static final String READER = "FcsGatewayReader";

  private record BatchReader(Consumer<Batch> consumer) {}

  private final DefaultCamelContext camel;
  private final ProducerTemplate producer;
  private final Endpoint fetch;
  private final Endpoint render;

  private final boolean takesBareHits;

  private Routes(DefaultCamelContext camel, boolean takesBareHits) {
    this.takesBareHits = takesBareHits;
    this.camel = camel;
    producer = camel.createProducerTemplate();
    fetch = camel.getEndpoint("direct:gateway");
    render = camel.getEndpoint("direct:render");
  }

  /** Starts the routes, or notes in the backend's section why they cannot run. */
  public static Optional<Routes> start(
      String type, BackendSettings settings, Backend backend, Optional<Trace> trace) {
    DefaultCamelContext camel = new LeanCamelContext();
    try {
      trace.ifPresent(
          steps ->
              camel
                  .getCamelContextExtension()
                  .addInterceptStrategy(steps.of(settings.name(), backend::withoutSecrets)));
      backend.beans().forEach(camel.getRegistry()::bind);
      camel.addComponent("saxon", new SaxonComponent(settings.stylesheet()));
      RouteFiles.load(camel, type, settings, backend.parameters());
      // A batch is read inside the route's unit of work, at whose end Camel closes its stream.
      RouteBuilder.addRoutes(
          camel, routes -> routes.from("direct:gateway").to("direct:fetch").process(Routes::read));
      camel.start();
      return Optional.of(
          new Routes(
              camel,
              trace.isEmpty()
                  && !settings.section().has(BackendSettings.XSLT)
                  && !settings.section().has(BackendSettings.ROUTE)));
    } catch (Exception e) {
      camel.stop();
      Place place =
          settings.section().has(BackendSettings.ROUTE)
              ? settings.section().place(BackendSettings.ROUTE)
              : settings.section().place();
      return place.reject("has a route that Camel cannot start: " + BackendFailure.describe(e));
    }
  }

  /** Runs {@code direct:fetch} once, and hands its batch to a reader. */
  public void fetch(Fetch request, String trail, Consumer<Batch> reader) {
    Exchange exchange = fetch.createExchange();
    exchange.setProperty(Fetch.PROPERTY, request);
    exchange.setProperty(Fetch.TRAIL, trail);
    exchange.setProperty(READER, new BatchReader(reader));
    send(fetch, exchange, request);
  }

  private static void read(Exchange exchange) {
    if (!(exchange.getMessage().getBody() instanceof Batch batch)) {
      throw new BackendFailure("direct:fetch must end with the step that reads the answer");
    }
    requireNonNull((BatchReader) exchange.removeProperty(READER)).consumer().accept(batch);
  }

  /** Runs any route once. */
  public Exchange send(String route, Consumer<Exchange> preparation) {
    Endpoint endpoint = camel.getEndpoint(route);
    Exchange exchange = endpoint.createExchange();
    preparation.accept(exchange);
    send(endpoint, exchange, exchange.getMessage().getBody());
    return exchange;
  }

  /** Turns a document of hits into one serialised record for each. */
  public List<String> render(XdmNode hits, int count, Optional<Stylesheet> conversion) {
    Exchange exchange = render.createExchange();
    conversion.ifPresent(stylesheet -> exchange.setProperty(SaxonComponent.CONVERSION, stylesheet));
    return records(exchange, hits, count);
  }

  /** False where a centre's stylesheet or route, or a trace, expects the tree. */
  public boolean takesBareHits() {
    return takesBareHits;
  }

  /** Gives the records that a tree of the same hits would. */
  public List<String> render(List<BareHit> hits) {
    return records(render.createExchange(), new BareHit.Page(hits), hits.size());
  }

  private List<String> records(Exchange exchange, Object hits, int count) {
    send(render, exchange, hits);
    if (!(exchange.getMessage().getBody() instanceof SaxonComponent.Records records)
        || records.elements().size() != count) {
      throw new BackendFailure("the stylesheet must give one fcs:Resource for each hit");
    }
    return records.elements();
  }

  private void send(Endpoint endpoint, Exchange exchange, @Nullable Object body) {
    exchange.getMessage().setBody(body);
    Exception failure = producer.send(endpoint, exchange).getException();
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Refusal refusal) {
        throw refusal;
      }
    }
    if (failure != null) {
      throw failure instanceof RuntimeException unchecked
          ? unchecked
          : new BackendFailure(failure.getClass().getSimpleName(), failure);
    }
    if (exchange.getProperty(READER) != null) {
      throw new BackendFailure("the route stopped before it had an answer");
    }
  }

  @Override
  public void close() {
    camel.stop();
  }
}
