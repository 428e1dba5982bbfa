package org.fcsgateway.server.http;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.config.Release;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.imports.RegistryFollower;

/**
 * Says which backends answer. However often it is asked, it asks each of them at most once a
 * second.
 */
final class Health {
  private static final long KEPT = TimeUnit.SECONDS.toNanos(1);

  private record Probe(CompletableFuture<Boolean> isUp, long started) {}

  private final Federation federation;
  private final Map<RunningBackend, Probe> probes = new ConcurrentHashMap<>();

  Health(Federation federation) {
    this.federation = federation;
  }

  /**
   * Of one backend, or of all. One that is down must not make a load balancer drop the others, so
   * 503 means all.
   */
  CompletableFuture<Answer> answer(Optional<String> backend) {
    probes.keySet().retainAll(federation.backends());
    Map<RunningBackend, CompletableFuture<Boolean>> asked = new LinkedHashMap<>();
    federation.backends().stream()
        .filter(running -> backend.map(running.settings().name()::equals).orElse(true))
        .forEach(
            running ->
                asked.put(
                    running, backend.isPresent() ? probe(running) : probeUnlessListed(running)));
    Optional<RegistryFollower.Status> registry =
        federation.registry().filter(any -> backend.isEmpty()).map(RegistryFollower::status);
    if (asked.isEmpty() && registry.isEmpty()) {
      return CompletableFuture.completedFuture(Answer.text(404, "There is no such backend."));
    }
    return CompletableFuture.allOf(asked.values().toArray(CompletableFuture<?>[]::new))
        .thenApply(done -> report(asked, registry));
  }

  /** A backend that is down is still searched in its snapshot. */
  private static Answer report(
      Map<RunningBackend, CompletableFuture<Boolean>> asked,
      Optional<RegistryFollower.Status> registry) {
    long up =
        asked.keySet().stream().filter(running -> status(running, asked).equals("up")).count();
    boolean serves =
        up > 0 || asked.keySet().stream().anyMatch(running -> running.snapshotDate().isPresent());
    boolean isWell =
        serves
            && up == asked.size()
            && registry.flatMap(RegistryFollower.Status::trouble).isEmpty();
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("status", isWell ? "up" : serves ? "degraded" : "down");
    registry.ifPresent(
        status -> {
          ObjectNode part =
              json.putObject("registry").put("status", status.trouble().isEmpty() ? "up" : "down");
          status
              .listed()
              .ifPresent(
                  date -> part.put("listed", date.truncatedTo(ChronoUnit.SECONDS).toString()));
        });
    ObjectNode backends = json.putObject("backends");
    asked.forEach(
        (running, isUp) -> {
          ObjectNode backend =
              backends.putObject(running.name()).put("status", status(running, asked));
          running
              .snapshotDate()
              .ifPresent(
                  date -> backend.put("snapshot", date.truncatedTo(ChronoUnit.SECONDS).toString()));
        });
    json.put("version", Release.VERSION);
    return Answer.of(serves ? 200 : 503, "application/json", json + "\n");
  }

  private static String status(
      RunningBackend running, Map<RunningBackend, CompletableFuture<Boolean>> asked) {
    if (!requireNonNull(asked.get(running)).join()) {
      return "down";
    }
    return running.hasParts() && running.snapshotDate().isEmpty() ? "starting" : "up";
  }

  /** A load balancer's polling must not be passed on to every endpoint of a registry. */
  private CompletableFuture<Boolean> probeUnlessListed(RunningBackend running) {
    return federation
        .registry()
        .filter(registry -> !federation.configuredBackends().contains(running))
        .map(
            registry ->
                CompletableFuture.completedFuture(
                    registry.troubleOf(running).isEmpty()
                        && !federation.catalogue().awaited().backends().contains(running.name())))
        .orElseGet(() -> probe(running));
  }

  private CompletableFuture<Boolean> probe(RunningBackend running) {
    return probes
        .compute(
            running,
            (same, last) ->
                last != null && (!last.isUp().isDone() || System.nanoTime() - last.started() < KEPT)
                    ? last
                    : new Probe(running.isUp(), System.nanoTime()))
        .isUp();
  }
}
