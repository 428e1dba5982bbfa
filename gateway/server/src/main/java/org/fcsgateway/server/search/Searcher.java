package org.fcsgateway.server.search;

import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.load.HeapAccount;
import org.fcsgateway.server.load.Requester;
import org.fcsgateway.server.load.Turn;
import org.fcsgateway.server.load.Unavailable;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs one backend's searches: in its snapshot where that can answer, and else live. */
public record Searcher(RunningBackend running) {
  private static final Logger LOG = LoggerFactory.getLogger(Searcher.class);
  private static final Diagnostic LOSES_HITS =
      Code.PARTIAL_RESULT.with(
          null, "Its index is known to lose some words, so hits may be missing.");

  /** A result, with the date of the snapshot if it comes from one. */
  public record Answer(Result result, Optional<Instant> snapshot) {}

  public CompletableFuture<Answer> search(
      SearchPlan plan, Window window, Requester requester, Deadline deadline) {
    long start = System.nanoTime();
    return inSnapshot(plan, window, requester, deadline)
        .thenCompose(
            kept ->
                kept.map(CompletableFuture::completedFuture)
                    .orElseGet(() -> live(plan, window, requester, deadline)))
        .whenComplete((result, failure) -> running.meters().record(start, failure));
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
                    running.losesHits() ? result.with(LOSES_HITS) : result, Optional.empty()));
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
