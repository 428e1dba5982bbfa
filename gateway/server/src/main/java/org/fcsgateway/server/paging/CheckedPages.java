package org.fcsgateway.server.paging;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Consumer;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Paging;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.scan.Scan;

/**
 * Holds a service's pages against each other. One further call settles whether a page is really the
 * one that was asked for, and whether a count that ends with a page is only that page's size.
 */
final class CheckedPages {
  /** No service cuts its pages shorter than this, so so few records are all that it has. */
  private static final int FEW = 3;

  private static final int REMEMBERED = 16_384;
  private static final int REMEMBERED_OF_A_PAGE = 250;

  /** For some records that were seen: a hash of the search and the record, and its offset. */
  private final AtomicLongArray places = new AtomicLongArray(REMEMBERED);

  /** What the service has shown that it can do. Losing this only costs calls. */
  private volatile boolean moves;

  private volatile boolean countsBeyondItsPage;

  /** The size of the last page that was shorter than asked for, though more followed. */
  private volatile int fullPage = Integer.MAX_VALUE;

  private final Optional<Paging> paging;

  CheckedPages(Optional<Paging> paging) {
    this.paging = paging;
  }

  /** A route whose listed batches are checked, for one reader. */
  Scan.Route around(Scan.Route route) {
    AnnouncedTotals totals = new AnnouncedTotals(route);
    return (fetch, reader) -> fetch(route, totals, fetch, reader);
  }

  private void fetch(
      Scan.Route route, AnnouncedTotals totals, Fetch fetch, Consumer<Batch> reader) {
    // A further call must wait until the first has given up its connection and its memory.
    List<Runnable> further = new ArrayList<>();
    Consumer<Batch.Listed> take =
        page -> {
          remember(fetch, page);
          totals.note(fetch, page);
          reader.accept(withTotal(fetch, page));
        };
    route.fetch(
        fetch,
        batch -> {
          if (!(batch instanceof Batch.Listed page)) {
            reader.accept(batch);
          } else if (fetch.size() == 0
              && page.candidates().isEmpty()
              && total(page) <= 1
              && !countsBeyondItsPage) {
            // A service that counts its page would count an empty one as no hits.
            further.add(() -> fetch(route, totals, at(fetch, fetch.offset(), 1), reader));
          } else if (mayBeMisplaced(fetch, page)
              || mayCountItself(fetch, page)
              || totals.mayEndEarly(fetch, page)) {
            further.add(() -> take.accept(totals.settled(fetch, settled(route, fetch, page))));
          } else {
            take.accept(page);
          }
        });
    further.forEach(Runnable::run);
  }

  /** Where a service gives no count, the end of its records may be a limit of its own. */
  private static Batch withTotal(Fetch fetch, Batch.Listed page) {
    if (page.total().isPresent()) {
      return page;
    }
    long seen = page.candidates().isEmpty() ? 0 : end(fetch, page);
    boolean isNothing = end(fetch, page) == 0 && !page.hasMore();
    return new Batch.Listed(
        page.candidates(),
        page.hasMore(),
        Optional.of(isNothing ? Count.exact(0) : Count.minimum(seen)),
        page.diagnostics(),
        page.facets());
  }

  private boolean mayBeMisplaced(Fetch fetch, Batch.Listed page) {
    return !page.candidates().isEmpty()
        && fetch.offset() > 0
        && goesByOffset(fetch)
        && (!moves
            || (paging.isPresent() && fetch.cursor() == null)
            || total(page) < end(fetch, page)
            || wasSeenElsewhere(fetch, page));
  }

  /**
   * Only such a service can be asked from one record earlier. {@link Stretches} watches the others.
   */
  private boolean goesByOffset(Fetch fetch) {
    return paging.map(own -> Stretches.way(own, fetch) == Paging.Way.BY_OFFSET).orElse(true);
  }

  /** Only a page's end is remembered. One record there may have a twin, so it takes two. */
  private boolean wasSeenElsewhere(Fetch fetch, Batch.Listed page) {
    int size = page.candidates().size();
    return wasSeenElsewhere(fetch, page, 0)
        || (size > REMEMBERED_OF_A_PAGE
            && wasSeenElsewhere(fetch, page, size - 1)
            && wasSeenElsewhere(fetch, page, size - 2));
  }

  private boolean wasSeenElsewhere(Fetch fetch, Batch.Listed page, int index) {
    int hash = Objects.hash(fetch.search(), Identity.of(page.candidates().get(index)));
    long earlier = places.get(Math.floorMod(hash, REMEMBERED));
    return (int) (earlier >> Integer.SIZE) == hash
        && (int) earlier != (int) (fetch.offset() + index);
  }

  private void remember(Fetch fetch, Batch.Listed page) {
    int search = fetch.search().hashCode();
    int size = page.candidates().size();
    for (int i = Math.max(0, size - REMEMBERED_OF_A_PAGE); i < size; i++) {
      int hash = Objects.hash(search, Identity.of(page.candidates().get(i)));
      places.set(
          Math.floorMod(hash, REMEMBERED),
          ((long) hash << Integer.SIZE) | ((fetch.offset() + i) & 0xFFFFFFFFL));
    }
  }

  private boolean mayCountItself(Fetch fetch, Batch.Listed page) {
    int size = page.candidates().size();
    long total = total(page);
    if (fetch.offset() == 0 && size > 0 && total > size && total != Long.MAX_VALUE) {
      countsBeyondItsPage = true;
    }
    if (size > FEW && size < fetch.size() && page.hasMore()) {
      fullPage = size;
    }
    if (size == 0) {
      return total == 0 && fetch.offset() > 0 && !countsBeyondItsPage;
    }
    return total < end(fetch, page)
        || (total == end(fetch, page)
            && (size >= fetch.size() || size == fullPage || (size > FEW && !countsBeyondItsPage)));
  }

  private Batch.Listed settled(Scan.Route route, Fetch fetch, Batch.Listed page) {
    if (mayBeMisplaced(fetch, page) && isMisplaced(route, fetch, page)) {
      // Many services answer with their first or last page when they are asked past the end.
      if (paging.isPresent()) {
        return new Batch.Listed(
            List.of(), Stretches.hidesMore(fetch, page.total()), page.total(), page.diagnostics());
      }
      return fetch.offset() >= total(page)
          ? new Batch.Listed(List.of(), false, page.total(), page.diagnostics(), page.facets())
          : new Batch.Listed(
              List.of(),
              true,
              page.total(),
              List.of(
                  Code.PARTIAL_RESULT.with(
                      null, "The service repeats a page, so later hits are missing.")),
              page.facets());
    }
    if (!mayCountItself(fetch, page) || !hasMoreThanItCounts(route, fetch, page)) {
      return page;
    }
    boolean isEmpty = page.candidates().isEmpty();
    return new Batch.Listed(
        page.candidates(),
        !isEmpty,
        Optional.of(Count.minimum(isEmpty ? 0 : end(fetch, page))),
        page.diagnostics(),
        page.facets());
  }

  private boolean isMisplaced(Scan.Route route, Fetch fetch, Batch.Listed page) {
    List<Identity> own = Identity.of(page.candidates());
    return isMisplaced(before(route, fetch, 2), own.get(0))
            .orElseGet(() -> wasSeenElsewhere(fetch, page) || total(page) <= fetch.offset())
        || (paging.isPresent()
            && total(page) == Long.MAX_VALUE
            && repeatsTheEnd(own, before(route, fetch, fetch.size())));
  }

  /** Without a total, only a page of the same size shows that a service repeats its last one. */
  private static boolean repeatsTheEnd(List<Identity> page, List<Identity> earlier) {
    return !earlier.isEmpty() && Identity.endsWith(page, earlier);
  }

  private static List<Identity> before(Scan.Route route, Fetch fetch, int size) {
    return look(route, at(fetch, fetch.offset() - 1, size));
  }

  /**
   * Asked from one record earlier, a sound service has a page's first record second. Empty if it
   * has it nowhere.
   */
  private Optional<Boolean> isMisplaced(List<Identity> earlier, Identity first) {
    int place = earlier.subList(0, Math.min(2, earlier.size())).lastIndexOf(first);
    if (place == 1 && !earlier.get(0).equals(first)) {
      moves = true;
    }
    return place < 0 ? Optional.empty() : Optional.of(place == 0);
  }

  private boolean hasMoreThanItCounts(Scan.Route route, Fetch fetch, Batch.Listed page) {
    List<Candidate> own = page.candidates();
    if (own.isEmpty()) {
      return !look(route, at(fetch, 0, 1)).isEmpty();
    }
    if (total(page) < end(fetch, page)) {
      return true;
    }
    List<Identity> later =
        look(
            route,
            new Fetch(
                fetch.search(),
                end(fetch, page),
                2,
                own.get(own.size() - 1).cursor(),
                fetch.deadline()));
    return !later.isEmpty()
        && !own.stream().map(Identity::of).toList().contains(later.get(0))
        && (fetch.offset() == 0
            || !goesByOffset(fetch)
            || !isMisplaced(before(route, at(fetch, end(fetch, page), 2), 2), later.get(0))
                .orElse(true));
  }

  /** The identities of a stretch. Nothing if the service refuses it, as many do past the end. */
  private static List<Identity> look(Scan.Route route, Fetch fetch) {
    List<Identity> identities = new ArrayList<>();
    try {
      route.fetch(
          fetch,
          batch -> batch.candidates().forEach(candidate -> identities.add(Identity.of(candidate))));
    } catch (BackendFailure | Refusal e) {
      fetch.deadline().check();
    }
    return identities;
  }

  /** The count that the service claims to be exact, or else no limit. */
  private static long total(Batch page) {
    return page.total().filter(Count::isExact).map(Count::value).orElse(Long.MAX_VALUE);
  }

  private static long end(Fetch fetch, Batch.Listed page) {
    return fetch.offset() + page.candidates().size();
  }

  private static Fetch at(Fetch fetch, long offset, int size) {
    return new Fetch(fetch.search(), offset, size, null, fetch.deadline());
  }
}
