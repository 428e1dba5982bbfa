package org.fcsgateway.tests.solr;

import org.fcsgateway.tests.support.Slow;

@Slow
class TrustedSolrContractTest extends SolrContractTest {
  @Override
  String match() {
    return "backend";
  }
}
