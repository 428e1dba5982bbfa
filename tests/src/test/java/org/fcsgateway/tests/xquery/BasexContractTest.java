package org.fcsgateway.tests.xquery;

import org.fcsgateway.tests.support.Slow;

@Slow
class BasexContractTest extends XQueryContract {
  BasexContractTest() {
    super(XmlDatabase.BASEX, "exact");
  }
}
