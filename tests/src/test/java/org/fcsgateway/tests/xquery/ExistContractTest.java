package org.fcsgateway.tests.xquery;

import org.fcsgateway.tests.support.Slow;

@Slow
class ExistContractTest extends XQueryContract {
  ExistContractTest() {
    super(XmlDatabase.EXIST, "exact");
  }
}
