package org.fcsgateway.server.federation;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.scan.Window;

/**
 * Builds one page from several backends' hits. Which of its hits a backend must give depends on the
 * others' counts, so each is first asked for a likely window, and again if that was the wrong one.
 */
final class Merge {
  private final List<Part> parts;
  private final Inquiry inquiry;
  private final Window window;

  Merge(List<Part> parts, Inquiry inquiry) {
    this.parts = parts;
    this.inquiry = inquiry;
    window = inquiry.window();
  }

  CompletableFuture<Page> run() {
    long start = window.start() / Math.max(1, parts.size());
    return after(
        parts.stream()
            .<CompletableFuture<?>>map(part -> part.ask(new Window(start, start + window.size())))
            .toList());
  }

  private CompletableFuture<Page> after(List<CompletableFuture<?>> asked) {
    return CompletableFuture.allOf(asked.toArray(CompletableFuture<?>[]::new))
        .thenCompose(done -> settle());
  }

  private CompletableFuture<Page> settle() {
    long[] lengths = parts.stream().mapToLong(Part::length).toArray();
    List<Interleaving.Slot> slots = Interleaving.slots(lengths, window);
    long round =
        Interleaving.slots(lengths, new Window(window.end(), window.end() + 1)).stream()
            .mapToLong(Interleaving.Slot::index)
            .sum();
    List<CompletableFuture<?>> asked = new ArrayList<>();
    for (int i = 0; i < lengths.length; i++) {
      Part part = parts.get(i);
      needed(i, slots, round)
          .filter(needed -> !part.covers(needed))
          .ifPresent(needed -> asked.add(part.ask(needed)));
    }
    return asked.isEmpty() ? CompletableFuture.completedFuture(page(slots)) : after(asked);
  }

  /**
   * The hits that a backend owes the page. One without an exact count must also show that it
   * reaches the round in which the next page starts.
   */
  private Optional<Window> needed(int backend, List<Interleaving.Slot> slots, long round) {
    LongSummaryStatistics own =
        slots.stream()
            .filter(slot -> slot.backend() == backend)
            .mapToLong(Interleaving.Slot::index)
            .summaryStatistics();
    if (own.getCount() > 0) {
      return Optional.of(new Window(own.getMin(), own.getMax() + 1));
    }
    return parts.get(backend).length() == Interleaving.ENDLESS
            && parts.get(backend).certain() <= round
        ? Optional.of(new Window(round, round))
        : Optional.empty();
  }

  private Page page(List<Interleaving.Slot> slots) {
    List<List<Hit>> hits = Stream.<List<Hit>>generate(ArrayList::new).limit(parts.size()).toList();
    List<Integer> turns = new ArrayList<>();
    for (Interleaving.Slot slot : slots) {
      Optional<Hit> hit = parts.get(slot.backend()).hit(slot.index());
      if (hit.isEmpty()) {
        break; // Its hits are too long for one page, which then ends here.
      }
      hits.get(slot.backend()).add(hit.get());
      turns.add(slot.backend());
    }
    List<Iterator<Page.Entry>> rendered = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      rendered.add(parts.get(i).render(hits.get(i)).iterator());
    }
    List<Page.Entry> records = turns.stream().map(turn -> rendered.get(turn).next()).toList();
    List<Diagnostic> diagnostics =
        new ArrayList<>(Attribution.merged(parts, Part::refusal, Part::diagnostics));
    Map<String, Map<String, Long>> facets = new LinkedHashMap<>();
    inquiry
        .facets()
        .forEach(
            (index, limit) ->
                facet(index, diagnostics).ifPresent(facet -> facets.put(index, facet.top(limit))));
    return new Page(
        records,
        parts.stream()
            .map(Part::count)
            .reduce(
                new Count(
                    0, inquiry.scope().isWhole() ? Count.Precision.EXACT : Count.Precision.MINIMUM),
                Count::plus),
        !records.isEmpty()
            && parts.stream().mapToLong(Part::certain).sum() > window.start() + records.size(),
        parts.stream().allMatch(Part::hasAnswered),
        facets,
        diagnostics,
        parts.stream().flatMap(part -> part.snapshot().stream()).min(Comparator.naturalOrder()));
  }

  private Optional<Facet> facet(String index, List<Diagnostic> diagnostics) {
    List<Facet> given = parts.stream().flatMap(part -> part.facet(index).stream()).toList();
    Optional<Facet> sum = given.stream().reduce(Facet::plus);
    if (given.size() > 1 && !sum.orElseThrow().isComplete()) {
      diagnostics.add(
          Code.PARTIAL_RESULT.with(
              index,
              "The counts of this facet may be too low, since not each backend counted all values."));
    }
    return sum;
  }
}
