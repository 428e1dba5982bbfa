package org.fcsgateway.tests.xquery;

class ExistContractTest extends XQueryContract {
  ExistContractTest() {
    super(XmlDatabase.EXIST, "exact");
  }
}
