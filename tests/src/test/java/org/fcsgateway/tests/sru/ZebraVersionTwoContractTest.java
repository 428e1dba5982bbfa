package org.fcsgateway.tests.sru;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Slow;

@Slow
class ZebraVersionTwoContractTest extends ZebraContractTest {
  @Override
  protected String start(Path folder, List<String> sentences) throws IOException {
    return "version: '2.0'\n" + super.start(folder, sentences);
  }
}
