package org.fcsgateway.adapters.http;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.camel.Endpoint;
import org.apache.camel.Exchange;
import org.apache.camel.component.http.HttpActivityListener;
import org.apache.camel.component.http.HttpComponent;
import org.apache.camel.component.http.HttpEndpoint;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.CloseableHttpResponse;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.HttpEntity;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.io.CloseMode;
import org.fcsgateway.adapters.http.client.Addresses;

/** Makes each {@code http:} endpoint of a backend's routes use its client, and so its limits. */
final class PooledComponent extends HttpComponent {
  /** The exchange property with a look-up as it was meant, for one that must stay what it is. */
  static final String LOOKUP = "FcsGatewayLookup";

  private final CloseableHttpClient client;

  PooledComponent(CloseableHttpClient client) {
    this.client = new KeepingLookups(client);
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

  /**
   * A centre's route may be written for searches alone, and fix their method or send them to
   * another handler. A look-up then keeps its own method and address, and takes only the route's
   * headers. It never loses its parameters.
   */
  private static final class KeepingLookups extends CloseableHttpClient {
    private final CloseableHttpClient client;

    KeepingLookups(CloseableHttpClient client) {
      this.client = client;
    }

    @Override
    protected CloseableHttpResponse doExecute(
        HttpHost host, ClassicHttpRequest request, HttpContext context) throws IOException {
      if (context.getAttribute(Exchange.class.getName()) instanceof Exchange exchange
          && exchange.getProperty(LOOKUP) instanceof ClassicHttpRequest meant) {
        if (!meant.getMethod().equals(request.getMethod())
            || !action(meant).equals(action(request))) {
          Stream.of(request.getHeaders())
              .filter(header -> !meant.containsHeader(header.getName()))
              .toList()
              .forEach(meant::addHeader);
          return CloseableHttpResponse.adapt(client.executeOpen(null, meant, context));
        }
        request.setPath(Addresses.with(request.getPath(), lostParameters(meant, request)));
      }
      return CloseableHttpResponse.adapt(client.executeOpen(host, request, context));
    }

    /** Camel replaces all parameters of an address by those that a route sets. */
    private static String lostParameters(HttpRequest meant, HttpRequest sent) {
      Set<String> kept =
          parameters(sent).map(pair -> pair.split("=", 2)[0]).collect(Collectors.toSet());
      return parameters(meant)
          .filter(pair -> !kept.contains(pair.split("=", 2)[0]))
          .collect(joining("&"));
    }

    private static Stream<String> parameters(HttpRequest request) {
      return Stream.of(request.getPath().split("\\?", 2))
          .skip(1)
          .flatMap(query -> Stream.of(query.split("&")));
    }

    /** The last part of the path. */
    private static String action(HttpRequest request) {
      return request.getPath().replaceFirst("/*(\\?.*)?$", "").replaceFirst(".*/", "");
    }

    @Override
    public void close(CloseMode mode) {}

    @Override
    public void close() {}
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
