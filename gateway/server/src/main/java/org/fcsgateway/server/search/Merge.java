package org.fcsgateway.server.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.scan.PageOfHits;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.values.ValueReader;
import org.fcsgateway.server.backends.Attribution;
import org.fcsgateway.server.backends.RunningBackend;

/**
 * Builds one page from several backends' hits. Which of its hits a backend must give depends on the
 * others' counts, so each is first asked for a likely window, and again if that was the wrong one.
 */
public final class Merge {
  private final List<BackendSearch> parts;
  private final Inquiry inquiry;
  private final Window window;

  private Merge(List<BackendSearch> parts, Inquiry inquiry) {
    this.parts = parts;
    this.inquiry = inquiry;
    window = inquiry.window();
  }

  /** Takes the backends to ask, each with its resources. */
  public static CompletableFuture<Page> search(
      Map<RunningBackend, List<Resource>> backends, Inquiry inquiry) {
    List<BackendSearch> parts = new ArrayList<>();
    backends.forEach(
        (running, resources) ->
            parts.add(new BackendSearch(running, resources, inquiry, parts.size())));
    if (!inquiry.arrangement().isNone()) {
      return new Merge(parts, inquiry).arranged();
    }
    if (parts.size() > 1 && !inquiry.sort().isEmpty()) {
      // Each backend has a collation of its own, so no merged order could be both sorted and
      // stable.
      throw Code.UNSUPPORTED_SORT.refusal(
          null,
          "Hits can be sorted within one backend only. Choose its resources with x-fcs-context.");
    }
    return new Merge(parts, inquiry).run();
  }

  private CompletableFuture<Page> run() {
    long start = window.start() / Math.max(1, parts.size());
    return after(
        parts.stream()
            .<CompletableFuture<?>>map(part -> part.ask(new Window(start, start + window.size())))
            .toList());
  }

  /** Each backend ranks its hits, and the page is cut from all of those. */
  private CompletableFuture<Page> arranged() {
    Window depth = new Window(0, window.size() == 0 ? 0 : window.end());
    return all(parts.stream().map(part -> part.rank(depth)))
        .thenCompose(
            ranked -> {
              PageOfHits room = new PageOfHits();
              List<Interleaving.Slot> slots = new ArrayList<>();
              inquiry
                  .arrangement()
                  .merge(parts.stream().map(BackendSearch::ranked).toList())
                  .stream()
                  .skip(window.start())
                  .limit(window.size())
                  .takeWhile(any -> room.hasRoom())
                  .forEach(
                      pick -> {
                        room.add(parts.get(pick.list()).ranked().get(pick.index()).hit());
                        slots.add(new Interleaving.Slot(pick.list(), pick.index()));
                      });
              return all(IntStream.range(0, parts.size())
                      .mapToObj(
                          own ->
                              parts
                                  .get(own)
                                  .lookUpTokens(
                                      slots.stream()
                                          .filter(slot -> slot.backend() == own)
                                          .flatMap(
                                              slot -> parts.get(own).hit(slot.index()).stream())
                                          .toList())))
                  .thenApply(done -> page(slots));
            });
  }

  private static CompletableFuture<Void> all(Stream<? extends CompletableFuture<?>> asked) {
    return CompletableFuture.allOf(asked.toArray(CompletableFuture<?>[]::new));
  }

  private CompletableFuture<Page> after(List<CompletableFuture<?>> asked) {
    return all(asked.stream()).thenCompose(done -> settle());
  }

  private CompletableFuture<Page> settle() {
    long[] lengths = parts.stream().mapToLong(BackendSearch::length).toArray();
    List<Interleaving.Slot> slots = Interleaving.slots(lengths, window);
    long round =
        Interleaving.slots(lengths, new Window(window.end(), window.end() + 1)).stream()
            .mapToLong(Interleaving.Slot::index)
            .sum();
    List<CompletableFuture<?>> asked = new ArrayList<>();
    for (int i = 0; i < lengths.length; i++) {
      BackendSearch part = parts.get(i);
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
        new ArrayList<>(
            Attribution.merged(parts, BackendSearch::refusal, BackendSearch::diagnostics));
    Map<String, Map<String, Long>> facets = new LinkedHashMap<>();
    inquiry
        .facets()
        .forEach(
            (index, limit) ->
                facet(index, diagnostics).ifPresent(facet -> facets.put(index, facet.top(limit))));
    Count count =
        parts.stream().map(BackendSearch::count).reduce(inquiry.scope().noHits(), Count::plus);
    return new Page(
        records,
        new Count(inquiry.arrangement().size(count.value()), count.precision()),
        !records.isEmpty()
            && inquiry.arrangement().size(parts.stream().mapToLong(BackendSearch::certain).sum())
                > window.start() + records.size(),
        parts.stream().allMatch(BackendSearch::hasAnswered),
        facets,
        diagnostics,
        parts.stream().flatMap(part -> part.snapshot().stream()).min(Comparator.naturalOrder()),
        parts.stream().filter(part -> part.refusal().isEmpty()).map(BackendSearch::share).toList());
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
    // Each backend names a value by its own commonest spelling.
    List<ValueReader> readers =
        parts.stream().flatMap(part -> part.facetReader(index).stream()).distinct().toList();
    return given.size() > 1 && readers.size() == 1 && readers.get(0).type().isEmpty()
        ? sum.map(all -> new Facet(readers.get(0).grouped(all.counts()), all.isComplete()))
        : sum;
  }
}
