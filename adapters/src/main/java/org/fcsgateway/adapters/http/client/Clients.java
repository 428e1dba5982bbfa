package org.fcsgateway.adapters.http.client;

import java.io.IOException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.apache.hc.client5.http.DnsResolver;
import org.apache.hc.client5.http.config.ConnectionConfig;
import org.apache.hc.client5.http.config.RequestConfig;
import org.apache.hc.client5.http.impl.ChainElement;
import org.apache.hc.client5.http.impl.DefaultHttpRequestRetryStrategy;
import org.apache.hc.client5.http.impl.DefaultRedirectStrategy;
import org.apache.hc.client5.http.impl.classic.CloseableHttpClient;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.io.ManagedHttpClientConnectionFactory;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManager;
import org.apache.hc.client5.http.impl.io.PoolingHttpClientConnectionManagerBuilder;
import org.apache.hc.client5.http.ssl.DefaultClientTlsStrategy;
import org.apache.hc.core5.concurrent.DefaultThreadFactory;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpRequest;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.config.Http1Config;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.apache.hc.core5.util.TimeValue;
import org.apache.hc.core5.util.Timeout;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;

/** Builds a backend's HTTP client. */
public final class Clients {
  private static final int CONNECTIONS = 256;

  /**
   * Shorter than the 5 s after which Apache's httpd closes a connection, or any firewall forgets
   * it.
   */
  private static final TimeValue LONGEST_IDLE = TimeValue.ofSeconds(4);

  /** How the failure starts when a service redirects to where the settings do not allow. */
  public static final String FOREIGN_REDIRECT = "it redirects to another host or port, ";

  public static final Key<List<String>> ALLOW_REDIRECTS =
      Key.optional(
          "allow-redirects",
          Shapes.listOf(Shapes.HOST),
          "Other hosts that the service may redirect to. They get no credentials.");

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
          ALLOW_REDIRECTS);

  /** The exchange property, or the attribute of a call outside any route, with its deadline. */
  public static final String DEADLINE = Deadline.class.getName();

  private Clients() {}

  /** Closes idle connections. The library would keep a thread for each client to do that. */
  private static final class Evicting extends HttpClientBuilder {
    private static final ScheduledThreadPoolExecutor CLOCK =
        new ScheduledThreadPoolExecutor(1, new DefaultThreadFactory("http-housekeeping", true));

    Evicting(PoolingHttpClientConnectionManager pool) {
      long seconds = LONGEST_IDLE.toSeconds();
      Future<?> eviction =
          CLOCK.scheduleWithFixedDelay(
              () -> pool.closeIdle(LONGEST_IDLE), seconds, seconds, TimeUnit.SECONDS);
      addCloseable(() -> eviction.cancel(false));
    }
  }

  /** Only the hosts of the services get the credentials and the headers. */
  public static CloseableHttpClient create(
      Section section, List<URI> services, Map<String, String> headers, PublicAddresses addresses) {
    Optional<PublicOnly> guard =
        section.find(PublicOnly.KEY).filter(on -> on).map(on -> new PublicOnly(addresses));

    PoolingHttpClientConnectionManager pool =
        pool(section, guard.isPresent() ? guard.get() : addresses.names());
    HttpClientBuilder builder =
        new Evicting(pool)
            .setConnectionManager(pool)
            .setKeepAliveStrategy((response, context) -> LONGEST_IDLE)
            .setDefaultRequestConfig(
                RequestConfig.custom().setMaxRedirects(5).setProtocolUpgradeEnabled(false).build())
            .setUserAgent("fcs-gateway")
            .disableCookieManagement()
            .disableConnectionState()
            .setRetryStrategy(new StaleConnections(pool))
            .setRedirectStrategy(
                new WithinTheHost(services, section.find(ALLOW_REDIRECTS).orElse(List.of())))
            .addRequestInterceptorFirst(new Credentials(section, services, headers))
            .addExecInterceptorFirst(
                "bounds",
                new Bounds(section.get(BackendSettings.MAX_ANSWER), section.find(Encodings.KEY)))
            .addExecInterceptorFirst("retry-after", new RetryAfter());
    new Proxies(section.find(Proxies.PROXY), System.getenv()).configure(builder, services.get(0));
    guard.ifPresent(
        step -> builder.addExecInterceptorBefore(ChainElement.CONNECT.name(), "public-only", step));
    return builder.build();
  }

  private static PoolingHttpClientConnectionManager pool(Section section, DnsResolver names) {
    Timeout timeout = Timeout.of(section.get(BackendSettings.TIMEOUT));
    PoolingHttpClientConnectionManagerBuilder pool =
        PoolingHttpClientConnectionManagerBuilder.create()
            .useSystemProperties()
            .setDnsResolver(names)
            .setConnectionFactory(
                new ManagedHttpClientConnectionFactory(
                    Http1Config.custom().setMaxLineLength(64 << 10).setMaxHeaderCount(200).build(),
                    null,
                    null))
            .setMaxConnTotal(CONNECTIONS)
            .setMaxConnPerRoute(CONNECTIONS)
            .setDefaultConnectionConfig(
                ConnectionConfig.custom()
                    .setConnectTimeout(timeout)
                    .setSocketTimeout(timeout)
                    .build());
    section
        .find(CertificateAuthority.KEY)
        .ifPresent(trust -> pool.setTlsSocketStrategy(new DefaultClientTlsStrategy(trust)));
    return pool.build();
  }

  /**
   * Tries once more where the service had closed a pooled connection, but never after an answer.
   */
  private static final class StaleConnections extends DefaultHttpRequestRetryStrategy {
    private final PoolingHttpClientConnectionManager pool;

    StaleConnections(PoolingHttpClientConnectionManager pool) {
      this.pool = pool;
    }

    /** A service that has closed one idle connection has most likely closed them all. */
    @Override
    public boolean retryRequest(
        HttpRequest request, IOException failure, int count, HttpContext context) {
      pool.closeIdle(TimeValue.ZERO_MILLISECONDS);
      return super.retryRequest(request, failure, count, context);
    }

    @Override
    public boolean retryRequest(HttpResponse response, int count, HttpContext context) {
      return false;
    }

    @Override
    protected boolean handleAsIdempotent(HttpRequest request) {
      return true; // A search changes nothing, even by POST.
    }
  }

  private static final class WithinTheHost extends DefaultRedirectStrategy {
    private final List<String> allowed;

    private final List<URI> services;

    WithinTheHost(List<URI> services, List<String> allowed) {
      this.services = services;
      this.allowed = allowed;
    }

    @Override
    public URI getLocationURI(HttpRequest request, HttpResponse response, HttpContext context)
        throws HttpException {
      URI target = super.getLocationURI(request, response, context);
      if (!Addresses.isSameService(
              URI.create(request.getScheme() + "://" + request.getAuthority()), target)
          && services.stream().noneMatch(service -> Addresses.isSameService(service, target))
          && allowed.stream().noneMatch(Addresses.host(target)::equalsIgnoreCase)) {
        throw new HttpException(
            FOREIGN_REDIRECT
                + target.getScheme()
                + "://"
                + target.getRawAuthority()
                + ". If that is right, configure that address, or add \""
                + ALLOW_REDIRECTS.name()
                + ": ["
                + Addresses.host(target)
                + "]\" to the backend or the registry");
      }
      if (request.getMethod().equals("POST") && response.getCode() < 303) {
        throw new HttpException(
            "it redirects to "
                + target.getRawPath()
                + ", which would lose the query; configure that address");
      }
      return target;
    }

    @Override
    public boolean isRedirectAllowed(
        HttpHost from, HttpHost to, HttpRequest redirect, HttpContext context) {
      return true;
    }
  }
}
