package org.fcsgateway.tests.opensearch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Slow;

@Slow
class OmegaContractTest extends AdapterContract {
  private FeedServer omega;

  @Override
  protected String start(Path folder, List<String> sentences) throws IOException {
    omega = FeedServer.omega(folder, sentences);
    return "type: opensearch\npreset: omega\nurl: " + omega.url();
  }

  @Override
  protected Set<String> inexpressible() {
    return Set.of("her*");
  }

  @Override
  protected void stop() {
    if (omega != null) {
      omega.close();
    }
  }
}
