package org.fcsgateway.adapters.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.component.http.HttpActivityListener;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.hc.client5.http.classic.methods.HttpGet;
import org.apache.hc.client5.http.classic.methods.HttpPost;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.protocol.HttpClientContext;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ContentType;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.io.entity.StringEntity;
import org.apache.hc.core5.io.CloseMode;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Problems;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.text.Urls;

/**
 * One backend's way to its service. Each {@code http:} endpoint of its routes goes through here.
 */
public final class Http implements AutoCloseable {
  /** The settings of every backend that speaks HTTP. */
  public static final List<Key<?>> KEYS =
      List.of(
          Credentials.USER,
          Credentials.PASSWORD,
          Credentials.HEADERS,
          Proxies.PROXY,
          Encodings.KEY,
          CertificateAuthority.KEY,
          PublicOnly.KEY,
          Clients.ALLOW_REDIRECTS);

  private static final int LONGEST_GET = 4000;
  private static final ContentType XML = ContentType.TEXT_XML.withCharset(UTF_8);
  private static final Pattern END = Pattern.compile("[?&]*(#.*)?$");

  private final CloseableHttpClient client;

  /**
   * Sets up a pool of connections.
   *
   * @param service an address from the configuration; only its host gets the credentials
   */
  public Http(Section section, URI service) {
    this(section, List.of(service));
  }

  /** For a service that has several addresses. */
  public Http(Section section, List<URI> services) {
    this(section, services, Map.of());
  }

  /** For a service with credentials of its own kind, which are sent as further headers. */
  public Http(Section section, List<URI> services, Map<String, String> headers) {
    client = Clients.create(section, services, headers, PublicAddresses.SYSTEM);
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

  /** The given beans, and the components that make routes use this pool and its limits. */
  public Map<String, Object> beans(Map<String, Object> others) {
    Map<String, Object> beans = new HashMap<>(others);
    beans.put("http", new Component(client));
    beans.put("https", new Component(client));
    return beans;
  }

  /** Makes the route's next HTTP call a GET of an address whose values are encoded. */
  public static void get(Exchange exchange, String address) {
    exchange.getMessage().setHeader(Exchange.HTTP_URI, address);
    exchange.getMessage().setHeader(Exchange.HTTP_METHOD, "GET");
    exchange.getMessage().setBody(null);
  }

  /** Makes the route's next HTTP call a POST of an encoded form. */
  public static void post(Exchange exchange, String address, String form) {
    exchange.getMessage().setHeader(Exchange.HTTP_URI, address);
    exchange.getMessage().setHeader(Exchange.HTTP_METHOD, "POST");
    exchange
        .getMessage()
        .setHeader(Exchange.CONTENT_TYPE, "application/x-www-form-urlencoded; charset=UTF-8");
    exchange.getMessage().setBody(form.getBytes(UTF_8));
  }

  /** Makes the route's next HTTP call a POST of an XML document. */
  public static void postXml(
      Exchange exchange, URI service, Map<String, String> headers, String xml) {
    post(exchange, service.toString(), xml);
    exchange.getMessage().setHeader(Exchange.CONTENT_TYPE, XML.toString());
    headers.forEach(exchange.getMessage()::setHeader);
  }

  /** Makes the route's next HTTP call a POST of JSON. */
  public static void postJson(Exchange exchange, String address, String json) {
    post(exchange, address, json);
    exchange.getMessage().setHeader(Exchange.CONTENT_TYPE, ContentType.APPLICATION_JSON.toString());
  }

  /** Posts JSON outside the route. */
  public HttpAnswer postJson(String address, String json, Deadline deadline) {
    HttpPost post = new HttpPost(address);
    post.setEntity(new StringEntity(json, ContentType.APPLICATION_JSON));
    return send(post, deadline);
  }

  /** Sends a form by GET, or by POST if it is too long for the addresses that most servers take. */
  public static void submit(Exchange exchange, URI service, String form) {
    if (form.length() > LONGEST_GET) {
      post(exchange, service.toString(), form);
    } else {
      get(exchange, address(service, form));
    }
  }

  /** A path below a service's address, which keeps its parameters. */
  public static URI below(URI service, String path) {
    String[] parts = service.toString().split("\\?", 2);
    return URI.create(
        parts[0].replaceFirst("/+$", "") + "/" + path + (parts.length > 1 ? "?" + parts[1] : ""));
  }

  /** An address with further encoded parameters. */
  public static String address(URI service, String form) {
    String base = END.matcher(service.toString()).replaceFirst("");
    return base + (base.contains("?") ? "&" : "?") + form;
  }

  /** Whether an address is on the same host and port, or is the same one's step up to HTTPS. */
  public static boolean isSameService(URI from, URI to) {
    return Clients.isSameService(from, to);
  }

  /** An address's host, also where {@link URI} finds none. */
  public static String host(URI address) {
    return Clients.host(address);
  }

  /** Encodes parameters in the given order. */
  public static String form(Map<String, ?> parameters) {
    return parameters.entrySet().stream()
        .map(entry -> Urls.encode(entry.getKey()) + "=" + Urls.encode(entry.getValue().toString()))
        .collect(joining("&"));
  }

  /** Fetches a document outside the route, such as a service's description. */
  public HttpAnswer fetch(String address, Deadline deadline) {
    return send(new HttpGet(address), deadline);
  }

  /** Sends a form outside the route, by GET or POST as {@link #submit} does. */
  public HttpAnswer fetch(URI service, String form, Deadline deadline) {
    if (form.length() <= LONGEST_GET) {
      return fetch(address(service, form), deadline);
    }
    HttpPost post = new HttpPost(service);
    post.setEntity(
        new StringEntity(form, ContentType.APPLICATION_FORM_URLENCODED.withCharset(UTF_8)));
    return send(post, deadline);
  }

  /** Posts an XML document outside the route. */
  public HttpAnswer postXml(
      URI service, Map<String, String> headers, String xml, Deadline deadline) {
    HttpPost post = new HttpPost(service);
    headers.forEach(post::setHeader);
    post.setEntity(new StringEntity(xml, XML));
    return send(post, deadline);
  }

  private HttpAnswer send(ClassicHttpRequest request, Deadline deadline) {
    HttpClientContext context = HttpClientContext.create();
    context.setAttribute(Bounds.DEADLINE, deadline);
    try {
      return client.execute(request, context, HttpAnswer::of);
    } catch (IOException e) {
      throw new BackendFailure("it cannot be reached", e);
    }
  }

  @Override
  public void close() {
    client.close(CloseMode.IMMEDIATE);
  }

  private static final class Component extends HttpComponent {
    private final CloseableHttpClient client;

    Component(CloseableHttpClient client) {
      this.client = client;
      setCookieManagementDisabled(true);
    }

    @Override
    protected Endpoint createEndpoint(String uri, String remaining, Map<String, Object> parameters)
        throws Exception {
      HttpEndpoint endpoint = (HttpEndpoint) super.createEndpoint(uri, remaining, parameters);
      endpoint.setHttpClient(client);
      // With a listener, Camel hands the exchange to the client, which needs its deadline.
      endpoint.setHttpActivityListener(new Silent());
      return endpoint;
    }
  }

  private static final class Silent implements HttpActivityListener {
    @Override
    public void onRequestSubmitted(
        Object source, Exchange exchange, HttpHost host, HttpRequest request, HttpEntity entity) {}

    @Override
    public void onResponseReceived(
        Object source,
        Exchange exchange,
        HttpHost host,
        HttpResponse response,
        HttpEntity entity,
        long elapsed) {}
  }
}
