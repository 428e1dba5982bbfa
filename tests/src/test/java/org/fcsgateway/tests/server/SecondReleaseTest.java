package org.fcsgateway.tests.server;

import static org.assertj.core.api.Assertions.assertThat;

import org.fcsgateway.tests.support.Needs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The examples that were new or changed in the second release. Each is still the example that its
 * kind's tests serve. Whoever changes one must have a test serve the copy too. Never edit the
 * copies.
 */
class SecondReleaseTest {
  @ParameterizedTest
  @ValueSource(strings = {"blacklab", "demo", "elasticsearch", "nosketch", "sql"})
  void hasExamplesThatTheTestsStillServe(String name) {
    String example = "examples/" + name + "/gateway.yaml";
    assertThat(Needs.ROOT.resolve(example))
        .hasSameBinaryContentAs(
            Needs.ROOT.resolve("tests/src/test/resources/second-release/" + example));
  }
}
