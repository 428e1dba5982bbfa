package org.fcsgateway.adapters.http.client;

import java.net.URI;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hc.client5.http.auth.AuthScope;
import org.apache.hc.client5.http.auth.UsernamePasswordCredentials;
import org.apache.hc.client5.http.impl.auth.BasicCredentialsProvider;
import org.apache.hc.client5.http.impl.classic.HttpClientBuilder;
import org.apache.hc.client5.http.impl.routing.SystemDefaultRoutePlanner;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.protocol.HttpContext;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Shapes;
import org.fcsgateway.core.text.Urls;

/** Chooses a proxy: the backend's own, else the environment's, else that of Java's properties. */
record Proxies(Optional<URI> configured, Map<String, String> environment) {
  static final Key<URI> PROXY =
      Key.optional(
          "proxy", Shapes.HTTP_URL, "The HTTP proxy to go through, in place of the environment's.");

  void configure(HttpClientBuilder builder, URI service) {
    builder.setRoutePlanner(
        new SystemDefaultRoutePlanner(null) {
          @Override
          protected HttpHost determineProxy(HttpHost target, HttpContext context)
              throws HttpException {
            Optional<URI> proxy = choose(target.getSchemeName(), target.getHostName());
            return proxy.isPresent() ? host(proxy.get()) : super.determineProxy(target, context);
          }
        });
    choose(service.getScheme(), Addresses.host(service))
        .filter(proxy -> proxy.getUserInfo() != null)
        .ifPresent(
            proxy -> {
              String[] login = proxy.getUserInfo().split(":", 2);
              BasicCredentialsProvider credentials = new BasicCredentialsProvider();
              credentials.setCredentials(
                  new AuthScope(host(proxy)),
                  new UsernamePasswordCredentials(
                      login[0], (login.length > 1 ? login[1] : "").toCharArray()));
              builder.setDefaultCredentialsProvider(credentials);
            });
  }

  Optional<URI> choose(String scheme, String host) {
    return configured.or(
        () ->
            variable(scheme + "_proxy")
                .filter(proxy -> !isDirect(host.toLowerCase(Locale.ROOT)))
                .map(
                    proxy ->
                        URI.create(Urls.mend(proxy.contains("://") ? proxy : "http://" + proxy))));
  }

  private boolean isDirect(String host) {
    return host.matches("localhost|127(\\.[0-9]+){3}|\\[?::1]?")
        || Stream.of(variable("no_proxy").orElse("").toLowerCase(Locale.ROOT).split("[,\\s]+"))
            .map(name -> name.replaceFirst("^\\*?\\.", "").replaceFirst(":[0-9]+$", ""))
            .anyMatch(name -> name.equals("*") || host.equals(name) || host.endsWith("." + name));
  }

  private Optional<String> variable(String name) {
    return Stream.of(name.toLowerCase(Locale.ROOT), name.toUpperCase(Locale.ROOT))
        .map(spelling -> environment.getOrDefault(spelling, ""))
        .filter(value -> !value.isBlank())
        .findFirst();
  }

  private static HttpHost host(URI proxy) {
    return new HttpHost(proxy.getScheme(), Addresses.host(proxy), proxy.getPort());
  }
}
