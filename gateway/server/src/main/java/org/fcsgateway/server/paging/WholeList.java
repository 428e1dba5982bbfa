package org.fcsgateway.server.paging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Paging;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Scan;

/**
 * Notices a list that shifts while one reader goes through it, as an unstable order or a change of
 * the data makes it do. Some records then come twice, and others never. It also notices a list of
 * all records that ends too soon.
 */
final class WholeList implements Scan.Route {
  private static final int MOST_REMEMBERED = 100_000;

  /** So many hits in a row may come twice by chance. All records may have longer refrains. */
  private static final int FEW = 3;

  private static final Diagnostic SHIFTED =
      Code.PARTIAL_RESULT.with(
          null, "The service's list shifts from page to page, so hits may be missing or repeated.");

  private static final Diagnostic CUT_SHORT =
      Code.PARTIAL_RESULT.with(
          null, "The service's list ends well before its total, so hits are missing.");

  private final Paging paging;
  private final Scan.Route route;

  /** The offsets of the records that can be known again, by their digests. */
  private final Map<Long, Long> offsets = new HashMap<>();

  private long lastTotal;

  /** How many records the totals that are not exact have promised at least. */
  private long promised;

  WholeList(Paging paging, Scan.Route route) {
    this.paging = paging;
    this.route = route;
  }

  @Override
  public void fetch(Fetch fetch, Consumer<Batch> reader) {
    if (fetch.cursor() == null) {
      offsets.clear();
      lastTotal = 0;
      promised = 0;
    }
    route.fetch(
        fetch,
        batch -> {
          Batch.Listed page = (Batch.Listed) batch;
          List<Diagnostic> notes = new ArrayList<>(page.diagnostics());
          boolean hasShrunk = hasShrunk(fetch, page);
          if (repeatsARecord(fetch, page) || hasShrunk) {
            notes.add(SHIFTED);
          }
          if (endsTooSoon(fetch, page)) {
            notes.add(CUT_SHORT);
          }
          reader.accept(new Batch.Listed(page.candidates(), page.hasMore(), page.total(), notes));
        });
  }

  /** Two records without an id may look alike, so of those it takes a run to tell. */
  private boolean repeatsARecord(Fetch fetch, Batch.Listed page) {
    boolean repeats = false;
    int run = 0;
    long last = -1;
    long offset = fetch.offset();
    for (Candidate candidate : page.candidates()) {
      Identity identity = Identity.of(candidate);
      boolean hasId = !identity.id().isEmpty();
      if (hasId || (identity.link().isPresent() && !isListing(fetch))) {
        long first = offsets.getOrDefault(identity.digest(), offset);
        run = first >= fetch.offset() ? 0 : first == last + 1 ? run + 1 : 1;
        last = first;
        repeats |= run > (hasId ? 0 : FEW);
        if (offsets.size() < MOST_REMEMBERED) {
          offsets.putIfAbsent(identity.digest(), offset);
        }
      }
      offset++;
    }
    return repeats;
  }

  private static boolean isListing(Fetch fetch) {
    return fetch.search().query() instanceof Query.AllRecords;
  }

  /** Where pages go by position, a record that is deleted before one pulls another out of it. */
  private boolean hasShrunk(Fetch fetch, Batch.Listed page) {
    long before = lastTotal;
    lastTotal = page.total().filter(Count::isExact).map(Count::value).orElse(before);
    return lastTotal < before
        && isListing(fetch)
        && paging.way(fetch.search(), fetch.deadline()) != Paging.Way.BY_CURSOR;
  }

  /**
   * A search then counts a minimum, but a snapshot would pass for whole. A guess may be off by a
   * tenth.
   */
  private boolean endsTooSoon(Fetch fetch, Batch.Listed page) {
    page.total()
        .filter(total -> !total.isExact())
        .ifPresent(
            total ->
                promised =
                    Math.max(
                        promised,
                        total.precision() == Count.Precision.MINIMUM
                            ? total.value()
                            : total.value() * 9 / 10));
    return !page.hasMore()
        && isListing(fetch)
        && fetch.offset() + page.candidates().size() < promised;
  }
}
