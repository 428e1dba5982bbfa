package org.fcsgateway.tests.xquery;

class BasexContractTest extends XQueryContract {
  BasexContractTest() {
    super(XmlDatabase.BASEX, "exact");
  }
}
