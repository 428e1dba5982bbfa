package org.fcsgateway.server.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.Heap;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.scan.PageOfHits;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Tally;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.server.walk.UnitHits;
import org.fcsgateway.server.walk.Walk;

/** Goes through all hits of one backend, and keeps those that a page or a sample may need. */
public final class Selection {
  /** What a kept hit takes beside its text, and what each value of a token takes. */
  private static final int BYTES_OF_A_HIT = 700;

  private static final int BYTES_OF_A_VALUE = 50;

  private final Walk walk;
  private final Arrangement arrangement;
  private final Window window;
  private final HitKeys keys;
  private final Comparator<Ranked> worth;
  private final long depth;

  /** The least worthy is at its head. */
  private final PriorityQueue<Ranked> kept;

  private final PageOfHits page = new PageOfHits();
  private long number;
  private long bytes;

  /**
   * With an arrangement, it keeps all up to the window's end, since other backends' hits fall
   * between them.
   */
  public Selection(Walk walk, Arrangement arrangement, Window window) {
    this.walk = walk;
    this.arrangement = arrangement;
    this.window = window;
    keys = new HitKeys(walk.subject(), arrangement.order());
    worth = arrangement.sample().isPresent() ? Ranked.BY_LOT : Ranked.BY_KEY;
    depth =
        window.end() == window.start()
            ? 0
            : arrangement.sample().isPresent() ? arrangement.sample().getAsInt() : window.end();
    kept = new PriorityQueue<>(worth.reversed());
  }

  /** The result has the window's hits, or with an arrangement those that are ranked. */
  public Searcher.Answer run() {
    Search search = walk.subject().search();
    boolean hasFacets =
        walk.subject().running().fields().areShown()
            && arrangement.sample().isEmpty()
            && !search.facets().isEmpty();
    Tally tally = new Tally(hasFacets ? search.facets().keySet() : Set.of(), search.values());
    Result all =
        walk.hits(
            List.of(),
            List.of(),
            found -> {
              if (hasFacets) {
                tally.add(found.fields(), found.hitCount());
              }
              take(found);
            });
    List<Ranked> ranked = kept.stream().sorted(Ranked.BY_KEY).toList();
    if (arrangement.isNone()) {
      ranked.stream()
          .skip(window.start())
          .takeWhile(any -> page.hasRoom())
          .forEach(one -> page.add(one.hit()));
    }
    List<Diagnostic> diagnostics = new ArrayList<>(all.diagnostics());
    diagnostics.addAll(tally.diagnostics());
    if (!hasFacets && !search.facets().isEmpty()) {
      diagnostics.add(
          Code.UNSUPPORTED_PARAMETER.with(
              "x-term-drilldown",
              "It has no facets for such a search; its hits are not in their counts."));
    }
    if (!all.count().isExact() && (keys.sorts() || !arrangement.isNone())) {
      diagnostics.add(
          Code.PARTIAL_RESULT.with(
              null,
              "The "
                  + (arrangement.sample().isPresent()
                      ? "sample is drawn from "
                      : "order is that of ")
                  + number
                  + " hits, and there may be more."));
    }
    List<Hit> hits = arrangement.isNone() ? page.hits() : ranked.stream().map(Ranked::hit).toList();
    return new Searcher.Answer(
        new Result(
            window,
            hits,
            all.count(),
            all.certain(),
            tally.facets(all.count().isExact()),
            diagnostics),
        walk.snapshot(),
        ranked);
  }

  private void take(UnitHits found) {
    List<Hit> hits = List.of();
    for (int i = 0, count = found.hitCount(); i < count; i++, number++) {
      long lot =
          arrangement.sample().isPresent()
              ? arrangement.lot(walk.subject().running().name(), number)
              : 0;
      boolean isPlain = arrangement.isNone() && !keys.sorts();
      boolean isWanted =
          isPlain
              ? window.contains(number) && page.hasRoom()
              : depth > 0
                  && (kept.size() < depth
                      || arrangement.sample().isEmpty()
                      || lot < kept.element().lot());
      hits = isWanted && hits.isEmpty() ? found.hits() : hits;
      if (isWanted && isPlain) {
        page.add(hits.get(i));
      } else if (isWanted) {
        Hit hit = PageOfHits.shown(hits.get(i));
        rank(new Ranked(hit, keys.of(hit), number, lot));
      }
    }
  }

  private void rank(Ranked next) {
    if (kept.size() == depth) {
      if (worth.compare(next, kept.element()) >= 0) {
        return;
      }
      bytes -= size(kept.remove().hit());
    } else {
      Heap.claimForResponse(size(next.hit()));
    }
    bytes += size(next.hit());
    if (bytes > Heap.LARGEST_CLAIM / 2) {
      throw Code.UNSUPPORTED_SORT.refusal(
          null,
          "So many hits cannot be sorted or drawn in the gateway's memory. Take fewer, or leave them in their order.");
    }
    kept.add(next);
  }

  private static long size(Hit hit) {
    Tokens tokens = hit.origin().tokens();
    return BYTES_OF_A_HIT
        + 2L * hit.text().length()
        + (tokens == null ? 0 : (long) BYTES_OF_A_VALUE * tokens.size() * tokens.columns().size());
  }
}
