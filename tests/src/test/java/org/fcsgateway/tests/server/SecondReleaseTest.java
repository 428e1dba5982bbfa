package org.fcsgateway.tests.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.ServiceLoader;
import org.fcsgateway.core.backend.Demo;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The examples that were new or changed in the second release. Each is still the example that its
 * kind's tests serve. Whoever changes one must have a test serve the copy too. Never edit the
 * copies.
 */
class SecondReleaseTest {
  private static final Path COPIES = Needs.ROOT.resolve("tests/src/test/resources/second-release");

  @ParameterizedTest
  @ValueSource(strings = {"blacklab", "elasticsearch", "nosketch", "sql"})
  void hasExamplesThatTheTestsStillServe(String name) {
    String example = "examples/" + name + "/gateway.yaml";
    assertThat(Needs.ROOT.resolve(example)).hasSameBinaryContentAs(COPIES.resolve(example));
  }

  @Test
  void servesItsDemo(@TempDir Path folder) throws IOException {
    Path installed = ServiceLoader.load(Demo.class).findFirst().orElseThrow().install(folder);
    Files.copy(
        COPIES.resolve("examples/demo/gateway.yaml"),
        installed,
        StandardCopyOption.REPLACE_EXISTING);
    try (TestGateway demo = TestGateway.start(installed, Map.of())) {
      assertThat(demo.fcs().search("cat").count()).isEqualTo(23);
      assertThat(demo.fcs().search("fathom", "queryType", "lex").count()).isPositive();
    }
  }
}
