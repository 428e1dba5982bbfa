package org.fcsgateway.server.cli;

import static java.util.stream.Collectors.joining;

import java.util.List;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.server.access.Restriction;
import org.fcsgateway.server.access.Restrictions;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.federation.Federation;

/**
 * Warns where CLARIN's Aggregator, which shows less than a response says, would mislead its users.
 */
record AggregatorCheck(Federation federation, CheckReport report) {
  private static final int MOST_NAMED = 5;

  /** It shows each count as if it were exact. */
  void onCount(Resource resource, String query, Found found) {
    if (!found.precision().equals("exact") && found.count() > 0 && found.diagnostics().isEmpty()) {
      List<RunningBackend> backends = federation.backends(List.of(resource));
      report.warn(
          "resource " + resource.pid(),
          "has no exact count for " + query,
          "CLARIN's Aggregator shows an estimate or a minimum as if it were exact. "
              + (backends.stream().anyMatch(running -> running.backend().listing().isPresent())
                  ? "Add \"snapshot: true\" to its backend, which counts each search exactly."
                  : backends.stream().anyMatch(RunningBackend::isExact)
                      ? "Raise its backend's \"count-limit\", or say so in the resource's description."
                      : "Say so in the resource's description."));
    }
  }

  /**
   * It sends a token, and the user's name in it, only as far as the chosen resource asks for them.
   */
  void onRestrictions(Resource resource) {
    Restrictions restrictions = federation.restrictions();
    Restriction.Level own = restrictions.of(resource).level();
    List<String> stricter =
        resource.children().stream()
            .filter(child -> restrictions.of(child).level().compareTo(own) > 0)
            .map(Resource::pid)
            .toList();
    if (!stricter.isEmpty()) {
      report.warn(
          "resource " + resource.pid(),
          "asks for less than "
              + stricter.stream().limit(MOST_NAMED).collect(joining(", "))
              + (stricter.size() > MOST_NAMED
                  ? " and " + (stricter.size() - MOST_NAMED) + " more"
                  : "")
              + " below it",
          "CLARIN's Aggregator sends only the token that the chosen resource itself asks for, and hides the diagnostic. So those who choose the parent get no hits from a stricter child, even if they have the right. List that beside its parent, or say so in the parent's description.");
    }
  }
}
