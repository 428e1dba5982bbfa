package org.fcsgateway.tests.solr;

class TrustedSolrContractTest extends SolrContractTest {
  @Override
  String match() {
    return "backend";
  }
}
