package org.fcsgateway.server.sru.response;

import java.util.List;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.sru.request.Operation;
import org.fcsgateway.server.sru.request.SruRequest;
import org.fcsgateway.server.sru.request.Version;
import org.jspecify.annotations.Nullable;

/** Writes the parts that all SRU responses share. */
public final class Envelope {
  private static final int LONGEST_DETAIL = 2000;

  public final XmlWriter xml = new XmlWriter().expect(1024);

  private final Version.Names names;
  private final String escaping;
  private final boolean wantsStrings;

  public Envelope(SruRequest request) {

    names = request.version().names;
    escaping = "sru:" + names.escaping();
    wantsStrings = request.wantsStrings();
    xml.markup("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    request
        .stylesheet()
        .ifPresent(
            address ->
                xml.markup("<?xml-stylesheet type=\"text/xsl\" href=\"")
                    .text(address)
                    .markup("\"?>\n"));
    xml.start("sru:" + request.operation().word + "Response")
        .attribute(
            "xmlns:sru", request.operation() == Operation.SCAN ? names.scan() : names.response())
        .element("sru:version", request.version().number);
  }

  public void record(String schema, String data, @Nullable Long position) {
    xml.start("sru:record").element("sru:recordSchema", schema);
    xml.element(escaping, wantsStrings ? "string" : "xml").start("sru:recordData");
    (wantsStrings ? xml.text(data) : xml.markup(data))
        .end()
        .element("sru:recordPosition", position)
        .end();
  }

  void surrogate(Diagnostic diagnostic, long position) {
    record(
        "info:srw/schema/1/diagnostics-v1.1",
        diagnostic(diagnostic, new XmlWriter()).take(),
        position);
  }

  public void diagnostics(List<Diagnostic> diagnostics) {
    if (!diagnostics.isEmpty()) {
      xml.start("sru:diagnostics");
      diagnostics.forEach(diagnostic -> diagnostic(diagnostic, xml));
      xml.end();
    }
  }

  private XmlWriter diagnostic(Diagnostic diagnostic, XmlWriter out) {
    return out.start("diag:diagnostic")
        .attribute("xmlns:diag", names.diagnostic())
        .element("diag:uri", diagnostic.uri())
        .element("diag:details", shortened(diagnostic.details()))
        .element("diag:message", shortened(diagnostic.message()))
        .end();
  }

  /** A diagnostic may quote the request, which may be megabytes long. */
  private static @Nullable String shortened(@Nullable String text) {
    return text == null || text.length() <= LONGEST_DETAIL
        ? text
        : text.substring(0, LONGEST_DETAIL) + "…";
  }

  public String close() {
    return xml.end().markup("\n").take();
  }
}
