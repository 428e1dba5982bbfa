package org.fcsgateway.server.walk;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.scan.Doubts;
import org.fcsgateway.server.backends.RestrictedFilter;
import org.fcsgateway.server.backends.RunningBackend;

/** One search of one backend, with all that keeps hits out of it. */
public record Subject(
    RunningBackend running, Search search, RestrictedFilter restricted, Sieve sieve) {
  /** The same in a part of the backend. */
  public Subject within(List<Filter> scope) {
    return new Subject(
        running,
        new Search(
            search.query(), scope, search.sort(), search.facets(), search.views(), search.values()),
        restricted,
        sieve);
  }

  /** The search as a walk asks for it: unsorted, and for records that have some further fields. */
  Search asked(Collection<String> fields) {
    Map<String, Integer> shown = new HashMap<>();
    Stream.of(
            fields.stream(),
            sieve.fields(),
            search.facets().keySet().stream(),
            search.sort().stream().map(SortKey::name))
        .flatMap(some -> some)
        .forEach(field -> shown.put(field, 1));
    return new Search(
        search.query(), search.scope(), List.of(), shown, search.views(), search.values());
  }

  /** Whether a comparison may meet values that it cannot read. */
  boolean mayDoubt() {
    return Stream.concat(Stream.of(search.query()), sieve.onRecords().stream())
        .anyMatch(query -> new Doubts(query, running.layers()).mayArise());
  }
}
