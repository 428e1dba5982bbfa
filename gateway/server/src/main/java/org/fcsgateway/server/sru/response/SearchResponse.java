package org.fcsgateway.server.sru.response;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.search.Page;
import org.fcsgateway.server.sru.request.Drilldown;
import org.fcsgateway.server.sru.request.SearchRequest;
import org.fcsgateway.server.sru.request.SruRequest;
import org.fcsgateway.server.sru.request.Version;

/** Writes the response to searchRetrieve. */
public final class SearchResponse {
  private static final String PRECISION = "info:srw/vocabulary/resultCountPrecision/1/";

  /** XML parsers limit nesting, libxml2 to 256 levels, and XCQL takes two for each boolean. */
  private static final int DEEPEST_ECHO = 40;

  /** About how many characters the response adds to each record. */
  private static final int AROUND_RECORD = 300;

  private SearchResponse() {}

  public static String refused(SruRequest request, Diagnostic diagnostic) {
    Envelope envelope = new Envelope(request);
    echo(request, envelope.xml.element("sru:numberOfRecords", 0));
    envelope.diagnostics(List.of(diagnostic));
    return envelope.close();
  }

  /** In UTF-8. */
  public static byte[] write(SruRequest request, SearchRequest search, Page page) {
    ByteArrayOutputStream out = new ByteArrayOutputStream(room(page));
    Envelope envelope = new Envelope(request);
    XmlWriter xml = envelope.xml.element("sru:numberOfRecords", page.count().value());
    long first = search.inquiry().window().start() + 1;
    long position = first;
    if (!page.records().isEmpty()) {
      xml.start("sru:records");
      envelope.records(search.schema().identifier, page.records(), first, out);
      position += page.records().size();
      xml.end();
    }
    xml.element("sru:nextRecordPosition", page.hasMore() ? position : null);
    echo(request, xml);
    List<Diagnostic> diagnostics = new ArrayList<>(search.diagnostics());
    diagnostics.addAll(page.diagnostics());
    if (first > 1
        && first > page.count().value()
        && page.isWhole()
        && page.diagnostics().stream()
            .noneMatch(diagnostic -> diagnostic.is(Code.PARTIAL_RESULT))) {
      diagnostics.add(
          Code.START_OUT_OF_RANGE.with(
              String.valueOf(first), "The result has only " + page.count().value() + " records."));
    }
    envelope.diagnostics(diagnostics);
    extras(request, page, xml);
    out.writeBytes(envelope.close().getBytes(UTF_8));
    return out.toByteArray();
  }

  private static int room(Page page) {
    int characters = 2 * AROUND_RECORD;
    for (Page.Entry entry : page.records()) {
      characters +=
          AROUND_RECORD + (entry instanceof Page.Rendered record ? record.xml().length() : 0);
    }
    return characters;
  }

  /** An echo needs the query's tree, and numbers that are numbers. */
  private static void echo(SruRequest request, XmlWriter xml) {
    if (request.version().isOld()) {
      try {
        CqlQuery cql = CqlParser.parse(request.required("query"));
        if (Xcql.depth(cql.root()) <= DEEPEST_ECHO) {
          echo(request, cql, SearchRequest.window(request), xml);
        }
      } catch (Refusal e) {
        // The response's diagnostic is about the same fault, or an earlier one.
      }
    }
  }

  private static void echo(SruRequest request, CqlQuery cql, Window window, XmlWriter xml) {
    xml.start("sru:echoedSearchRetrieveRequest")
        .element("sru:version", request.version().number)
        .element("sru:query", request.required("query"));
    Xcql.write(cql, xml.start("sru:xQuery"));
    xml.end()
        .element("sru:startRecord", window.start() + 1)
        .element("sru:maximumRecords", window.size());
    for (String name : List.of("recordPacking", "recordSchema", "sortKeys")) {
      xml.element("sru:" + name, request.form().first(name).orElse(null));
    }
    xml.element("sru:stylesheet", request.stylesheet().orElse(null));
    xml.element("sru:baseUrl", request.version() == Version.V1_1 ? null : request.baseUrl()).end();
  }

  /** SRU 1.x has no element for precision, so it borrows that of 2.0 where a count is not exact. */
  private static void extras(SruRequest request, Page page, XmlWriter xml) {
    String precision = PRECISION + page.count().precision().name().toLowerCase(Locale.ROOT);
    boolean borrowed = request.version().isOld() && !page.count().isExact();
    if (borrowed || !page.facets().isEmpty()) {
      xml.start("sru:extraResponseData");
      if (!page.facets().isEmpty()) {
        Drilldown.write(page.facets(), xml);
      }
      if (borrowed) {
        xml.start("resultCountPrecision")
            .attribute("xmlns", Version.V2_0.names.response())
            .text(precision)
            .end();
      }
      xml.end();
    }
    xml.element("sru:resultCountPrecision", request.version().isOld() ? null : precision);
  }
}
