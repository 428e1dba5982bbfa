package org.fcsgateway.server.sru.request;

/** SRU's operations, each with the parameters that it has in every version. */
public enum Operation {
  EXPLAIN("explain", "recordPacking x-fcs-endpoint-description"),
  SCAN("scan", "scanClause responsePosition maximumTerms x-fcs-context"),
  SEARCH(
      "searchRetrieve",
      "query startRecord maximumRecords recordPacking recordSchema resultSetTTL x-fcs-context x-fcs-dataviews x-fcs-rewrites-allowed x-gateway-filter x-gateway-sort x-gateway-sample x-gateway-seed");

  public final String word;
  final String parameters;

  Operation(String word, String parameters) {
    this.word = word;
    this.parameters = parameters;
  }
}
