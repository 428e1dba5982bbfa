package org.fcsgateway.tests.support;

import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;

/** An SRU response. */
public record Reply(HttpResponse<String> http, Xml xml) {
  public long count() {
    return Long.parseLong(xml.at("numberOfRecords").get(0).text());
  }

  /** The last word of {@code resultCountPrecision}, such as {@code exact}. */
  public String precision() {
    return xml.texts("resultCountPrecision").get(0).replaceFirst(".*/", "");
  }

  /** The next record's position, or 0 after the last page. */
  public long next() {
    return xml.at("nextRecordPosition").stream()
        .mapToLong(next -> Long.parseLong(next.text()))
        .sum();
  }

  public List<Xml> records() {
    return xml.at("records/record");
  }

  /** Each record's Hits view, as in {@code The [cat] sat.} */
  public List<String> hits() {
    return xml.all("Result").stream().map(Xml::bracketed).toList();
  }

  public List<String> pids() {
    return xml.at("records/record/recordData/Resource").stream()
        .map(resource -> resource.attribute("pid"))
        .toList();
  }

  public List<String> links() {
    return xml.at("records/record/recordData/Resource").stream()
        .map(resource -> resource.attribute("ref"))
        .toList();
  }

  /** The facets' values, as in {@code Delft 2}. */
  public List<String> facet() {
    return xml.all("item").stream()
        .map(item -> item.text() + " " + item.attribute("count"))
        .toList();
  }

  /** SRU's diagnostics as in {@code 10}, and those of FCS as in {@code fcs/1}. */
  public List<String> diagnostics() {
    return diagnostic("uri").stream()
        .map(
            uri ->
                uri.replace("info:srw/diagnostic/1/", "")
                    .replace("http://clarin.eu/fcs/diagnostic", "fcs"))
        .toList();
  }

  /** One part of each diagnostic: {@code uri}, {@code details} or {@code message}. */
  public List<String> diagnostic(String part) {
    return xml.at("diagnostics/diagnostic/" + part).stream().map(Xml::text).toList();
  }

  @Override
  public String toString() {
    return http.body();
  }

  /** The header that says which snapshot has answered. */
  public Optional<String> snapshotDate() {
    return http.headers().firstValue("Snapshot-Date");
  }

  /** A scan's terms, as in {@code Delft 2}, or {@code Delft ?} without a count. */
  public List<String> terms() {
    return xml.at("terms/term").stream()
        .map(
            term ->
                term.texts("value").get(0)
                    + " "
                    + term.texts("numberOfRecords").stream().findFirst().orElse("?"))
        .toList();
  }
}
