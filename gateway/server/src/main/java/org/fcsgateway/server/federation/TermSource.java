package org.fcsgateway.server.federation;

import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.backend.Vocabulary.Surroundings;
import org.fcsgateway.server.snapshot.RecordLister;
import org.fcsgateway.server.terms.NearestTerms;
import org.fcsgateway.server.terms.TermRules;
import org.fcsgateway.server.terms.TermWindow;

/**
 * Reads a backend's terms around a start: from its snapshot, its vocabulary, or all its records.
 */
record TermSource(Member member, ScannedIndex index, TermWindow window, String trail) {
  /**
   * A backend's terms.
   *
   * @param isTallied whether all its records were counted, so that a missing term has no hits
   */
  record Answer(Surroundings terms, boolean isTallied, Optional<Instant> snapshot) {}

  CompletableFuture<Answer> read() {
    Deadline deadline = member.deadline();
    return member
        .guard()
        .submit(
            deadline,
            () ->
                fromSnapshot(deadline)
                    .orElseGet(
                        () ->
                            member
                                .backend()
                                .vocabulary()
                                .map(own -> fromVocabulary(own, deadline))
                                .orElseGet(() -> fromRecords(deadline))));
  }

  private Optional<Answer> fromSnapshot(Deadline deadline) {
    NearestTerms nearest = new NearestTerms(window);
    TermRules rules = index.rules();
    boolean isTallied = rules instanceof TermRules.InText && index.source().field() != null;
    return member
        .snapshots()
        .flatMap(
            keeper ->
                keeper.eachValue(
                    index.source(),
                    (values, units) -> rules.tally(values, units, nearest::add),
                    deadline))
        .map(
            date ->
                new Answer(
                    nearest.surroundings(term -> isTallied && rules.tallies(term)),
                    isTallied,
                    Optional.of(date)));
  }

  private Answer fromVocabulary(Vocabulary vocabulary, Deadline deadline) {
    Runnable pace = () -> member.guard().pace(deadline);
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

  private Answer fromRecords(Deadline deadline) {
    NearestTerms nearest = new NearestTerms(window);
    TermRules rules = index.rules();
    new RecordLister(
            member.route(trail),
            new Search(rules.everything(), index.source().scope()),
            deadline.remaining(),
            deadline,
            record -> rules.tally(record, nearest::add))
        .run();
    // The tally follows the matcher, and an engine that decides by itself finds other hits.
    boolean isTallied = member.isExact() && !member.losesHits();
    return new Answer(
        nearest.surroundings(term -> isTallied && rules.tallies(term)),
        isTallied,
        Optional.empty());
  }
}
