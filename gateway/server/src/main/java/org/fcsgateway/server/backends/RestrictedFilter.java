package org.fcsgateway.server.backends;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.server.access.RecordRule;
import org.fcsgateway.server.access.Restriction;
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

  /** Thousands of resources take a while to join. By the very list, which a catalogue keeps. */
  private final Cache<List<Resource>, List<Filter>> scopes =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

  /** A request may name thousands. By the very resource. */
  private final Cache<Resource, Filter> parts =
      Caffeine.newBuilder().weakKeys().executor(Runnable::run).build();

  /** Takes which restrictions keep the caller out. */
  public RestrictedFilter(
      RunningBackend running, Catalogue catalogue, Predicate<Restriction> isUnmet) {
    this(running, catalogue, isUnmet, Set.of());
  }

  /** The same with the PIDs of further resources that are closed. */
  public RestrictedFilter(
      RunningBackend running,
      Catalogue catalogue,
      Predicate<Restriction> isUnmet,
      Set<String> further) {
    this.running = running;
    Predicate<Resource> isClosed =
        resource ->
            further.contains(resource.pid()) || isUnmet.test(catalogue.restrictions().of(resource));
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
            .collect(Collectors.toCollection(ArrayList::new));
    List<RecordRule> rules =
        catalogue.restrictions().rulesOf(running.name()).stream()
            .filter(rule -> rule.kinds().stream().anyMatch(isUnmet))
            .toList();
    for (RecordRule rule : rules) {
      rule.parts()
          .forEach(
              (part, restriction) -> {
                if (isUnmet.test(restriction)) {
                  filters.add(part);
                }
              });
    }
    closed = filters.contains(Filter.NONE) ? List.of(Filter.NONE) : Filter.union(filters);
    List<Predicate<Fields>> tests =
        closed.stream()
            .flatMap(filter -> running.backend().membership(filter).stream())
            .collect(Collectors.toCollection(ArrayList::new));
    isCheckable = tests.size() == closed.size();
    rules.forEach(rule -> tests.add(record -> isUnmet.test(rule.test().apply(record))));
    lastCheck =
        closed.isEmpty() && rules.isEmpty()
            ? Optional.empty()
            : Optional.of(record -> isOpen(record, tests));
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
    return resources.size() < 10
        ? scopeAnew(resources, catalogue)
        : scopes.get(resources, absent -> scopeAnew(resources, catalogue));
  }

  private List<Filter> scopeAnew(List<Resource> resources, Catalogue catalogue) {
    List<Filter> open =
        Filter.union(
            resources.stream()
                .map(resource -> parts.get(resource, absent -> running.scope(resource, catalogue)))
                .toList());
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
  public Scan.Route around(Scan.Route route) {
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
