package org.fcsgateway.server.terms;

import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.backend.Vocabulary.Surroundings;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.load.Requester;
import org.fcsgateway.server.load.Turn;
import org.fcsgateway.server.snapshot.RecordLister;

/**
 * Reads a backend's terms around a start: from its snapshot, its vocabulary, or all its records.
 */
record TermSource(
    RunningBackend running, ScannedIndex index, TermWindow window, Requester requester) {
  /**
   * A backend's terms.
   *
   * @param isTallied whether all its records were counted, so that a missing term has no hits
   */
  record Answer(Surroundings terms, boolean isTallied, Optional<Instant> snapshot) {}

  CompletableFuture<Answer> read() {
    Deadline deadline = running.deadline();
    CompletableFuture<Optional<Answer>> kept =
        running.snapshots().isEmpty()
            ? CompletableFuture.completedFuture(Optional.empty())
            : running.guard().read(deadline, requester, this::fromSnapshot);
    return kept.thenApply(running::unlessNotReady)
        .thenCompose(
            answer ->
                answer.map(CompletableFuture::completedFuture).orElseGet(() -> live(deadline)));
  }

  private CompletableFuture<Answer> live(Deadline deadline) {
    return running
        .guard()
        .submit(
            deadline,
            requester,
            turn ->
                running
                    .backend()
                    .vocabulary()
                    .map(own -> fromVocabulary(own, deadline))
                    .orElseGet(() -> fromRecords(turn, deadline)));
  }

  private Optional<Answer> fromSnapshot(Turn turn) {
    NearestTerms nearest = new NearestTerms(window);
    TermRules rules = index.rules();
    boolean isWhole = running.account().filter(read -> read.unread() > 0).isEmpty();
    boolean isTallied =
        isWhole && rules instanceof TermRules.InText && index.source().field() != null;
    return running
        .snapshots()
        .flatMap(
            keeper ->
                keeper.eachValue(
                    index.source(),
                    index.restricted().lastCheck(),
                    (values, units) -> rules.tally(values, units, nearest::add),
                    turn::giveWay))
        .map(
            date ->
                new Answer(
                    nearest.surroundings(term -> isTallied && rules.tallies(term)),
                    isTallied,
                    Optional.of(date)));
  }

  private Answer fromVocabulary(Vocabulary vocabulary, Deadline deadline) {
    Runnable pace = () -> running.guard().pace(deadline);
    if (vocabulary instanceof Vocabulary.Ordered service) {
      return new Answer(
          service.around(
              index.source(), window.start(), window.before(), window.onward(), pace, deadline),
          false,
          Optional.empty());
    }
    pace.run();
    NearestTerms nearest = new NearestTerms(window);
    ((Vocabulary.Unordered) vocabulary)
        .eachValue(
            index.source(),
            value -> index.rules().termsIn(value, term -> nearest.add(term, 0)),
            deadline);
    return new Answer(nearest.surroundings(term -> false), false, Optional.empty());
  }

  private Answer fromRecords(Turn turn, Deadline deadline) {
    NearestTerms nearest = new NearestTerms(window);
    TermRules rules = index.rules();
    new RecordLister(
            running.calls().forListing(index.restricted(), requester.trail(), turn),
            new Search(rules.everything(), index.source().scope()),
            deadline.remaining(),
            deadline,
            record -> rules.tally(record, nearest::add))
        .run();
    // The tally follows the matcher, and an engine that decides by itself finds other hits.
    boolean isTallied = running.isExact() && !running.losesHits();
    return new Answer(
        nearest.surroundings(term -> isTallied && rules.tallies(term)),
        isTallied,
        Optional.empty());
  }
}
