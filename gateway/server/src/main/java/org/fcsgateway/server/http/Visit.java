package org.fcsgateway.server.http;

import static java.util.Objects.requireNonNullElse;

import jakarta.servlet.http.HttpServletRequest;
import java.util.Optional;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.server.config.Endpoint;
import org.fcsgateway.server.metrics.Meters;
import org.fcsgateway.server.metrics.ResourceMeters;
import org.fcsgateway.server.usage.ClientKind;
import org.fcsgateway.server.usage.SearchUse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What is recorded of one request. It is taken at the start, since the server reuses the request.
 *
 * @param asked its method and path, and its parameters if the centre wants those logged
 * @param address the client's, if the centre wants that logged
 */
record Visit(String asked, ClientKind client, Optional<String> address, long start) {
  private static final Logger LOG = LoggerFactory.getLogger(Site.class);
  private static final int LONGEST_LOGGED = 500;

  static Visit of(HttpServletRequest request, Endpoint.AccessLog log) {
    String query =
        log.hasQueries() && request.getQueryString() != null ? "?" + request.getQueryString() : "";
    return new Visit(
        request.getMethod() + " " + request.getRequestURI() + query,
        ClientKind.of(request.getHeader(ClientKind.HEADER), request.getHeader("User-Agent")),
        log.hasAddresses() ? Optional.of(address(request)) : Optional.empty(),
        System.nanoTime());
  }

  /** A proxy on this machine adds the address that it has seen at the end of its header. */
  private static String address(HttpServletRequest request) {
    String own = request.getRemoteAddr();
    String forwarded =
        requireNonNullElse(request.getHeader("X-Forwarded-For"), "")
            .replaceFirst(".*,", "")
            .strip();
    return own.matches("127\\..*|\\[?[0:]*:1]?") && forwarded.matches("[0-9A-Fa-f.:]{2,45}")
        ? forwarded
        : own;
  }

  /** Takes one of the few paths that the metrics tell apart. */
  void record(String path, Answer answer, Endpoint.AccessLog log) {
    long nanos = System.nanoTime() - start;
    Meters.request(path, answer.status(), nanos);
    answer.use().ifPresent(use -> ResourceMeters.count(use, client));
    if (log.isOn() && LOG.isInfoEnabled()) {
      LOG.info(
          Characters.shortened(asked, LONGEST_LOGGED)
              + " "
              + answer.status()
              + " "
              + nanos / 1_000_000
              + "ms "
              + answer.summary()
              + answer.use().map(SearchUse::written).orElse("")
              + (answer.summary().isEmpty() ? "" : " ")
              + "client="
              + client.word()
              + address.map(" address="::concat).orElse(""));
    }
  }
}
