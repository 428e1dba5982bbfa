package org.fcsgateway.tests.xquery;

class TrustedExistContractTest extends XQueryContract {
  TrustedExistContractTest() {
    super(XmlDatabase.EXIST, "backend");
  }
}
