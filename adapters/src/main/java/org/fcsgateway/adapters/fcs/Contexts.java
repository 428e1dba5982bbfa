package org.fcsgateway.adapters.fcs;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;

/** Turns the resources of a search into the PIDs that the other endpoint is sent. */
final class Contexts {
  /** The field of a filter that names the endpoint's resources. */
  static final String PID = "pid";

  /** A configured PID, which narrows the search only if the endpoint has it too. */
  private static final String OWN = "own";

  private Contexts() {}

  static Filter scope(Resource resource) {
    return resource.filter().isNone()
        ? of(OWN, List.of(resource.pid()))
        : of(PID, named(resource.filter()));
  }

  /** A filter that is a line of text names PIDs too. There a child's replaces its parent's. */
  static List<String> named(Filter filter) {
    List<String> clauses = filter.clauses();
    return clauses.isEmpty()
        ? filter.values().getOrDefault(PID, List.of())
        : List.of(clauses.get(clauses.size() - 1).split("\\s*,\\s*"));
  }

  static Filter of(String field, List<String> pids) {
    return new Filter(Map.of(field, pids), List.of());
  }

  /** Empty for the whole endpoint. */
  static Set<String> pids(List<Filter> scope, Upstream upstream) {
    Set<String> pids = new LinkedHashSet<>();
    for (Filter filter : scope) {
      filter
          .values()
          .getOrDefault(PID, List.of())
          .forEach(pid -> pids.add(upstream.find(pid).orElse(pid)));
      for (String own : filter.values().getOrDefault(OWN, List.of())) {
        Optional<String> shared = upstream.find(own);
        if (shared.isEmpty()) {
          return Set.of();
        }
        pids.add(shared.get());
      }
    }
    return upstream.resources().stream().map(Resource::pid).allMatch(pids::contains)
        ? Set.of()
        : pids;
  }
}
