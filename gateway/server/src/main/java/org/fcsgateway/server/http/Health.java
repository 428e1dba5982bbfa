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
    Map<Member, CompletableFuture<Boolean>> asked = new LinkedHashMap<>();
    federation.members().stream()
        .filter(member -> backend.map(member.settings().name()::equals).orElse(true))
        .forEach(member -> asked.put(member, probe(member)));
    if (asked.isEmpty()) {
      return CompletableFuture.completedFuture(Answer.text(404, "There is no such backend."));
    }
    return CompletableFuture.allOf(asked.values().toArray(CompletableFuture<?>[]::new))
        .thenApply(done -> report(asked));
  }

  /** A backend that is down is still searched in its snapshot. */
  private static Answer report(Map<Member, CompletableFuture<Boolean>> asked) {
    long up = asked.values().stream().filter(CompletableFuture::join).count();
    boolean serves =
        up > 0 || asked.keySet().stream().anyMatch(member -> member.snapshotDate().isPresent());
    ObjectNode json =
        JsonNodeFactory.instance
            .objectNode()
            .put("status", up == asked.size() ? "up" : serves ? "degraded" : "down");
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
