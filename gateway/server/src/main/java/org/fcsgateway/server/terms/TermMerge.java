package org.fcsgateway.server.terms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.Vocabulary.Entry;
import org.fcsgateway.core.backend.Vocabulary.Surroundings;
import org.fcsgateway.server.backends.Attribution;
import org.fcsgateway.server.backends.RunningBackend;

/** Builds one page of a scan from several backends' terms, and sums each term's hits in them. */
public final class TermMerge {
  private final List<BackendTerms> parts = new ArrayList<>();
  private final TermWindow window;
  private final boolean isWhole;

  private TermMerge(Map<RunningBackend, List<Resource>> cover, TermInquiry inquiry) {
    // An index counts sentences and a layer tokens, and the two must not be added up.
    String name = inquiry.clause().field();
    boolean isIndex =
        name == null
            || cover.keySet().stream()
                .anyMatch(running -> running.settings().indexes().find(name).isPresent());
    cover.forEach(
        (running, resources) -> parts.add(new BackendTerms(running, resources, inquiry, isIndex)));
    // Where all fold alike, "The" starts at "the".
    List<String> starts =
        parts.stream()
            .flatMap(part -> part.spelling(inquiry.window().start()).stream())
            .distinct()
            .toList();
    window = starts.size() == 1 ? inquiry.window().from(starts.get(0)) : inquiry.window();
    isWhole = inquiry.scope().isWhole();
  }

  /** Never fails for a backend's sake: what went wrong is in the page's diagnostics. */
  public static CompletableFuture<TermPage> run(
      Map<RunningBackend, List<Resource>> cover, TermInquiry inquiry) {
    TermMerge merge = new TermMerge(cover, inquiry);
    return all(merge.parts, part -> part.list(merge.window)).thenCompose(listed -> merge.count());
  }

  private static CompletableFuture<Void> all(
      List<BackendTerms> parts, Function<BackendTerms, CompletableFuture<?>> step) {
    return CompletableFuture.allOf(parts.stream().map(step).toArray(CompletableFuture<?>[]::new));
  }

  private CompletableFuture<TermPage> count() {
    List<BackendTerms> answered = parts.stream().filter(BackendTerms::hasAnswered).toList();
    // One backend alone keeps its own order, in which it can be paged whatever that is.
    TermWindow.Cut cut =
        window.cut(answered.size() == 1 ? answered.get(0).listed() : merged(answered));
    List<String> terms = cut.entries().stream().map(Entry::value).toList();
    return all(answered, part -> part.count(terms))
        .thenApply(
            counted ->
                new TermPage(
                    new TermWindow.Cut(
                        terms.stream()
                            .filter(term -> answered.stream().anyMatch(part -> part.mayShow(term)))
                            .map(term -> entry(term, answered))
                            .toList(),
                        cut.hasEarlier(),
                        cut.hasLater()),
                    isWhole && parts.stream().noneMatch(BackendTerms::hasFailed),
                    Attribution.merged(parts, BackendTerms::refusal, BackendTerms::diagnostics),
                    answered.stream()
                        .flatMap(part -> part.snapshot().stream())
                        .min(Comparator.naturalOrder())));
  }

  private Surroundings merged(List<BackendTerms> answered) {
    NearestTerms nearest = new NearestTerms(window);
    for (BackendTerms part : answered) {
      part.noteOtherOrder(window.start());
      part.entries().forEach(entry -> nearest.add(entry.value(), 0));
    }
    return nearest.surroundings(term -> false);
  }

  private Entry entry(String term, List<BackendTerms> answered) {
    List<OptionalLong> counts = answered.stream().map(part -> part.hits(term)).toList();
    return new Entry(
        term,
        counts.stream().allMatch(OptionalLong::isPresent)
                && parts.stream().noneMatch(BackendTerms::hasFailed)
            ? OptionalLong.of(counts.stream().mapToLong(OptionalLong::getAsLong).sum())
            : OptionalLong.empty(),
        answered.stream().flatMap(part -> part.display(term).stream()).findFirst());
  }
}
