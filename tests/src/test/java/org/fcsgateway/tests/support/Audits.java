package org.fcsgateway.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.server.audit.Audit;
import org.fcsgateway.server.audit.Report;
import org.fcsgateway.server.backends.RunningBackend;

/** Runs the audit of {@code check} in the test's own JVM. */
public final class Audits {
  private Audits() {}

  public static Report run(TestGateway gateway, long seed) {
    return run(gateway, gateway.gateway().federation().backends().iterator().next(), seed);
  }

  private static Report run(TestGateway gateway, RunningBackend running, long seed) {
    return new Audit(running, gateway.gateway().federation().catalogue(), seed)
        .run(100, new Deadline(Duration.ofSeconds(45)), (done, total) -> {});
  }

  /** Each backend must pass with each seed from 1 on, and with a fair number of probes. */
  public static void assertPasses(TestGateway gateway, int seeds) {
    for (RunningBackend running : gateway.gateway().federation().backends()) {
      for (int seed = 1; seed <= seeds; seed++) {
        Report report = run(gateway, running, seed);
        assertThat(report.faults()).as("seed %d: %s", seed, report).isEmpty();
        if (seed == 1) {
          assertThat(report.reading().get().warnings()).as(running.name()).isEmpty();
        }
        assertThat(report.found()).as("seed %d: %s", seed, report).isGreaterThan(10);
      }
    }
  }
}
