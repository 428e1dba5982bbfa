package org.fcsgateway.server.config;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;
import org.jspecify.annotations.Nullable;

/**
 * The {@code endpoint} section.
 *
 * @param publicUrl where clients reach the gateway's root, without a final slash
 */
public record Endpoint(
    Map<String, String> titles,
    Map<String, String> descriptions,
    String host,
    int port,
    @Nullable String publicUrl,
    int maxBackends,
    List<String> origins,
    AccessLog accessLog) {
  /** Whether each request is logged, and with which of the things that may tell of a person. */
  public record AccessLog(boolean isOn, boolean hasQueries, boolean hasAddresses) {}

  private static final Key<Map<String, String>> TITLE =
      Key.withDefault("title", Languages.TEXTS, "FCS Gateway", "The name of the endpoint.");
  private static final Key<Map<String, String>> DESCRIPTION =
      Key.optional("description", Languages.TEXTS, "What the endpoint offers.");
  private static final Key<String> HOST =
      Key.withDefault(
          "host", Shapes.TEXT, "127.0.0.1", "The address to listen on; 0.0.0.0 for all.");
  private static final Key<Integer> PORT =
      Key.withDefault(
          "port", Shapes.integer(0, 65_535), "8080", "The port to listen on; 0 for any free one.");
  private static final Key<URI> PUBLIC_URL =
      Key.optional(
          "public-url",
          Shapes.HTTP_URL,
          "Where clients reach the gateway, if that is behind a proxy.");
  private static final Key<Integer> MAX_BACKENDS =
      Key.optional(
          "max-backends", Shapes.integer(1, 100_000), "How many backends one search may reach.");
  private static final Key<List<String>> CORS =
      Key.optional(
          "cors",
          Shapes.listOf(
              Shapes.TEXT.then(
                  (origin, place) ->
                      origin.matches("\\*|https?://[^/\\s]+/?")
                          ? Optional.of(origin.replaceFirst("/$", ""))
                          : place.reject(
                              "must list origins such as https://example.org, or be \"*\"."))),
          "The sites whose pages may call the endpoint, or \"*\" for all.");
  private static final Key<Boolean> ACCESS_LOG =
      Key.withDefault(
          "access-log", Shapes.FLAG, "true", "Whether each request gets a line in the log.");
  private static final Key<Boolean> LOG_QUERIES =
      Key.withDefault(
          "log-queries",
          Shapes.FLAG,
          "false",
          "Whether the access log has the parameters in the request's address, the query among them.");
  private static final Key<Boolean> LOG_ADDRESSES =
      Key.withDefault(
          "log-addresses",
          Shapes.FLAG,
          "false",
          "Whether the access log has the client's IP address.");

  static final List<Key<?>> KEYS =
      List.of(
          TITLE,
          DESCRIPTION,
          HOST,
          PORT,
          PUBLIC_URL,
          MAX_BACKENDS,
          CORS,
          ACCESS_LOG,
          LOG_QUERIES,
          LOG_ADDRESSES);

  static Endpoint of(Section section) {
    return new Endpoint(
        section.get(TITLE),
        section.find(DESCRIPTION).orElse(Map.of()),
        section.get(HOST),
        section.get(PORT),
        section
            .find(PUBLIC_URL)
            .map(url -> url.toString().replaceFirst("(?<=[^/])(/fcs)?/*$", ""))
            .orElse(null),
        section.find(MAX_BACKENDS).orElse(Integer.MAX_VALUE),
        section.find(CORS).orElse(List.of()),
        new AccessLog(
            section.get(ACCESS_LOG), section.get(LOG_QUERIES), section.get(LOG_ADDRESSES)));
  }
}
