package org.fcsgateway.tests.elasticsearch;

class TrustedElasticsearchContractTest extends ElasticsearchContractTest {
  @Override
  String match() {
    return "backend";
  }
}
