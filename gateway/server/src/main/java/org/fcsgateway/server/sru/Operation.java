package org.fcsgateway.server.sru;

/** SRU's operations, each with the parameters that it has in every version. */
enum Operation {
  EXPLAIN("explain", "recordPacking x-fcs-endpoint-description"),
  SCAN("scan", "scanClause responsePosition maximumTerms x-fcs-context"),
  SEARCH(
      "searchRetrieve",
      "query startRecord maximumRecords recordPacking recordSchema resultSetTTL x-fcs-context x-fcs-dataviews x-fcs-rewrites-allowed");

  final String word;
  final String parameters;

  Operation(String word, String parameters) {
    this.word = word;
    this.parameters = parameters;
  }
}
