package org.fcsgateway.server.access;

import java.util.Set;

/**
 * What some callers may not search. A catalogue has one object for each such set, so comparing two
 * costs nothing, however many resources they hold.
 */
public final class ClosedResources {
  static final ClosedResources NONE = new ClosedResources(Set.of(), Set.of(), Set.of());

  private final Set<Restriction> unmet;
  private final Set<String> pids;
  private final Set<String> partly;

  ClosedResources(Set<Restriction> unmet, Set<String> pids, Set<String> partly) {
    this.unmet = unmet;
    this.pids = pids;
    this.partly = partly;
  }

  /** The restrictions that keep these callers out. */
  public Set<Restriction> unmet() {
    return unmet;
  }

  /** With each, all below it. */
  public Set<String> pids() {
    return pids;
  }

  /** The resources that have closed records outside their children. */
  Set<String> partly() {
    return partly;
  }
}
