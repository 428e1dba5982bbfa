package org.fcsgateway.tests.xquery;

import org.fcsgateway.tests.support.Slow;

@Slow
class TrustedExistContractTest extends XQueryContract {
  TrustedExistContractTest() {
    super(XmlDatabase.EXIST, "backend");
  }
}
