package org.fcsgateway.adapters.fcs;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.adapters.sruclient.SruDiagnostic;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Passes another endpoint's diagnostics on, with their codes and messages. */
final class UpstreamDiagnostics {
  private static final Logger LOG = LoggerFactory.getLogger(UpstreamDiagnostics.class);

  /**
   * FCS's data view, rewriting and hints leave the hits whole. CLARIN's library numbers the hint
   * 13.
   */
  private static final String NOTES = "https?://clarin\\.eu/fcs/(1\\.0/)?diagnostic/(4|12|13|14)";

  private static final int LONGEST = 500;

  private UpstreamDiagnostics() {}

  /** The diagnostics that come beside a result. Throws if they come in place of one. */
  static List<Diagnostic> of(SruResponse response) {
    boolean hasResult = !response.records().isEmpty() || response.count().orElse(0) > 0;
    List<Diagnostic> passed = new ArrayList<>();
    for (SruDiagnostic diagnostic : response.diagnostics()) {
      boolean isNote = diagnostic.uri().matches(NOTES);
      if (diagnostic.number() == 61) {
        continue;
      }
      if (!isNote && !hasResult) {
        throw inPlaceOfAResult(diagnostic);
      }
      passed.add(forClient(diagnostic));
      if (!isNote && diagnostic.number() != 59) {
        passed.add(Code.PARTIAL_RESULT.with(null, "The endpoint has searched only a part of it."));
      }
    }
    return passed;
  }

  /** Only a system error counts against the endpoint. One that refuses a login, say, is well. */
  private static RuntimeException inPlaceOfAResult(SruDiagnostic diagnostic) {
    if (diagnostic.number() == 1 && diagnostic.details().equals("loop")) {
      LOG.warn("A search has come back to this gateway. Remove the backend that leads here.");
      return Code.GENERAL_ERROR.refusal(
          "loop", "The search goes round in a loop of endpoints, and was stopped.");
    }
    return diagnostic.number() == 1 || diagnostic.number() == 2
        ? new BackendFailure("it answers with " + diagnostic, forClient(diagnostic))
        : new Refusal(forClient(diagnostic));
  }

  private static Diagnostic forClient(SruDiagnostic diagnostic) {
    String uri =
        diagnostic.number() > 0
            ? Code.SRU + diagnostic.number()
            : diagnostic.uri().isEmpty() ? Code.GENERAL_ERROR.uri() : diagnostic.uri();
    return new Diagnostic(
        uri,
        diagnostic.details().isEmpty() ? null : firstLine(diagnostic.details()),
        diagnostic.message().isEmpty()
            ? "The endpoint gives no reason."
            : firstLine(diagnostic.message()));
  }

  /** Further lines are mostly a stack trace. */
  private static String firstLine(String text) {
    String line = BackendFailure.withoutSecrets(text.lines().findFirst().orElse(""));
    return line.substring(0, Math.min(line.length(), LONGEST));
  }
}
