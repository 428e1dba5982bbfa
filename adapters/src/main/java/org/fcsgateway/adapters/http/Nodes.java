package org.fcsgateway.adapters.http;

import java.net.URI;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The addresses of one service. Calls stay with a node until it fails. */
public final class Nodes {
  private static final Logger LOG = LoggerFactory.getLogger(Nodes.class);

  private final List<URI> all;
  private final String backend;
  private final AtomicInteger preferred = new AtomicInteger();

  /** Takes how the log calls the backend. */
  Nodes(List<URI> all, String backend) {
    this.all = all;
    this.backend = backend;
  }

  /** One request's way from node to node. */
  final class Attempt {
    private final int first = preferred.get();
    private int failures;

    URI node() {
      return all.get(index());
    }

    private int index() {
      return (first + failures) % all.size();
    }

    /** Moves on to the next node, unless each has failed or the time is up. */
    boolean movesOn(Exception failure, Deadline deadline) {
      // Of several calls that fail on one node, only the first changes the preference.
      preferred.compareAndSet(index(), (index() + 1) % all.size());
      if (++failures == all.size() || deadline.isOver()) {
        return false;
      }
      LOG.warn("The {} tries its next node: {}", backend, BackendFailure.describe(failure));
      return true;
    }
  }

  Attempt attempt() {
    return new Attempt();
  }
}
