package org.fcsgateway.server.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.imports.RegistryFollower;

/**
 * The rows of {@code check} for a registry. Its endpoints belong to others, so each gets one search
 * and no audit, and one that is down is only a warning.
 */
record RegistryCheck(RegistryFollower registry, Catalogue catalogue, CheckReport report) {
  private static final String PART = "registry";

  void run() {
    RegistryFollower.Status status = registry.status();
    status
        .trouble()
        .ifPresentOrElse(
            trouble ->
                report.fail(
                    PART,
                    "gives no endpoints",
                    trouble + "\n    Check its address, and that this machine can reach it."),
            () -> report.ok(PART, "gives " + several(registry.backends().size(), "endpoint")));
    status.warnings().forEach(warning -> report.warn(PART, "is not taken whole", warning));
    Map<RunningBackend, CompletableFuture<Optional<String>>> troubles = new LinkedHashMap<>();
    registry.backends().forEach(running -> troubles.put(running, troubleOf(running)));
    troubles.forEach((running, trouble) -> check(running, trouble.join()));
    if (!troubles.isEmpty()
        && troubles.values().stream().allMatch(trouble -> trouble.join().isPresent())) {
      report.fail(
          PART,
          "has no endpoint that answers",
          "Check that this machine can reach them, perhaps through a proxy.");
    }
  }

  private CompletableFuture<Optional<String>> troubleOf(RunningBackend running) {
    Optional<String> known = registry.troubleOf(running);
    return known.isPresent()
        ? CompletableFuture.completedFuture(known)
        : running
            .isUp()
            .thenApply(isUp -> isUp ? Optional.empty() : Optional.of(running.lastFailure()));
  }

  private void check(RunningBackend running, Optional<String> trouble) {
    String part = "backend " + running.name();
    long resources = catalogue.resourcesOf(running.name()).size();
    if (trouble.isPresent()) {
      report.warn(part, "does not answer", trouble.get());
    } else if (resources == 0) {
      report.warn(part, "is never searched", "Other backends have resources with the same PIDs.");
    } else {
      report.ok(part, "answers, with " + several(resources, "resource"));
    }
  }

  private static String several(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }
}
