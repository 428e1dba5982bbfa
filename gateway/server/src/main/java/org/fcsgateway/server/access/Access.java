package org.fcsgateway.server.access;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;

/**
 * What a caller may not search, and why. It is equal for all who get the same answers, and names
 * nobody.
 *
 * @param closed PIDs, each with all below it
 */
public record Access(Set<String> closed, Code code, String reason) {
  public static final Access ALL = new Access(Set.of(), Code.AUTHENTICATION, "");

  public boolean allows(Resource resource) {
    return !closed.contains(resource.pid());
  }

  /** Names what is left out of some resources, if anything is. */
  public Optional<Diagnostic> leftOutOf(Collection<Resource> resources) {
    String pids =
        closed.isEmpty()
            ? ""
            : resources.stream()
                .flatMap(this::topmostClosed)
                .map(Resource::pid)
                .distinct()
                .collect(joining(","));
    return pids.isEmpty()
        ? Optional.empty()
        : Optional.of(
            code.with(
                pids,
                reason
                    + ", so these restricted resources were not searched: "
                    + pids.replace(",", ", ")
                    + "."));
  }

  private Stream<Resource> topmostClosed(Resource resource) {
    return allows(resource)
        ? resource.children().stream().flatMap(this::topmostClosed)
        : Stream.of(resource);
  }
}
