package org.fcsgateway.server.paging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.scan.Scan;

/**
 * Holds the page that ends a service's list against the total of its first page. Past a limit of
 * their own, many services lower their total to 0 or leave it out. For one reader of the pages.
 */
final class AnnouncedTotals {
  private static final Count NOTHING = Count.minimum(0);

  private final Scan.Route route;

  /** The highest total that a search's pages have given. */
  private final Map<Search, Long> highest = new HashMap<>();

  AnnouncedTotals(Scan.Route route) {
    this.route = route;
  }

  void note(Fetch fetch, Batch.Listed page) {
    if (!page.candidates().isEmpty()) {
      highest.merge(fetch.search(), total(page).value(), Math::max);
    }
  }

  boolean mayEndEarly(Fetch fetch, Batch.Listed page) {
    if (page.hasMore() || fetch.offset() == 0) {
      return false;
    }
    long own = total(page).value();
    Long earlier = highest.get(fetch.search());
    if (page.candidates().isEmpty() && own == 0) {
      return earlier == null || earlier > 0;
    }
    return earlier != null && earlier > Math.max(own, fetch.offset() + page.candidates().size());
  }

  /**
   * Asks for the first page anew, since the data may have changed. Where that still counts further,
   * the page announces more, so that a scan says that it has not had them.
   */
  Batch.Listed settled(Fetch fetch, Batch.Listed page) {
    if (!mayEndEarly(fetch, page)) {
      return page;
    }
    long own = total(page).value();
    boolean isEmpty = page.candidates().isEmpty();
    long end = fetch.offset() + page.candidates().size();
    long earlier = highest.getOrDefault(fetch.search(), Long.MAX_VALUE);
    if (earlier <= end) {
      // The list may well end here, but not with the total of this page.
      return with(page, false, NOTHING);
    }
    Optional<Count> asked = ask(fetch, 0).map(AnnouncedTotals::total);
    Count first = asked.orElseGet(() -> Count.minimum(highest.getOrDefault(fetch.search(), 0L)));
    asked.ifPresent(total -> highest.put(fetch.search(), total.value()));
    if (asked.isPresent() && first.value() <= own) {
      return page;
    }
    if (first.precision() == Count.Precision.ESTIMATE) {
      return isEmpty && own < end ? with(page, false, first) : page;
    }
    if (first.value() <= end) {
      return with(page, false, isEmpty ? NOTHING : Count.minimum(end));
    }
    boolean reachesHere =
        !isEmpty
            || ask(fetch, end - 1).filter(before -> !before.candidates().isEmpty()).isPresent();
    return with(page, true, reachesHere ? Count.minimum(end) : NOTHING);
  }

  /** Empty if the service fails, which must not cost the page that is being settled. */
  private Optional<Batch.Listed> ask(Fetch fetch, long offset) {
    List<Batch.Listed> answers = new ArrayList<>();
    try {
      route.fetch(
          new Fetch(fetch.search(), offset, 1, null, fetch.deadline()),
          batch -> {
            if (batch instanceof Batch.Listed page) {
              answers.add(page);
            }
          });
    } catch (BackendFailure | Refusal e) {
      fetch.deadline().check();
    }
    return answers.stream().findFirst();
  }

  private static Batch.Listed with(Batch.Listed page, boolean hasMore, Count total) {
    return new Batch.Listed(
        page.candidates(), hasMore, Optional.of(total), page.diagnostics(), page.facets());
  }

  private static Count total(Batch page) {
    return page.total().orElse(NOTHING);
  }
}
