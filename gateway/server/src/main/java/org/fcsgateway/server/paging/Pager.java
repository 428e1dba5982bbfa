package org.fcsgateway.server.paging;

import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.Paging;
import org.fcsgateway.core.scan.Scan;

/**
 * Makes one backend's pages into a list that can be read from any offset, with each record once or
 * a diagnostic. A backend with a protocol for paging has its pages checked. For one that declares
 * its {@link Paging}, the pager also chooses what to ask.
 */
public final class Pager {
  private final Backend backend;
  private final boolean isExact;
  private final CheckedPages checks;

  /** Takes whether the matcher reads each candidate. */
  public Pager(Backend backend, boolean isExact) {
    this.backend = backend;
    this.isExact = isExact;
    checks = new CheckedPages(backend.paging());
  }

  /** A route for one reader. */
  public Scan.Route forSearch(Scan.Route route) {
    return backend
        .paging()
        .map(paging -> turned(paging, route))
        .orElseGet(
            () -> backend.abilities().contains(Ability.TRUE_PAGES) ? route : checks.around(route));
  }

  /** The same for a reader of all hits, who takes nothing on trust from earlier searches. */
  public Scan.Route forWalk(Scan.Route route) {
    return new Pager(backend, isExact).forSearch(route);
  }

  /**
   * The same for all records. A backend's own cursor holds while they change, and needs no check.
   */
  public Scan.Route forListing(Scan.Route route) {
    return backend.paging().map(paging -> turned(paging, route)).orElse(route);
  }

  private Scan.Route turned(Paging paging, Scan.Route route) {
    Scan.Route list =
        new ScopeParts(paging, new WholeList(paging, checks.around(new Stretches(paging, route))));
    return !isExact
        ? list
        : (fetch, reader) ->
            list.fetch(
                fetch,
                batch ->
                    reader.accept(
                        new MappedBatch(
                            batch,
                            candidate ->
                                candidate.isWithheld()
                                    ? candidate
                                    : paging.completed(
                                        candidate, fetch.search(), fetch.deadline()))));
  }
}
