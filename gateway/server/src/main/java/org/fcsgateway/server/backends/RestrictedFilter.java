package org.fcsgateway.server.backends;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.paging.MappedBatch;

/**
 * Keeps the records of the resources that a caller may not search out of one backend's answers. The
 * backend is asked to leave them out, and each record that it sends all the same is checked here.
 */
public final class RestrictedFilter {
  private final RunningBackend running;

  /** Those of the closed resources, joined into sets of values. */
  private final List<Filter> closed;

  private final Optional<Predicate<Fields>> lastCheck;
  private final boolean isCheckable;

  RestrictedFilter(RunningBackend running, Catalogue catalogue, Predicate<Resource> isClosed) {
    this.running = running;
    List<Filter> filters =
        catalogue.resourcesOf(running.name()).stream()
            .filter(isClosed)
            // A child is a part of its parent.
            .filter(
                resource ->
                    catalogue
                        .lineage(resource)
                        .skip(1)
                        .noneMatch(
                            above ->
                                isClosed.test(above) && running.name().equals(above.backend())))
            .map(resource -> running.scope(resource, catalogue))
            .toList();
    closed = filters.contains(Filter.NONE) ? List.of(Filter.NONE) : Filter.union(filters);
    List<Predicate<Fields>> tests =
        closed.stream().flatMap(filter -> running.backend().membership(filter).stream()).toList();
    isCheckable = tests.size() == closed.size();
    lastCheck = closed.isEmpty() ? Optional.empty() : Optional.of(record -> isOpen(record, tests));
  }

  private boolean isOpen(Fields record, List<Predicate<Fields>> tests) {
    for (Predicate<Fields> isClosed : tests) {
      if (isClosed.test(record)) {
        return false;
      }
    }
    // What stands in place of a record has no fields to go by.
    return isCheckable && record.surrogate().isEmpty();
  }

  /** Whether a record's own fields show that it is open. Empty if the backend has no closed one. */
  public Optional<Predicate<Fields>> lastCheck() {
    return lastCheck;
  }

  /** The part of the backend that some resources stand for, without all that is closed. */
  public List<Filter> scope(List<Resource> resources, Catalogue catalogue) {
    List<Filter> open =
        Filter.union(
            resources.stream().map(resource -> running.scope(resource, catalogue)).toList());
    if (closed.isEmpty()) {
      return open;
    }
    return (open.isEmpty() ? List.of(Filter.NONE) : open)
        .stream()
            .map(
                filter ->
                    without(filter)
                        .filter(any -> isCheckable)
                        .orElseThrow(
                            () ->
                                Code.NOT_AUTHORISED.refusal(
                                    null,
                                    "It cannot be searched apart from a restricted resource.")))
            .toList();
  }

  /** Empty if the backend cannot leave the closed records out of a part of it. */
  Optional<Filter> without(Filter part) {
    // A centre's own route may not know that a filter can leave records out.
    if (!closed.isEmpty() && running.settings().section().has(BackendSettings.ROUTE)) {
      return Optional.empty();
    }
    Optional<Filter> rest = Optional.of(part);
    for (Filter filter : closed) {
      rest = rest.flatMap(own -> running.backend().without(own, filter));
    }
    return rest;
  }

  /** A route whose closed records keep nothing but their places. */
  Scan.Route around(Scan.Route route) {
    return lastCheck
        .<Scan.Route>map(
            isOpen ->
                (fetch, reader) ->
                    route.fetch(
                        fetch,
                        batch ->
                            reader.accept(
                                MappedBatch.of(
                                    batch,
                                    record ->
                                        isOpen.test(record.fields())
                                            ? record
                                            : record.withheld()))))
        .orElse(route);
  }
}
