package org.fcsgateway.tests.sru;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Slow;

@Slow
class ZebraContractTest extends AdapterContract {
  private Zebra zebra;

  @Override
  protected String start(Path folder, List<String> sentences) throws IOException {
    zebra = new Zebra(folder, sentences);
    return "type: sru\nschema: dc\ntext: description\nurl: " + zebra.url();
  }

  @Override
  protected void stop() {
    if (zebra != null) {
      zebra.close();
    }
  }
}
