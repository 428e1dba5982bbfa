package org.fcsgateway.server.metrics;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Timer;
import io.micrometer.core.instrument.binder.jvm.JvmMemoryMetrics;
import io.micrometer.prometheusmetrics.PrometheusConfig;
import io.micrometer.prometheusmetrics.PrometheusMeterRegistry;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.load.Unavailable;
import org.jspecify.annotations.Nullable;

/** What the process has done since it started. A new configuration goes on counting. */
public final class Meters {
  static final PrometheusMeterRegistry REGISTRY =
      new PrometheusMeterRegistry(PrometheusConfig.DEFAULT);
  private static final Duration[] BUCKETS =
      LongStream.of(5, 20, 100, 500, 2000, 10_000)
          .mapToObj(Duration::ofMillis)
          .toArray(Duration[]::new);
  private static volatile Counter hits = cacheCounter("hit");
  private static volatile Counter misses = cacheCounter("miss");
  private static final AtomicLong CACHE_BYTES = REGISTRY.gauge("fcs.cache.bytes", new AtomicLong());
  private static final Map<List<Object>, Timer> REQUESTS = new ConcurrentHashMap<>();

  static {
    new JvmMemoryMetrics().bindTo(REGISTRY);
  }

  /** The meters of one backend. */
  public record Searches(Timer latency, Counter errors) {
    public void record(long start, @Nullable Throwable failure) {
      latency.record(System.nanoTime() - start, TimeUnit.NANOSECONDS);
      if (failure != null
          && !(Threads.cause(failure) instanceof Refusal)
          && !Unavailable.is(Threads.cause(failure), Unavailable.Reason.UNWANTED)) {
        errors.increment();
      }
    }
  }

  private Meters() {}

  private static Counter cacheCounter(String result) {
    return Counter.builder("fcs.cache.requests")
        .description("Searches that were looked up in the cache")
        .tag("result", result)
        .register(REGISTRY);
  }

  public static void cache(boolean hit) {
    (hit ? hits : misses).increment();
  }

  public static Searches of(String backend) {
    return new Searches(
        Timer.builder("fcs.backend.searches")
            .description("Searches of a backend, waiting included")
            .tag("backend", backend)
            .serviceLevelObjectives(BUCKETS)
            .register(REGISTRY),
        Counter.builder("fcs.backend.errors")
            .description("Searches that a backend failed")
            .tag("backend", backend)
            .register(REGISTRY));
  }

  /** Counts a request to one of the gateway's own few paths. */
  public static void request(String path, int status, long nanos) {
    REQUESTS
        .computeIfAbsent(
            List.of(path, status),
            absent ->
                Timer.builder("fcs.requests")
                    .description("HTTP requests")
                    .tags("path", path, "status", String.valueOf(status))
                    .serviceLevelObjectives(BUCKETS)
                    .register(REGISTRY))
        .record(nanos, TimeUnit.NANOSECONDS);
  }

  /** Forgets a backend and all requests so far, which were no user's. */
  public static void forget(String backend) {
    Stream.concat(
            Stream.concat(Stream.of(hits, misses), REQUESTS.values().stream()),
            REGISTRY.getMeters().stream()
                .filter(meter -> backend.equals(meter.getId().getTag("backend"))))
        .toList()
        .forEach(REGISTRY::remove);
    REQUESTS.clear();
    ResourceMeters.forget();
    hits = cacheCounter("hit");
    misses = cacheCounter("miss");
  }

  /** All figures in the text format of Prometheus. */
  public static String scrape(long cacheBytes) {
    CACHE_BYTES.set(cacheBytes);
    return REGISTRY.scrape();
  }
}
