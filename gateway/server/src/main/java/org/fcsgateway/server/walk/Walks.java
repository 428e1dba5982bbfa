package org.fcsgateway.server.walk;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.load.Guard;
import org.fcsgateway.server.load.Requester;
import org.fcsgateway.server.load.Turn;

/**
 * Opens one state of a backend's data for some work: its snapshot where that can answer, and else
 * live.
 */
public record Walks(Subject subject, Requester requester) {
  /**
   * A call that is cancelled to make way would end a transaction, and lose a stretch that was read.
   */
  private record Uninterrupted(Runnable waiting) implements Turn {
    @Override
    public void giveWay() {
      waiting.run();
    }

    @Override
    public Deadline.Watch allowInterrupting(Deadline call) {
      return () -> {};
    }
  }

  /**
   * Does the work within the backend's timeout, as a search. It may be started more than once.
   *
   * @param parts the further scopes that it reads
   */
  public <T> CompletableFuture<T> run(
      List<Filter> parts, Deadline deadline, Function<Walk, T> work) {
    RunningBackend running = subject.running();
    Search probe =
        new Search(
            subject.search().query(),
            Stream.concat(subject.search().scope().stream(), parts.stream()).toList());
    CompletableFuture<Optional<T>> kept =
        running.snapshots().filter(keeper -> keeper.canAnswer(probe)).isEmpty()
            ? CompletableFuture.completedFuture(Optional.empty())
            : running.guard().read(deadline, requester, turn -> inSnapshot(probe, turn, work));
    return kept.thenApply(running::unlessNotReady)
        .thenCompose(
            answer ->
                answer
                    .map(CompletableFuture::completedFuture)
                    .orElseGet(
                        () ->
                            running
                                .guard()
                                .search(
                                    deadline,
                                    requester,
                                    turn -> inTurn(deadline, turn, work),
                                    failure -> Optional.empty())));
  }

  @SuppressWarnings("try") // The permit only has to last as long as the work.
  private <T> T inTurn(Deadline deadline, Turn turn, Function<Walk, T> work) {
    try (Deadline.Watch unused = subject.running().guard().holds().take(deadline, turn)) {
      // With a database's connection in hand there is no giving way.
      return live(
          isHeld -> Pace.within(deadline, isHeld ? Turn.ALWAYS : new Uninterrupted(turn::giveWay)),
          deadline,
          work);
    }
  }

  /**
   * Does the work once, on this thread, for as long as its life lasts. The timeout holds for the
   * wait to begin, and for each call to the backend.
   */
  @SuppressWarnings("try") // The permits only have to last as long as the work.
  public <T> T runPatiently(Deadline life, Function<Walk, T> work) {
    RunningBackend running = subject.running();
    Turn turn = new Uninterrupted(life::check);
    Search probe = subject.asked(List.of());
    Optional<T> kept = Optional.empty();
    if (running.snapshots().filter(keeper -> keeper.canAnswer(probe)).isPresent()) {
      boolean[] hasBegun = {false};
      try (Deadline.Watch unused = Guard.SNAPSHOT_EXPORTS.take(running.deadline(), turn)) {
        kept =
            inSnapshot(
                probe,
                turn,
                walk -> {
                  hasBegun[0] = true;
                  return work.apply(walk);
                });
      }
      if (kept.isEmpty() && hasBegun[0]) {
        throw new BackendFailure("its snapshot cannot be read");
      }
    }
    return running
        .unlessNotReady(kept)
        .orElseGet(
            () -> {
              try (Deadline.Watch unused =
                  running.guard().exports().take(running.deadline(), turn)) {
                Duration patience = running.settings().section().get(BackendSettings.TIMEOUT);
                return live(isHeld -> new Pace(life, Optional.empty(), patience, turn), life, work);
              }
            });
  }

  private <T> Optional<T> inSnapshot(Search probe, Turn turn, Function<Walk, T> work) {
    RunningBackend running = subject.running();
    Folding folding = running.textRules().folding().with(false, false);
    return running
        .snapshots()
        .orElseThrow()
        .read(
            probe,
            snapshot ->
                work.apply(
                    new Walk(
                        subject,
                        new SnapshotState(
                            snapshot, subject.restricted().lastCheck(), folding, turn))));
  }

  private <T> T live(Function<Boolean, Pace> pace, Deadline deadline, Function<Walk, T> work) {
    Optional<Listing.State> held =
        subject.running().backend().listing().flatMap(listing -> listing.hold(deadline));
    try {
      return work.apply(
          new Walk(
              subject,
              new LiveState(subject, requester.trail(), pace.apply(held.isPresent()), held)));
    } finally {
      held.ifPresent(Listing.State::close);
    }
  }
}
