package org.fcsgateway.server.paging;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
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
 * the data makes it do. Some records then come twice, and others never.
 */
final class Shifts implements Scan.Route {
  private static final int MOST_REMEMBERED = 100_000;
  private static final Diagnostic SHIFTED =
      Code.PARTIAL_RESULT.with(
          null, "The service's list shifts from page to page, so hits may be missing or repeated.");

  private final Paging paging;
  private final Scan.Route route;

  /** The offsets of the records that have an id, by their digests. */
  private final Map<Long, Long> offsets = new HashMap<>();

  private long lastTotal;

  Shifts(Paging paging, Scan.Route route) {
    this.paging = paging;
    this.route = route;
  }

  @Override
  public void fetch(Fetch fetch, Consumer<Batch> reader) {
    if (fetch.cursor() == null) {
      offsets.clear();
      lastTotal = 0;
    }
    route.fetch(
        fetch,
        batch -> {
          Batch.Listed page = (Batch.Listed) batch;
          boolean hasShrunk = hasShrunk(fetch, page);
          reader.accept(
              !repeatsARecord(fetch, page) && !hasShrunk
                  ? page
                  : new Batch.Listed(
                      page.candidates(),
                      page.hasMore(),
                      page.total(),
                      Stream.concat(page.diagnostics().stream(), Stream.of(SHIFTED)).toList()));
        });
  }

  private boolean repeatsARecord(Fetch fetch, Batch.Listed page) {
    boolean repeats = false;
    long offset = fetch.offset();
    for (Candidate candidate : page.candidates()) {
      Identity identity = Identity.of(candidate);
      if (!identity.id().isEmpty()) {
        repeats |= offsets.getOrDefault(identity.digest(), offset) < fetch.offset();
        if (offsets.size() < MOST_REMEMBERED) {
          offsets.putIfAbsent(identity.digest(), offset);
        }
      }
      offset++;
    }
    return repeats;
  }

  /** Where pages go by position, a record that is deleted before one pulls another out of it. */
  private boolean hasShrunk(Fetch fetch, Batch.Listed page) {
    long before = lastTotal;
    lastTotal = page.total().filter(Count::isExact).map(Count::value).orElse(before);
    return lastTotal < before
        && fetch.search().query() instanceof Query.AllRecords
        && paging.way(fetch.search(), fetch.deadline()) != Paging.Way.BY_CURSOR;
  }
}
