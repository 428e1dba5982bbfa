package org.fcsgateway.server.sru.response;

import java.util.List;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.sru.request.SruRequest;
import org.fcsgateway.server.terms.TermPage;
import org.fcsgateway.server.terms.TermWindow;

/** Writes the response to a scan of an index. */
public final class ScanResponse {
  private ScanResponse() {}

  public static String refused(SruRequest request, Diagnostic diagnostic) {
    Envelope envelope = new Envelope(request);
    envelope.diagnostics(List.of(diagnostic));
    return envelope.close();
  }

  public static String write(SruRequest request, TermPage page, List<Diagnostic> diagnostics) {
    Envelope envelope = new Envelope(request);
    List<Vocabulary.Entry> entries = page.terms().entries();
    if (!entries.isEmpty()) {
      XmlWriter xml = envelope.xml.start("sru:terms");
      for (int i = 0; i < entries.size(); i++) {
        Vocabulary.Entry entry = entries.get(i);
        xml.start("sru:term")
            .element("sru:value", entry.value())
            .element(
                "sru:numberOfRecords", entry.hits().isPresent() ? entry.hits().getAsLong() : null)
            .element("sru:displayTerm", entry.display().orElse(null))
            .element("sru:whereInList", page.isWhole() ? whereInList(page.terms(), i) : null)
            .end();
      }
      xml.end();
    }
    envelope.diagnostics(diagnostics);
    return envelope.close();
  }

  private static String whereInList(TermWindow.Cut terms, int index) {
    boolean isFirst = index == 0 && !terms.hasEarlier();
    boolean isLast = index == terms.entries().size() - 1 && !terms.hasLater();
    return isFirst ? (isLast ? "only" : "first") : (isLast ? "last" : "inner");
  }
}
