package org.fcsgateway.tests.xquery;

import org.fcsgateway.tests.support.Slow;

@Slow
class TrustedBasexContractTest extends XQueryContract {
  TrustedBasexContractTest() {
    super(XmlDatabase.BASEX, "backend");
  }
}
