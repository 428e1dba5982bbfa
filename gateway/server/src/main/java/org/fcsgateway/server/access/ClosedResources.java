package org.fcsgateway.server.access;

import java.util.Set;

/**
 * The resources that some callers may not search. A configuration has one object for each such set,
 * so comparing two costs nothing, however many resources they hold.
 */
public final class ClosedResources {
  static final ClosedResources NONE = new ClosedResources(Set.of());

  private final Set<String> pids;

  ClosedResources(Set<String> pids) {
    this.pids = pids;
  }

  /** With each, all below it. */
  public Set<String> pids() {
    return pids;
  }
}
