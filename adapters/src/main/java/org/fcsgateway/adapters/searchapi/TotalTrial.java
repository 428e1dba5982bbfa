package org.fcsgateway.adapters.searchapi;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.adapters.searchapi.form.SearchForm;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fetch;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Tells a total from a number that counts its own page, as a member named "count" often does. That
 * would end each list after its first page, and call the count exact.
 */
final class TotalTrial {
  private static final Logger LOG = LoggerFactory.getLogger(TotalTrial.class);

  /** With {@code match: backend}, a shorter page than this is not worth a second call. */
  private static final int USUAL_PAGE = 10;

  private final String backend;
  private final int shortestDoubted;
  private final Learnt<SearchForm, Boolean> countsAll = new Learnt<>(Learnt.LONG);
  private final Learnt<SearchForm, Integer> longestWhole = new Learnt<>(Learnt.LONG);

  TotalTrial(BackendSettings settings) {
    backend = settings.name();
    shortestDoubted = settings.match() == BackendSettings.Match.EXACT ? 1 : USUAL_PAGE;
  }

  /** Takes a call that tells whether other records follow the page. */
  boolean holds(Count total, ApiPage page, Fetch fetch, BooleanSupplier othersFollow) {
    int length = page.records().size();
    if ((length == 0 && fetch.offset() == 0) || !total.isExact()) {
      return true;
    }
    Optional<Boolean> known = countsAll.find(page.form());
    if (total.value() != length) {
      if (total.value() > Math.max(length, fetch.size()) && !known.orElse(false)) {
        countsAll.put(page.form(), true);
      }
      return true;
    }
    if (known.isPresent()) {
      return known.get();
    }
    if (fetch.offset() > 0) {
      return false;
    }
    int longest = longestWhole.find(page.form()).orElse(shortestDoubted);
    if (length < Math.min(longest, fetch.size())) {
      return true;
    }
    if (!othersFollow.getAsBoolean()) {
      longestWhole.put(page.form(), Math.max(longest, length));
      return true;
    }
    countsAll.put(page.form(), false);
    LOG.warn(
        "Backend \"{}\": \"total\", {}, counts only the records of its page, so counts are a minimum. Give the path to the count of all, or none.",
        backend,
        page.form().total().orElseThrow());
    return false;
  }
}
