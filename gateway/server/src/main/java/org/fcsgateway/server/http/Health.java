package org.fcsgateway.server.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.federation.Member;
import org.fcsgateway.server.federation.RegistryFollower;

/**
 * Says which backends answer. However often it is asked, it asks each of them at most once a
 * second.
 */
final class Health {
  private static final long KEPT = TimeUnit.SECONDS.toNanos(1);

  private record Probe(CompletableFuture<Boolean> isUp, long started) {}

  private final Federation federation;
  private final Map<Member, Probe> probes = new ConcurrentHashMap<>();

  Health(Federation federation) {
    this.federation = federation;
  }

  /**
   * Of one backend, or of all. One that is down must not make a load balancer drop the others, so
   * 503 means all.
   */
  CompletableFuture<Answer> answer(Optional<String> backend) {
    probes.keySet().retainAll(federation.members());
    Map<Member, CompletableFuture<Boolean>> asked = new LinkedHashMap<>();
    federation.members().stream()
        .filter(member -> backend.map(member.settings().name()::equals).orElse(true))
        .forEach(
            member ->
                asked.put(member, backend.isPresent() ? probe(member) : probeUnlessListed(member)));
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
      Map<Member, CompletableFuture<Boolean>> asked, Optional<RegistryFollower.Status> registry) {
    long up = asked.values().stream().filter(CompletableFuture::join).count();
    boolean serves =
        up > 0 || asked.keySet().stream().anyMatch(member -> member.snapshotDate().isPresent());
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
        (member, isUp) -> {
          ObjectNode backend =
              backends.putObject(member.name()).put("status", isUp.join() ? "up" : "down");
          member
              .snapshotDate()
              .ifPresent(
                  date -> backend.put("snapshot", date.truncatedTo(ChronoUnit.SECONDS).toString()));
        });
    return Answer.of(serves ? 200 : 503, "application/json", json + "\n");
  }

  /** A load balancer's polling must not be passed on to every endpoint of a registry. */
  private CompletableFuture<Boolean> probeUnlessListed(Member member) {
    return federation
        .registry()
        .filter(registry -> !federation.configuredMembers().contains(member))
        .map(
            registry ->
                CompletableFuture.completedFuture(
                    registry.troubleOf(member).isEmpty()
                        && !federation.catalogue().awaited().contains(member.name())))
        .orElseGet(() -> probe(member));
  }

  private CompletableFuture<Boolean> probe(Member member) {
    return probes
        .compute(
            member,
            (same, last) ->
                last != null && (!last.isUp().isDone() || System.nanoTime() - last.started() < KEPT)
                    ? last
                    : new Probe(member.isUp(), System.nanoTime()))
        .isUp();
  }
}
