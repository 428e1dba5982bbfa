package org.fcsgateway.adapters.fcs;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Resource;

/** Turns the resources of a search into the PIDs that the other endpoint is sent. */
final class Contexts {
  /** The field of a filter that names the endpoint's resources. */
  static final String PID = "pid";

  private Contexts() {}

  /**
   * A resource stands for what its own filter names, or else for the endpoint's resource with its
   * PID, or else for what its parent does. The endpoint may not have been reached yet, so the PIDs
   * to try are kept as the filter's clauses.
   */
  static Filter scope(List<Resource> lineage) {
    List<String> toTry = new ArrayList<>();
    for (int i = 0; i < lineage.size(); i++) {
      Filter filter = lineage.get(i).filter();
      if (!filter.equals(i + 1 < lineage.size() ? lineage.get(i + 1).filter() : Filter.NONE)) {
        return new Filter(Map.of(PID, named(filter)), toTry);
      }
      toTry.add(lineage.get(i).pid());
    }
    return new Filter(Map.of(), toTry);
  }

  /** A filter that is a line of text names PIDs too. There a child's replaces its parent's. */
  static List<String> named(Filter filter) {
    List<String> clauses = filter.clauses();
    return clauses.isEmpty()
        ? filter.values().getOrDefault(PID, List.of())
        : List.of(clauses.get(clauses.size() - 1).split("\\s*,\\s*"));
  }

  static Filter of(String pid) {
    return new Filter(Map.of(PID, List.of(pid)), List.of());
  }

  /** The PIDs that one {@link #scope} stands for. Empty for the whole endpoint. */
  static List<String> meant(Filter scope, Upstream upstream) {
    return scope.clauses().stream()
        .flatMap(pid -> upstream.find(pid).stream())
        .findFirst()
        .map(List::of)
        .orElse(scope.values().getOrDefault(PID, List.of()));
  }

  /** Empty for the whole endpoint. */
  static Set<String> pids(List<Filter> scope, Upstream upstream) {
    Set<String> pids = new LinkedHashSet<>();
    for (Filter filter : scope) {
      List<String> named = meant(filter, upstream);
      if (named.isEmpty()) {
        return Set.of();
      }
      named.forEach(pid -> pids.add(upstream.find(pid).orElse(pid)));
    }
    return upstream.isWhole()
            && upstream.resources().stream().map(Resource::pid).allMatch(pids::contains)
        ? Set.of()
        : pids;
  }
}
