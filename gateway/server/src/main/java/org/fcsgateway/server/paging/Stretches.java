package org.fcsgateway.server.paging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Paging;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Scan;
import org.jspecify.annotations.Nullable;

/** Asks a service for the pages that it can give, and cuts from them the stretch that is wanted. */
record Stretches(Paging paging, Scan.Route route) implements Scan.Route {
  private static final int USUAL_PAGE = 50;
  private static final int USUAL_LINKED_PAGE = 100;
  private static final int LARGEST_CALL = 1000;

  /** Services hold a position in 32 bits, and may wrap around past them. */
  private static final long FURTHEST = 1_000_000_000;

  /** Some services give a cursor with each answer, also past their end. */
  private static final int MOST_EMPTY_PAGES = 10;

  /** One answer, and where it lies in the list. */
  private record Answered(
      long start,
      List<Candidate> candidates,
      Optional<Count> total,
      Optional<Object> next,
      List<Diagnostic> diagnostics) {
    static Answered of(long start, Batch batch) {
      List<Candidate> candidates = new ArrayList<>();
      batch.candidates().forEach(candidates::add);
      return new Answered(
          start, candidates, batch.total(), batch.cursorAtEnd(), batch.diagnostics());
    }

    long end() {
      return start + candidates.size();
    }

    Answered emptied() {
      return new Answered(start, List.of(), total, Optional.empty(), diagnostics);
    }
  }

  /** The cursor in numbered pages: their true size, and the last one's records. */
  private record Numbered(int size, long start, List<Identity> records) {}

  /** The cursor in linked pages: where a page starts, its own cursor, and all that led to it. */
  private record Linked(long start, @Nullable Object cursor, Map<Object, Long> followed) {}

  /** A fixed page size makes a service with offsets one with numbered pages. */
  static Paging.Way way(Paging paging, Fetch fetch) {
    Paging.Way way = paging.way(fetch.search(), fetch.deadline());
    return way == Paging.Way.BY_OFFSET && paging.pageSize().isPresent()
        ? Paging.Way.BY_NUMBER
        : way;
  }

  @Override
  public void fetch(Fetch fetch, Consumer<Batch> reader) {
    // One record more than is wanted shows whether there is a next page.
    long size = fetch.size() + 1L;
    switch (way(paging, fetch)) {
      case BY_OFFSET -> once(fetch, Math.min(fetch.offset(), FURTHEST), size, reader);
      case NONE -> once(fetch, 0, fetch.offset() + size, reader);
      case BY_NUMBER -> reader.accept(byNumber(fetch));
      case BY_CURSOR -> reader.accept(byCursor(fetch));
    }
  }

  /** The reader runs inside the call, which holds the memory for a large answer until then. */
  private void once(Fetch fetch, long start, long size, Consumer<Batch> reader) {
    route.fetch(
        new Fetch(
            fetch.search(), start, (int) Math.min(size, LARGEST_CALL), null, fetch.deadline()),
        batch -> {
          Answered page = Answered.of(start, batch);
          // Any cursor shows that a reader comes from the page before.
          reader.accept(cut(fetch, page, any -> start, isCutShort(fetch, page)));
        });
  }

  /** Whether a service that has no paging guesses at more records than it gives. */
  private boolean isCutShort(Fetch fetch, Answered page) {
    return paging.way(fetch.search(), fetch.deadline()) == Paging.Way.NONE
        && page.end() <= fetch.offset()
        && total(page).filter(count -> !count.isExact() && count.value() > page.end()).isPresent();
  }

  private Batch byNumber(Fetch fetch) {
    Numbered before;
    if (fetch.cursor() instanceof Numbered known) {
      before = known;
    } else {
      // Only the first page's length tells the true size, since a service may cap or ignore it.
      Answered first = ask(fetch, 0, paging.pageSize().orElse(USUAL_PAGE), null);
      before = new Numbered(first.candidates().size(), 0, Identity.of(first.candidates()));
      if (fetch.offset() < first.end()
          || first.end() == 0
          || first.total().equals(Optional.of(Count.exact(fetch.offset())))) {
        Numbered place = before;
        return cut(fetch, first, any -> place, false);
      }
    }
    long start = Math.min(fetch.offset(), FURTHEST) / before.size() * before.size();
    Answered page = ask(fetch, start, before.size(), null);
    Numbered place = new Numbered(before.size(), start, Identity.of(page.candidates()));
    return repeats(fetch, place, before)
        ? cut(fetch, page.emptied(), any -> place, hidesMore(fetch, page.total()))
        : cut(fetch, page, any -> place, false);
  }

  /**
   * Whether a repeated page stands in place of further records, and not just of the end. Without a
   * total a search then counts a minimum, but a list of all records must be whole.
   */
  static boolean hidesMore(Fetch fetch, Optional<Count> total) {
    return total
        .filter(Count::isExact)
        .map(count -> fetch.offset() < count.value())
        .orElse(fetch.search().query() instanceof Query.AllRecords);
  }

  private boolean repeats(Fetch fetch, Numbered page, Numbered known) {
    long start = page.start() - page.size();
    if (start < 0 || page.records().isEmpty() || known.start() == page.start()) {
      return false;
    }
    List<Identity> earlier =
        known.start() == start
            ? known.records()
            : Identity.of(ask(fetch, start, page.size(), null).candidates());
    return Identity.endsWith(page.records(), earlier);
  }

  /** A page that no cursor is known for is reached by following all before it. */
  private Batch byCursor(Fetch fetch) {
    Linked place =
        fetch.cursor() instanceof Linked known ? known : new Linked(0, null, new HashMap<>());
    for (int empty = 0; ; ) {
      Answered page =
          ask(fetch, place.start(), paging.pageSize().orElse(USUAL_LINKED_PAGE), place.cursor());
      Linked own = place;
      empty = page.candidates().isEmpty() ? empty + 1 : 0;
      boolean isCounted =
          page.candidates().isEmpty() && page.total().equals(Optional.of(Count.exact(page.end())));
      Optional<Object> next = page.next().filter(any -> !isCounted);
      if (next.isEmpty()
          || (empty > 0 && (empty > MOST_EMPTY_PAGES || next.get().equals(own.cursor())))) {
        Batch.Listed last = cut(fetch, page, any -> own, false);
        // Nothing leads further, whatever was counted.
        boolean isShort =
            last.total().filter(count -> count.isExact() && count.value() > page.end()).isPresent();
        return new Batch.Listed(last.candidates(), isShort, last.total(), last.diagnostics());
      }
      if (own.followed().computeIfAbsent(next.get(), absent -> page.end()) != page.end()) {
        // It leads back, so this page may be a repetition itself.
        return cut(fetch, page.emptied(), any -> own, true);
      }
      Linked after = new Linked(page.end(), next.get(), own.followed());
      if (page.end() > fetch.offset()) {
        return cut(fetch, page, offset -> offset + 1 == page.end() ? after : own, true);
      }
      place = after;
    }
  }

  private Answered ask(Fetch fetch, long start, int size, @Nullable Object cursor) {
    fetch.deadline().check();
    List<Answered> pages = new ArrayList<>();
    route.fetch(
        new Fetch(fetch.search(), start, size, cursor, fetch.deadline()),
        batch -> pages.add(Answered.of(start, batch)));
    return pages.get(0);
  }

  /** A service that sends more records than it counts has only guessed. */
  private static Optional<Count> total(Answered page) {
    return page.total()
        .map(
            count ->
                count.isExact() && !page.candidates().isEmpty() && page.end() > count.value()
                    ? new Count(count.value(), Count.Precision.ESTIMATE)
                    : count);
  }

  private static Batch.Listed cut(
      Fetch fetch, Answered page, LongFunction<Object> cursors, boolean goesOn) {
    List<Candidate> candidates = new ArrayList<>();
    for (long offset = fetch.offset(); offset < page.end(); offset++) {
      candidates.add(
          page.candidates().get((int) (offset - page.start())).withCursor(cursors.apply(offset)));
    }
    Optional<Count> total = total(page);
    boolean more =
        total
            .filter(Count::isExact)
            .map(count -> fetch.offset() + candidates.size() < count.value())
            .orElse(!candidates.isEmpty());
    return new Batch.Listed(candidates, more || goesOn, total, page.diagnostics());
  }
}
