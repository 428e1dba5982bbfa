package org.fcsgateway.server.cli;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.derived.DerivedResources;
import org.fcsgateway.server.federation.Federation;

/** Reports on the resources that come from the data. */
record DerivedCheck(Federation federation, CheckReport report) {
  private static final int MOST_SEARCHED = 20;

  /** Gives the resources to search: all that are configured or imported, and some of these. */
  List<Resource> run(long seed) {
    DerivedResources derived = federation.derived();
    derived
        .await()
        .forEach(
            (pid, cause) ->
                report.fail(
                    "resource " + pid,
                    "has no list of values for \"for-each\"",
                    "That is since " + cause));
    derived
        .findings()
        .forEach(
            (subject, lines) ->
                report.warn(
                    subject,
                    "has data that makes no proper resource",
                    lines.toArray(String[]::new)));
    List<Resource> all = federation.catalogue().roots().stream().flatMap(Resource::tree).toList();
    List<String> fromData =
        all.stream()
            .filter(resource -> derived.configured().find(resource.pid()).isEmpty())
            .filter(
                resource ->
                    federation.backends(List.of(resource)).stream()
                        .noneMatch(RunningBackend::listsResources))
            .map(Resource::pid)
            .collect(Collectors.toCollection(ArrayList::new));
    if (!fromData.isEmpty()) {
      report.ok(
          "resources",
          fromData.size()
              + " come from the data"
              + (fromData.size() > MOST_SEARCHED
                  ? ", of which " + MOST_SEARCHED + " are searched"
                  : ""));
    }
    Collections.shuffle(fromData, new Random(seed));
    Set<String> skipped =
        Set.copyOf(fromData.subList(Math.min(MOST_SEARCHED, fromData.size()), fromData.size()));
    return all.stream().filter(resource -> !skipped.contains(resource.pid())).toList();
  }
}
