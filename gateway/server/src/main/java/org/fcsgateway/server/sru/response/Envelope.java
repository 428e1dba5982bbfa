package org.fcsgateway.server.sru.response;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.search.Page;
import org.fcsgateway.server.sru.request.Operation;
import org.fcsgateway.server.sru.request.SruRequest;
import org.fcsgateway.server.sru.request.Version;
import org.jspecify.annotations.Nullable;

/** Writes the parts that all SRU responses share. */
public final class Envelope {
  private static final int LONGEST_DETAIL = 2000;

  /** Stands for a value, and is in no name of an element or schema. */
  private static final String SLOT = "~";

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
    write(schema, data, position);
  }

  private void write(String schema, String data, @Nullable Object position) {
    xml.start("sru:record").element("sru:recordSchema", schema);
    xml.element(escaping, wantsStrings ? "string" : "xml").start("sru:recordData");
    (wantsStrings ? xml.text(data) : xml.markup(data))
        .end()
        .element("sru:recordPosition", position)
        .end();
  }

  /**
   * Sends all that it holds, and then a page's records. What stands around them is encoded once,
   * and one letter beyond ASCII takes only its own record off the fast way of encoding.
   */
  void records(String schema, List<Page.Entry> entries, long first, ByteArrayOutputStream out) {
    out.writeBytes(xml.markup("").take().getBytes(UTF_8));
    write(schema, SLOT, SLOT);
    List<byte[]> around = new ArrayList<>();
    for (String part : xml.take().split(SLOT, -1)) {
      around.add(part.getBytes(UTF_8));
    }
    long position = first;
    for (Page.Entry entry : entries) {
      if (entry instanceof Page.Rendered record) {
        out.writeBytes(around.get(0));
        out.writeBytes(
            (wantsStrings ? xml.text(record.xml()).take() : record.xml()).getBytes(UTF_8));
        out.writeBytes(around.get(1));
        out.writeBytes(Long.toString(position).getBytes(UTF_8));
        out.writeBytes(around.get(2));
      } else if (entry instanceof Page.Surrogate surrogate) {
        surrogate(surrogate.diagnostic(), position);
        out.writeBytes(xml.take().getBytes(UTF_8));
      }
      position++;
    }
  }

  private void surrogate(Diagnostic diagnostic, long position) {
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
