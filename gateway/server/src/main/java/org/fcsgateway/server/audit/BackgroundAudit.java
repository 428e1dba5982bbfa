package org.fcsgateway.server.audit;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.load.Threads;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Audits each backend with {@code match: exact} briefly while the gateway serves, and again each
 * day. One that fails has its counts sent as a minimum.
 */
public final class BackgroundAudit implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(BackgroundAudit.class);
  private static final int PROBES = 36;
  private static final Duration PATIENCE = Duration.ofMinutes(2);

  /** The first searches of users go before it. */
  private static final Duration AFTER_START = Duration.ofSeconds(3);

  private static final Duration AFTER_FAILURE = Duration.ofMinutes(1);
  private static final Duration BETWEEN_AUDITS = Duration.ofDays(1);

  private final Federation federation;
  private final Set<RunningBackend> restrictionsAudited = new HashSet<>();
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(Threads.daemons("audit"));

  public BackgroundAudit(Federation federation) {
    this.federation = federation;
  }

  public void start() {
    federation.backends().stream()
        .filter(
            running -> running.isExact() && running.settings().section().get(BackendSettings.AUDIT))
        .forEach(running -> plan(running, AFTER_START));
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Each audit logs its own result.
  private synchronized void plan(RunningBackend running, Duration pause) {
    if (!clock.isShutdown()) {
      clock.schedule(
          () -> plan(running, audit(running) ? BETWEEN_AUDITS : AFTER_FAILURE),
          pause.toMillis(),
          TimeUnit.MILLISECONDS);
    }
  }

  /**
   * Tells whether it came to a result. Each replica takes the same seed, and so comes to the same.
   */
  private boolean audit(RunningBackend running) {
    auditRestrictions(running);
    if (running.snapshotDate().isPresent() || running.hasParts()) {
      return false; // Its index plays no part while the snapshot answers.
    }
    try {
      Report report =
          new Audit(running, federation.catalogue(), 1)
              .run(PROBES, new Deadline(PATIENCE), (done, total) -> {});
      if (report.found() + report.lost() == 0) {
        return report.notes().isEmpty();
      }
      running.setLosesHits(!report.faults().isEmpty());
      if (!report.faults().isEmpty()) {
        LOG.warn(
            "Backend \"{}\" has failed its audit ({}), so its counts are sent as a minimum. {}",
            running.name(),
            report.summary(),
            Characters.squeeze(String.join(" ", report.faults())));
      }
      return true;
    } catch (BackendFailure | Refusal e) {
      LOG.debug("Backend \"{}\" was not audited: {}", running.name(), BackendFailure.describe(e));
      return false;
    }
  }

  /** Once for each configuration, since it is the configuration that would be wrong. */
  private void auditRestrictions(RunningBackend running) {
    try {
      if (!restrictionsAudited.contains(running)) {
        new RestrictionAudit(federation, running, 1)
            .run(new Deadline(PATIENCE))
            .ifPresent(finding -> finding.faults().forEach(LOG::error));
        restrictionsAudited.add(running);
      }
    } catch (BackendFailure | Refusal e) {
      LOG.debug("Backend \"{}\" was not audited: {}", running.name(), BackendFailure.describe(e));
    }
  }

  @Override
  public synchronized void close() {
    clock.shutdownNow();
  }
}
