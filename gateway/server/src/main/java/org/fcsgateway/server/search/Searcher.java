package org.fcsgateway.server.search;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.load.HeapAccount;
import org.fcsgateway.server.load.Requester;
import org.fcsgateway.server.load.Turn;
import org.fcsgateway.server.load.Unavailable;
import org.fcsgateway.server.walk.Walk;
import org.fcsgateway.server.walk.Walks;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one backend's searches: in its snapshot where that can answer, and else live. */
public record Searcher(RunningBackend running) {
  private static final Logger LOG = LoggerFactory.getLogger(Searcher.class);

  /**
   * A result, with the date of the snapshot if it comes from one.
   *
   * @param ranked its hits again, if they are arranged
   */
  public record Answer(Result result, Optional<Instant> snapshot, List<Ranked> ranked) {
    Answer(Result result, Optional<Instant> snapshot) {
      this(result, snapshot, List.of());
    }
  }

  public CompletableFuture<Answer> search(
      SearchPlan plan, Window window, Requester requester, Deadline deadline) {
    long start = System.nanoTime();
    CompletableFuture<Answer> answer =
        plan.needsEachHit()
            ? selected(plan, window, requester, deadline)
            : inSnapshot(plan, window, requester, deadline)
                .thenCompose(
                    kept ->
                        kept.map(CompletableFuture::completedFuture)
                            // The hits of a row must be as many as the row says, whatever the limit
                            // on counting is.
                            .orElseGet(
                                () ->
                                    plan.isNarrowed() && running.isExact()
                                        ? selected(plan, window, requester, deadline)
                                        : live(plan, window, requester, deadline)));
    return answer.whenComplete((result, failure) -> running.meters().record(start, failure));
  }

  private static CompletableFuture<Answer> selected(
      SearchPlan plan, Window window, Requester requester, Deadline deadline) {
    return new Walks(plan.subject(), requester)
        .run(List.of(), deadline, walk -> new Selection(walk, plan.arrangement(), window).run());
  }

  /** Nothing if the search has to go to the backend. */
  CompletableFuture<Optional<Answer>> inSnapshot(
      SearchPlan plan, Window window, Requester requester, Deadline deadline) {
    return inHeldSnapshot(plan, window, requester, deadline).thenApply(running::unlessNotReady);
  }

  private CompletableFuture<Optional<Answer>> inHeldSnapshot(
      SearchPlan plan, Window window, Requester requester, Deadline deadline) {
    return running
        .snapshots()
        .filter(keeper -> keeper.canAnswer(plan.search()))
        .map(
            keeper ->
                running
                    .guard()
                    .read(
                        deadline,
                        requester,
                        turn ->
                            keeper
                                .search(
                                    plan.search(),
                                    plan.restricted().lastCheck(),
                                    window,
                                    turn::giveWay)
                                .map(
                                    found ->
                                        new Answer(found.result(), Optional.of(found.date())))))
        .orElseGet(() -> CompletableFuture.completedFuture(Optional.empty()));
  }

  /** The scan is set up on the backend's own thread, so that its time to count starts there. */
  private CompletableFuture<Answer> live(
      SearchPlan plan, Window window, Requester requester, Deadline deadline) {
    AtomicReference<@Nullable Scan> begun = new AtomicReference<>();
    return running
        .guard()
        .search(
            deadline,
            requester,
            turn -> {
              Scan scan = scan(plan, window, requester, turn, running.memory(), deadline);
              begun.set(scan);
              try {
                return scan.run();
              } catch (HeapAccount.NoRoom e) {
                begun.set(null); // It must hold nothing while it waits.
                throw e;
              }
            },
            failure -> {
              Optional<Result> kept =
                  Optional.ofNullable(begun.get())
                      .filter(any -> !Unavailable.is(failure, Unavailable.Reason.UNWANTED))
                      .flatMap(Scan::soFar);
              if (kept.isPresent() && !deadline.isOver()) {
                LOG.warn(
                    "Backend \"{}\" broke off: {}", running.name(), running.noteFailure(failure));
              }
              return kept;
            })
        .thenApply(
            result ->
                new Answer(
                    running.losesHits() ? result.with(Walk.LOSES_HITS) : result, Optional.empty()));
  }

  Scan scan(
      SearchPlan plan,
      Window window,
      Requester requester,
      Turn turn,
      Scan.Memory known,
      Deadline deadline) {
    Scan.Route route = running.calls().forSearch(plan.restricted(), requester.trail(), turn);
    return Scan.of(
        new Scan.Source(running.settings(), running.backend(), route, known, running.textRules()),
        plan.search(),
        window,
        deadline);
  }
}
