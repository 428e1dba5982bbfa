package org.fcsgateway.server.http;

import java.util.concurrent.atomic.AtomicInteger;
import org.fcsgateway.server.audit.BackgroundAudit;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.sru.explain.EndpointDescription;

/**
 * One reading of the configuration. It closes when it has been replaced and its last request has
 * left.
 */
final class Generation {
  final Federation federation;
  final Health health;
  private final BackgroundAudit audit;

  /** The gateway itself counts as one for as long as this is its configuration. */
  private final AtomicInteger users = new AtomicInteger(1);

  Generation(Federation federation) {
    this.federation = federation;
    EndpointDescription.prepare(federation);
    health = new Health(federation);
    audit = new BackgroundAudit(federation);
  }

  /** False if it has closed. */
  boolean enter() {
    return users.getAndUpdate(count -> count == 0 ? 0 : count + 1) > 0;
  }

  void leave() {
    if (users.decrementAndGet() == 0) {
      // The last request may be on one of the threads that closing interrupts.
      new Thread(this::close, "retire").start();
    }
  }

  void startBackgroundWork(boolean renewsSnapshots) {
    federation.keepSnapshots(renewsSnapshots);
    audit.start();
  }

  void close() {
    audit.close();
    federation.close();
  }
}
