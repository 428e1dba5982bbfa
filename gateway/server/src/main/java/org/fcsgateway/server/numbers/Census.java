package org.fcsgateway.server.numbers;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.scan.Heap;
import org.fcsgateway.core.scan.HitWalk;
import org.fcsgateway.server.backends.Attribution;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.search.SearchPlan;
import org.fcsgateway.server.walk.Subject;
import org.fcsgateway.server.walk.Walk;
import org.fcsgateway.server.walk.Walks;

/**
 * What all backends of a request have counted.
 *
 * @param tallies those of the backends that have answered, of which there is at least one
 * @param snapshot the date of the oldest snapshot among them
 */
record Census<T>(List<T> tallies, Reliability reliability, Optional<Instant> snapshot) {
  /** Counts in one backend. */
  interface Counter<T> {
    /** The further scopes that it reads. */
    default List<Filter> parts(Subject subject) {
      return List.of();
    }

    /** May be called again, and then starts from nothing. */
    Counted<T> count(Walk walk, List<Resource> resources, ValueCounts.Room room);
  }

  record Counted<T>(T tally, Reliability reliability) {}

  private record Share<T>(
      Optional<T> tally,
      Reliability reliability,
      Optional<Diagnostic> refusal,
      Optional<Instant> snapshot) {}

  /** Asks the backends at the same time. Fails only if none answers. */
  static <T> CompletableFuture<Census<T>> take(
      TableRequest request, Map<RunningBackend, List<Resource>> backends, Counter<T> counter) {
    List<CompletableFuture<Share<T>>> asked = new ArrayList<>();
    backends.forEach((running, resources) -> asked.add(ask(request, running, resources, counter)));
    return CompletableFuture.allOf(asked.toArray(CompletableFuture<?>[]::new))
        .thenApply(done -> of(request, asked.stream().map(CompletableFuture::join).toList()));
  }

  private static <T> CompletableFuture<Share<T>> ask(
      TableRequest request, RunningBackend running, List<Resource> resources, Counter<T> counter) {
    Attribution attribution = new Attribution(running, resources, "hits");
    long start = System.nanoTime();
    return CompletableFuture.completedFuture(request.inquiry())
        .thenApply(inquiry -> SearchPlan.of(inquiry, running, resources))
        .thenCompose(
            plan ->
                new Walks(plan.subject(), request.inquiry().requester())
                    .run(
                        counter.parts(plan.subject()),
                        running.deadline(),
                        walk -> {
                          Counted<T> counted =
                              counter.count(
                                  walk,
                                  resources,
                                  new ValueCounts.Room(
                                      Heap.LARGEST_CLAIM / request.backends().size()));
                          Reliability own =
                              counted
                                  .reliability()
                                  .plus(
                                      Reliability.of(
                                          Count.exact(0),
                                          walk.hasChanged() ? List.of(HitWalk.CHANGED) : List.of()))
                                  .plus(Reliability.of(Count.exact(0), plan.shortcomings()));
                          return new Share<>(
                              Optional.of(counted.tally()),
                              own.named(attribution),
                              Optional.empty(),
                              walk.snapshot());
                        }))
        .whenComplete((share, failure) -> running.meters().record(start, failure))
        .exceptionally(
            thrown -> {
              Optional<Diagnostic> refusal =
                  Threads.cause(thrown) instanceof Refusal own
                      ? Optional.of(own.diagnostic())
                      : Optional.empty();
              return new Share<>(
                  Optional.empty(),
                  Reliability.lacking(
                      refusal
                          .map(attribution::named)
                          .orElseGet(
                              () ->
                                  attribution.failure(
                                      Threads.cause(thrown), "could not be searched"))),
                  refusal,
                  Optional.empty());
            });
  }

  private static <T> Census<T> of(TableRequest request, List<Share<T>> shares) {
    Reliability asked =
        new Reliability(
            request.inquiry().scope().noHits().precision(), request.search().diagnostics());
    List<T> tallies = shares.stream().flatMap(share -> share.tally().stream()).toList();
    if (tallies.isEmpty()) {
      throw new Reliability.NoAnswer(
          Stream.concat(
                  asked.diagnostics().stream(),
                  Attribution.merged(
                      shares, Share::refusal, share -> share.reliability().diagnostics())
                      .stream())
              .toList());
    }
    return new Census<>(
        tallies,
        shares.stream().map(Share::reliability).reduce(asked, Reliability::plus),
        shares.stream().flatMap(share -> share.snapshot().stream()).min(Comparator.naturalOrder()));
  }
}
