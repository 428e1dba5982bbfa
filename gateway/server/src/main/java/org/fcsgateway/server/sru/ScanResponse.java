package org.fcsgateway.server.sru;

import java.util.List;
import org.fcsgateway.core.diagnostic.Diagnostic;

/** Writes the response to scan. */
final class ScanResponse {
  private ScanResponse() {}

  static String refused(SruRequest request, Diagnostic diagnostic) {
    Envelope envelope = new Envelope(request);
    envelope.diagnostics(List.of(diagnostic));
    return envelope.close();
  }
}
