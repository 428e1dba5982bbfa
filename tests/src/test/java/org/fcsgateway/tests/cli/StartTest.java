package org.fcsgateway.tests.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fcsgateway.server.http.WarmUp;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class StartTest {
  @TempDir Path folder;

  @Test
  void theWarmUpReallySearches() {
    assertThat(WarmUp.run()).isEqualTo(3);
  }

  @Test
  void theLauncherHasMadeAndUsesAnArchiveAndTheWarmUpLeavesNoTrace() throws IOException {
    Installation gateway = Installation.in(folder);
    gateway
        .environment()
        .merge(
            "JAVA_OPTS",
            " -Xlog:class+load:file=classes.log -Djava.io.tmpdir="
                + Files.createDirectory(folder.resolve("tmp")),
            String::concat);
    try (Installation.Server demo = gateway.serve("demo")) {
      assertThat(
              Client.send(
                      HttpRequest.newBuilder(
                          URI.create("http://127.0.0.1:" + demo.port() + "/metrics")))
                  .body())
          .contains("fcs_cache_requests_total{result=\"miss\"} 0")
          .doesNotContain("warm-up", "path=\"/fcs\"");
      assertThat(demo.logged()).doesNotContain("warm-up", "GET /fcs", "WARN");
      assertThat(folder.resolve("tmp").toFile().list()).noneMatch(name -> name.contains("warm-up"));
      assertThat(
              Files.readAllLines(folder.resolve("classes.log")).stream()
                  .filter(
                      line -> line.matches(".*(DefaultCamelContext|saxon.Configuration) source.*")))
          .hasSize(2)
          .allMatch(line -> line.contains("shared objects file"));
    }
  }

  @Test
  void theUsersOwnOptionsWin() throws IOException {
    Installation gateway = Installation.in(folder);
    gateway
        .environment()
        .put("JAVA_OPTS", "-XX:+UseParallelGC -Xshare:off -XX:+PrintCommandLineFlags");
    assertThat(gateway.run("search", "--help"))
        .contains("UseParallelGC", "Usage")
        .doesNotContain("Serial", "SharedArchiveFile");
  }

  @Test
  void systemdFindsNoFaultInTheUnit() throws IOException {
    String unit = Files.readString(Needs.ROOT.resolve("deploy/fcs-gateway.service"));
    Files.createSymbolicLink(folder.resolve("home"), Installation.in(folder).home());
    TestGateway.write(
        folder.resolve("fcs-gateway.service"), unit.replace("/opt/fcs-gateway", folder + "/home"));
    assertThat(
            Programs.run(
                folder,
                Needs.program("systemd-analyze", "systemd"),
                "verify",
                "--man=no",
                "./fcs-gateway.service"))
        .doesNotContain("fcs-gateway");
  }
}
