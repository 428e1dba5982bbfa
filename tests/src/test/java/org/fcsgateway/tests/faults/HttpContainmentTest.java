package org.fcsgateway.tests.faults;

import java.io.IOException;
import java.nio.file.Path;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;

class HttpContainmentTest extends LinkedContainment {
  private static TestGateway demo;

  @BeforeAll
  static void startDemo(@TempDir Path folder) {
    demo = TestGateway.demo(folder);
  }

  @AfterAll
  static void stopDemo() {
    demo.close();
  }

  @Override
  String start() throws IOException {
    return through("type: fcs, url: '" + demo.fcs().url() + "'");
  }
}
