package org.fcsgateway.adapters.http;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.camel.Processor;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.io.CloseMode;
import org.fcsgateway.adapters.http.client.Clients;
import org.fcsgateway.adapters.http.client.Credentials;
import org.fcsgateway.adapters.http.client.Download;
import org.fcsgateway.adapters.http.client.PublicAddresses;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.backend.RouteCalls;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Urls;
import org.jspecify.annotations.Nullable;

/**
 * One backend's way to its service, with its nodes, logins and limits. Once the backend runs, each
 * call goes through its route {@code direct:call}. Only {@code init} and the registry have none.
 */
public final class Http implements AutoCloseable {
  /** The settings of every backend that speaks HTTP. */
  public static final List<Key<?>> KEYS = Clients.KEYS;

  /** The exchange property that tells a centre's route a search from a look-up. */
  static final String PURPOSE = "purpose";

  private final CloseableHttpClient client;
  private final Nodes nodes;
  private final Secrets secrets;
  private final boolean hasOwnRoute;
  private volatile @Nullable RouteCalls routes;

  /**
   * Sets up a pool of connections.
   *
   * @param service an address from the configuration; only its host gets the credentials
   */
  public Http(Section section, URI service) {
    this(section, List.of(service), Map.of());
  }

  /** For a service with several nodes, or with credentials of its own kind as further headers. */
  public Http(Section section, List<URI> nodes, Map<String, String> headers) {
    this(section, nodes, headers, new Secrets(section, nodes.stream().map(URI::toString).toList()));
  }

  /** For a service whose keys stand in templates. */
  public Http(Section section, List<URI> nodes, Map<String, String> headers, Secrets secrets) {
    client = Clients.create(section, nodes, headers, PublicAddresses.SYSTEM);
    this.nodes = new Nodes(nodes, section.place().name());
    this.secrets = secrets;
    hasOwnRoute = section.has(BackendSettings.ROUTE);
  }

  /** For a service that is no backend: with the usual limits, and some headers for each request. */
  public static Http sending(Map<String, String> headers, URI service) {
    Node given =
        new Node.Mapping(
            0,
            headers.entrySet().stream()
                .map(
                    header ->
                        new Node.Entry(0, header.getKey(), new Node.Scalar(0, header.getValue())))
                .toList());
    Node settings =
        new Node.Mapping(0, List.of(new Node.Entry(0, Credentials.HEADERS.name(), given)));
    List<Key<?>> keys =
        List.of(Credentials.HEADERS, BackendSettings.TIMEOUT, BackendSettings.MAX_ANSWER);
    return new Http(
        Section.read(settings, new Place("It", 0, new Problems(Path.of(""))), keys).orElseThrow(),
        service);
  }

  /** Lets {@code init} look at an address, if that is one of HTTP. */
  public static Optional<Draft> probe(Lead lead, BiFunction<Http, URI, Optional<Draft>> look) {
    if (!lead.address().matches("(?i)https?://.+")) {
      return Optional.empty();
    }
    URI address = URI.create(Urls.mend(lead.address()));
    Map<String, String> login = new HashMap<>();
    lead.user().ifPresent(user -> login.put(Credentials.USER.name(), user));
    lead.password()
        .filter(any -> lead.user().isPresent())
        .ifPresent(password -> login.put(Credentials.PASSWORD.name(), password));
    try (Http http = new Http(lead.section(KEYS, login), address)) {
      return look.apply(http, address)
          .map(
              draft ->
                  lead.user()
                      .map(user -> draft.set(Credentials.USER, user).withPassword(lead))
                      .orElse(draft));
    }
  }

  /** A GET of a whole address, beside the searches. */
  public HttpAnswer get(Object address, Deadline deadline) {
    return ask(Request.to(address), deadline);
  }

  /** Looks something up beside the searches, such as a schema. */
  public HttpAnswer ask(Request request, Deadline deadline) {
    return ask(request, deadline, answer -> answer);
  }

  /** The same from the first node whose answer can be read. */
  public <T> T ask(Request request, Deadline deadline, Function<HttpAnswer, T> reading) {
    for (Nodes.Attempt attempt = nodes.attempt(); ; ) {
      try {
        return reading.apply(send(request, attempt.node(), deadline));
      } catch (BackendFailure e) {
        BackendFailure failure = (BackendFailure) secrets.hidden(e);
        if (!attempt.movesOn(failure, deadline)) {
          throw failure;
        }
      }
    }
  }

  private HttpAnswer send(Request request, URI node, Deadline deadline) {
    if (routes == null) {
      HttpClientContext context = HttpClientContext.create();
      context.setAttribute(Clients.DEADLINE, deadline);
      context.setAttribute(Download.NAME, request.download());
      try {
        return client.execute(request.toClassic(node), context, HttpAnswer::of);
      } catch (IOException e) {
        throw new BackendFailure("it cannot be reached", e);
      }
    }
    routes().pace(deadline, request.isOneOfMany());
    return HttpAnswer.of(
        routes()
            .send(
                "direct:call",
                exchange -> {
                  exchange.setProperty(PURPOSE, "lookup");
                  exchange.setProperty(Clients.DEADLINE, deadline);
                  exchange.setProperty(Download.NAME, request.download());
                  if (hasOwnRoute && !request.isLikeASearch()) {
                    exchange.setProperty(PooledComponent.LOOKUP, request.toClassic(node));
                  }
                  request.writeTo(exchange, node);
                }));
  }

  /** Adds to what {@code search --explain} prints. */
  public void explain(String title, Supplier<String> text) {
    if (routes != null) {
      routes.explain(title, text);
    }
  }

  public Secrets secrets() {
    return secrets;
  }

  public void connect(RouteCalls running) {
    routes = running;
  }

  RouteCalls routes() {
    return requireNonNull(routes);
  }

  Nodes nodes() {
    return nodes;
  }

  /** The components that make routes use this pool and its limits. */
  public Map<String, Object> beans() {
    return beans(Map.of());
  }

  /** The given steps, and the components that make routes use this pool and its limits. */
  Map<String, Object> beans(Map<String, Processor> steps) {
    Map<String, Object> beans = new HashMap<>(steps);
    beans.put("http", new PooledComponent(client));
    beans.put("https", new PooledComponent(client));
    return beans;
  }

  @Override
  public void close() {
    client.close(CloseMode.IMMEDIATE);
  }
}
