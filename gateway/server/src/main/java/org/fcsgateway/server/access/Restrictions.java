package org.fcsgateway.server.access;

import static java.util.Objects.requireNonNull;

import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Code;

/**
 * The one place where access is decided.
 *
 * @param byPid each restricted resource's own restriction, joined with those of its ancestors
 */
public record Restrictions(Map<String, Restriction> byPid) {
  public Restriction of(Resource resource) {
    return byPid.getOrDefault(resource.pid(), Restriction.NONE);
  }

  public Access accessOf(Caller caller) {
    Set<String> closed =
        byPid.keySet().stream()
            .filter(pid -> !requireNonNull(byPid.get(pid)).admits(caller))
            .collect(Collectors.toSet());
    if (closed.isEmpty()) {
      return Access.ALL;
    }
    if (caller instanceof Caller.Anonymous anonymous) {
      return new Access(closed, Code.AUTHENTICATION, anonymous.reason());
    }
    return caller instanceof Caller.User user && user.name().isPresent()
        ? new Access(closed, Code.NOT_AUTHORISED, "This user has not been given access")
        : new Access(closed, Code.AUTHENTICATION, "The token names no user");
  }
}
