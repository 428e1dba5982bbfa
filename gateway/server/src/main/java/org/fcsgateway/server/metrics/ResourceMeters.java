package org.fcsgateway.server.metrics;

import io.micrometer.core.instrument.Counter;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.server.usage.ClientKind;
import org.fcsgateway.server.usage.SearchUse;

/** Counts searches, hits and records by resource, as {@code fcs-gateway usage} does from a log. */
public final class ResourceMeters {
  /** Each label costs Prometheus three series, so the resources that are used later share one. */
  private static final int MOST_LABELS = 200;

  private static final String OTHERS = "(other resources)";
  private static final Map<String, Counters> BY_PID = new ConcurrentHashMap<>();

  private record Counters(Counter searches, Counter hits, Counter records) {}

  private ResourceMeters() {}

  public static void count(SearchUse use, ClientKind client) {
    use.count(
        client.word(),
        (pid, hits) -> {
          Counters own = of(pid);
          own.searches().increment();
          own.hits().increment((double) hits.map(Count::value).orElse(0L));
        },
        (pid, records) -> of(pid).records().increment((double) records));
  }

  private static Counters of(String pid) {
    Counters known = BY_PID.get(pid);
    return known != null ? known : register(pid);
  }

  private static synchronized Counters register(String pid) {
    return BY_PID.computeIfAbsent(
        BY_PID.size() < MOST_LABELS || BY_PID.containsKey(pid) ? pid : OTHERS,
        label ->
            new Counters(
                counter("searches", "Searches of a resource", label),
                counter("hits", "Hits that searches have counted in a resource", label),
                counter("records", "Records of a resource that were sent", label)));
  }

  private static Counter counter(String name, String description, String label) {
    return Counter.builder("fcs.resource." + name)
        .description(description)
        .tag("resource", label)
        .register(Meters.REGISTRY);
  }

  static synchronized void forget() {
    BY_PID.values().stream()
        .flatMap(own -> Stream.of(own.searches(), own.hits(), own.records()))
        .forEach(Meters.REGISTRY::remove);
    BY_PID.clear();
  }
}
