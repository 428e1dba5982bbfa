package org.fcsgateway.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.fcsgateway.tests.registry.RegistryStandIn;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands, with a stand-in for a Centre Registry. */
@Slow
class RegistryCommandsTest {
  @Test
  void initWritesAFileThatCheckSearchAndServeTake(@TempDir Path folder) throws IOException {
    Installation gateway = Installation.in(folder);
    try (RegistryStandIn registry = new RegistryStandIn()) {
      registry.list(
          registry.endpoint("two-a"),
          3,
          registry.endpoint("legacy-b"),
          1,
          registry.endpoint("gone"),
          1,
          "nonsense",
          1);
      gateway.run("init", registry.url() + "/api/model/FCSEndpoint");
      assertThat(gateway.configuration())
          .contains(
              "Coast Centre",
              "EXAMPLE-NL",
              "# The registry is on a loopback",
              "\n  allow-private: true\n");
      assertThat(gateway.run("check", "gateway.yaml"))
          .containsPattern("ok +registry +gives 3 endpoints")
          .containsPattern("warning +backend \\S+/gone +does not answer")
          .containsPattern("ok +backend \\S+/two-a +answers, with 1 resource")
          .contains("\"nonsense\" is skipped");
      assertThat(gateway.attempt("search", "gateway.yaml", "otter").output())
          .contains(
              "[otter] of two-a",
              "[otter] of legacy-b",
              "at least 2 hits",
              "/gone\" are not known");
      try (Installation.Server server = gateway.serve("serve", "gateway.yaml")) {
        Programs.await("both are searched", () -> server.fcs().search("otter").count() == 2);
      }
      registry.list();
      Programs.Run check = gateway.attempt("check", "gateway.yaml");
      assertThat(check.status()).isEqualTo(1);
      assertThat(check.output()).containsPattern("FAILED +registry +gives no endpoints");
    }
  }
}
