package org.fcsgateway.tests.opensearch;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Slow;

@Slow
class KiwixContractTest extends AdapterContract {
  private FeedServer kiwix;

  @Override
  protected String start(Path folder, List<String> sentences) throws IOException {
    kiwix = FeedServer.kiwix(folder, sentences);
    return "type: opensearch\npreset: kiwix\nurl: " + kiwix.url() + "?books.name=sentences";
  }

  @Override
  protected Set<String> inexpressible() {
    return Set.of(
        "her*",
        "\"heron lynx\"",
        "otter OR heron",
        "heron NOT lynx",
        "käfer AND (otter OR n2)",
        "lynx NOT (heron OR otter)");
  }

  @Override
  protected void stop() {
    if (kiwix != null) {
      kiwix.close();
    }
  }
}
