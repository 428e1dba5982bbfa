package org.fcsgateway.tests.elasticsearch;

import org.fcsgateway.tests.support.Slow;

@Slow
class TrustedElasticsearchContractTest extends ElasticsearchContractTest {
  @Override
  String match() {
    return "backend";
  }
}
