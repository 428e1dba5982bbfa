package org.fcsgateway.server.access;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;

/**
 * What a caller may not search, and why. It is equal for all who get the same answers, and names
 * nobody.
 */
public record Access(ClosedResources closed, Code code, String reason) {
  public static final Access ALL = new Access(ClosedResources.NONE, Code.AUTHENTICATION, "");

  /** In the message. The diagnostic's details have all. */
  private static final int MOST_NAMED = 10;

  public boolean allows(Resource resource) {
    return !closed.pids().contains(resource.pid());
  }

  /** Names what is left out of some resources, if anything is. */
  public Optional<Diagnostic> leftOutOf(Collection<Resource> resources) {
    Set<String> pids = new LinkedHashSet<>();
    if (!closed.pids().isEmpty() || !closed.partly().isEmpty()) {
      addTopmostClosed(resources, pids);
    }
    return pids.isEmpty()
        ? Optional.empty()
        : Optional.of(
            code.with(
                String.join(",", pids),
                reason
                    + (Collections.disjoint(pids, closed.partly())
                        ? ", so these restricted resources were not searched: "
                        : ", so the restricted records of these resources were not searched: ")
                    + pids.stream().limit(MOST_NAMED).collect(joining(", "))
                    + (pids.size() > MOST_NAMED
                        ? " and " + (pids.size() - MOST_NAMED) + " more"
                        : "")
                    + "."));
  }

  private void addTopmostClosed(Collection<Resource> resources, Set<String> pids) {
    for (Resource resource : resources) {
      if (!allows(resource) || closed.partly().contains(resource.pid())) {
        pids.add(resource.pid());
      }
      if (allows(resource)) {
        addTopmostClosed(resource.children(), pids);
      }
    }
  }
}
