package org.fcsgateway.tests.fcs;

import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;

class FcsContractTest extends AdapterContract {
  private TestGateway upstream;

  @Override
  protected String start(Path folder, List<String> sentences) {
    Sqlite.texts(folder.resolve("t.db"), "t", sentences);
    upstream =
        TestGateway.start(
            folder, TestGateway.serving("type: sql\nurl: jdbc:sqlite:t.db\ntable: t\ntext: text"));
    return "type: fcs\npage-size: 10\nurl: " + upstream.fcs().url();
  }

  @Override
  protected void stop() {
    upstream.close();
  }
}
