package org.fcsgateway.tests.cqp;

import java.io.IOException;

class RealTokenRulesTest extends TokenRulesTest {
  @Override
  String command() throws IOException {
    Replay.encode(folder);
    return "command: cqp";
  }
}
