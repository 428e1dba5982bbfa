package org.fcsgateway.server.config;

import java.time.Duration;
import java.util.List;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Shapes;

/** The {@code cache} setting. With no bytes, nothing is kept or shared. */
public record Caching(long bytes, Duration expiry) {
  static final Caching OFF = new Caching(0, Duration.ZERO);

  private static final long USUAL_BYTES =
      Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 10);
  private static final Duration USUAL_EXPIRY = Duration.ofMinutes(1);
  private static final Key<Long> SIZE =
      Key.optional(
          "size",
          Shapes.BYTES,
          "How much it holds. Default: 64MB, or a tenth of the heap if that is less.");
  private static final Key<Duration> EXPIRY =
      Key.optional("expiry", Shapes.DURATION, "How long a result is kept. Default: 1m.");

  static final Key<Caching> KEY =
      Key.withDefault(
          "cache",
          Shapes.FLAG
              .map(on -> on ? new Caching(USUAL_BYTES, USUAL_EXPIRY) : OFF)
              .orMapping(
                  Shapes.section(List.of(SIZE, EXPIRY))
                      .map(
                          section ->
                              new Caching(
                                  section.find(SIZE).orElse(USUAL_BYTES),
                                  section.find(EXPIRY).orElse(USUAL_EXPIRY)))),
          "true",
          "Whether results are cached, or the cache's size and expiry.");
}
