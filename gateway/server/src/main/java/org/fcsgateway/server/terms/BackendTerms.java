package org.fcsgateway.server.terms;

import static java.util.Objects.requireNonNull;

import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.backend.Vocabulary.Entry;
import org.fcsgateway.core.backend.Vocabulary.Surroundings;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.server.backends.Attribution;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.search.SearchPlan;
import org.fcsgateway.server.search.Searcher;
import org.jspecify.annotations.Nullable;

/** One backend's part in a scan: the terms that it lists, and its hits for those of the page. */
final class BackendTerms {
  /** An exact search that is asked for a hit this far on counts all, whatever its count limit. */
  private static final Window BEYOND_ALL_HITS = new Window(Long.MAX_VALUE / 8, Long.MAX_VALUE / 8);

  private final RunningBackend running;
  private final TermInquiry inquiry;
  private final Attribution attribution;
  private final List<Diagnostic> notes = new ArrayList<>();
  private final Map<String, Entry> known = new HashMap<>();
  private @Nullable ScannedIndex index;
  private TermSource.@Nullable Answer answer;
  private @Nullable Diagnostic refusal;
  private boolean hasFailed;
  private boolean hasStoppedCounting;

  BackendTerms(
      RunningBackend running, List<Resource> resources, TermInquiry inquiry, boolean isIndex) {
    this.running = running;
    this.inquiry = inquiry;
    attribution = new Attribution(running, resources, "terms");
    try {
      index = ScannedIndex.of(running, resources, inquiry, isIndex);
    } catch (Refusal e) {
      fail(e);
    }
  }

  /** Nothing if it lacks the index. */
  Optional<String> spelling(String term) {
    return Optional.ofNullable(index)
        .map(
            own ->
                running.backend().vocabulary().orElse(null) instanceof Vocabulary.Ordered
                    ? term
                    : own.rules().spelling(term));
  }

  /** Never fails: a failure becomes the part's diagnostic. */
  CompletableFuture<?> list(TermWindow window) {
    if (index == null) {
      return CompletableFuture.completedFuture(this);
    }
    return new TermSource(running, index, window, inquiry.requester())
        .read()
        .handle(
            (given, failure) -> {
              if (failure == null) {
                answer = given;
                entries()
                    .forEach(
                        entry ->
                            known.put(
                                entry.value(),
                                goesByOwnRoute()
                                    ? new Entry(
                                        entry.value(), OptionalLong.empty(), entry.display())
                                    : entry));
              } else {
                fail(Threads.cause(failure));
              }
              return this;
            });
  }

  private void fail(Throwable failure) {
    if (failure instanceof Refusal refused) {
      refusal = refused.diagnostic();
      notes.add(attribution.named(refusal));
    } else {
      hasFailed = true;
      notes.add(attribution.failure(failure, "could not be scanned"));
    }
  }

  /**
   * Searches, one after another and within one timeout, for the terms whose hits it has not given.
   */
  CompletableFuture<?> count(List<String> terms) {
    Deadline deadline = running.deadline();
    CompletableFuture<?> counted = CompletableFuture.completedFuture(this);
    for (String term : terms) {
      if (hits(term).isEmpty()) {
        counted =
            counted
                .thenCompose(
                    earlier ->
                        hasStoppedCounting
                            ? CompletableFuture.completedFuture(Count.minimum(0))
                            : search(term, deadline))
                .handle((count, failure) -> take(term, count, failure));
      }
    }
    return counted;
  }

  private CompletableFuture<Count> search(String term, Deadline deadline) {
    SearchPlan plan = requireNonNull(index).search(term);
    Function<Window, CompletableFuture<Count>> count =
        window ->
            new Searcher(running)
                .search(plan, window, inquiry.requester(), deadline)
                .thenApply(Searcher.Answer::result)
                .thenApply(
                    result ->
                        result.diagnostics().stream().anyMatch(note -> note.is(Code.PARTIAL_RESULT))
                            ? Count.minimum(0)
                            : result.count());
    return count
        .apply(new Window(0, 0))
        .thenCompose(
            first ->
                first.isExact() || !running.isExact() || running.losesHits()
                    ? CompletableFuture.completedFuture(first)
                    : count.apply(BEYOND_ALL_HITS));
  }

  /** A term that a search refuses, such as a stop word, just has no count. */
  private BackendTerms take(String term, @Nullable Count count, @Nullable Throwable failure) {
    if (count != null && count.isExact()) {
      known.put(term, new Entry(term, OptionalLong.of(count.value()), display(term)));
    } else if (failure != null && !(Threads.cause(failure) instanceof Refusal)) {
      hasStoppedCounting = true;
      attribution.log(Threads.cause(failure));
      notes.add(
          attribution.named(
              Code.PARTIAL_RESULT.with(null, "Not all terms could be counted. Ask for fewer.")));
    }
    return this;
  }

  OptionalLong hits(String term) {
    Entry entry = known.get(term);
    return entry != null
        ? entry.hits()
        : requireNonNull(answer).isTallied() && requireNonNull(index).rules().tallies(term)
            ? OptionalLong.of(0)
            : OptionalLong.empty();
  }

  /** A centre's own route may hide records from searches, whose terms the service still lists. */
  private boolean goesByOwnRoute() {
    return running.backend().vocabulary().isPresent()
        && running.settings().section().has(BackendSettings.ROUTE);
  }

  /** False for a term that a centre's own route may mean to hide. */
  boolean mayShow(String term) {
    return !goesByOwnRoute() || hits(term).orElse(0) > 0;
  }

  Optional<String> display(String term) {
    return Optional.ofNullable(known.get(term)).flatMap(Entry::display);
  }

  /**
   * Says so if its terms are not in the gateway's order, since a merged page may then lack some.
   */
  void noteOtherOrder(String start) {
    List<OrderedTerm> terms =
        entries().stream().map(entry -> OrderedTerm.of(entry.value())).toList();
    long before = terms.stream().filter(term -> term.compareTo(OrderedTerm.of(start)) < 0).count();
    if (before != listed().before().size() || !terms.equals(terms.stream().sorted().toList())) {
      notes.add(
          attribution.named(
              Code.PARTIAL_RESULT.with(
                  null,
                  "It orders its terms in its own way, so some may be missing. Scan it alone, with x-fcs-context.")));
    }
  }

  Surroundings listed() {
    return requireNonNull(answer).terms();
  }

  List<Entry> entries() {
    return Stream.concat(listed().before().stream(), listed().onward().stream()).toList();
  }

  boolean hasAnswered() {
    return answer != null;
  }

  boolean hasFailed() {
    return hasFailed;
  }

  Optional<Instant> snapshot() {
    return requireNonNull(answer).snapshot();
  }

  Optional<Diagnostic> refusal() {
    return Optional.ofNullable(refusal);
  }

  List<Diagnostic> diagnostics() {
    return notes;
  }
}
