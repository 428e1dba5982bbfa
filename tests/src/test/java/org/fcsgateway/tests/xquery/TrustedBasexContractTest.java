package org.fcsgateway.tests.xquery;

class TrustedBasexContractTest extends XQueryContract {
  TrustedBasexContractTest() {
    super(XmlDatabase.BASEX, "backend");
  }
}
