package org.fcsgateway.adapters.fcs;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.adapters.sru.SruDiagnostic;
import org.fcsgateway.adapters.sru.SruResponse;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What another endpoint's diagnostics mean to the gateway's client. Their texts go to the log
 * alone.
 */
final class Verdict {
  private static final Logger LOG = LoggerFactory.getLogger(Verdict.class);

  private Verdict() {}

  /** The diagnostics that come beside a result. Throws if they come in place of one. */
  static List<Diagnostic> of(SruResponse response) {
    boolean hasResult = !response.records().isEmpty() || response.count().orElse(0) > 0;
    List<Diagnostic> passed = new ArrayList<>();
    for (SruDiagnostic diagnostic : response.diagnostics()) {
      Optional<Diagnostic> note = note(diagnostic);
      if (note.isPresent()) {
        passed.add(note.get());
      } else if (diagnostic.number() != 61) {
        Optional<Diagnostic> refusal = refusal(diagnostic);
        if (!hasResult) {
          throw refusal.<RuntimeException>map(Refusal::new).orElseGet(diagnostic::toException);
        }
        passed.add(refusal.orElseGet(diagnostic::toClient));
        passed.add(Code.PARTIAL_RESULT.with(null, "The endpoint has searched only a part of it."));
      }
    }
    return passed;
  }

  /** Those that leave the hits whole. */
  private static Optional<Diagnostic> note(SruDiagnostic diagnostic) {
    // CLARIN's server library gives the hint another number than the specification does.
    return switch (fcsNumber(diagnostic)) {
      case 4 ->
          Optional.of(
              Code.INVALID_DATA_VIEW.with(
                  null, "Not all of it has the data views that were asked for."));
      case 12 ->
          Optional.of(
              Code.FCS_REWRITTEN.with(diagnostic.details(), "The endpoint ran a simpler query."));
      case 13, 14 ->
          Optional.of(
              Code.FCS_HINT.with(diagnostic.details(), "The endpoint has a hint about the query."));
      default -> Optional.empty();
    };
  }

  private static Optional<Diagnostic> refusal(SruDiagnostic diagnostic) {
    if (diagnostic.number() == 1 && diagnostic.details().equals("loop")) {
      LOG.warn("A search has come back to this gateway. Remove the backend that leads here.");
      return Optional.of(
          Code.GENERAL_ERROR.with(
              "loop", "The search goes round in a loop of endpoints, and was stopped."));
    }
    return switch (fcsNumber(diagnostic)) {
      case 1 ->
          Optional.of(Code.INVALID_PID.with(null, "The endpoint does not know this resource."));
      case 3 ->
          Optional.of(
              Code.TOO_MANY_RESOURCES.with(
                  null, "The endpoint cannot search so many resources at once."));
      case 10, 11 ->
          Optional.of(
              Code.FCS_TOO_COMPLEX.with(
                  null, "The endpoint cannot run this query, or lacks one of its layers."));
      default -> Optional.empty();
    };
  }

  private static int fcsNumber(SruDiagnostic diagnostic) {
    String number =
        diagnostic.uri().replaceFirst("^https?://clarin\\.eu/fcs/(1\\.0/)?diagnostic/", "");
    return !number.equals(diagnostic.uri()) && number.matches("[0-9]{1,3}")
        ? Integer.parseInt(number)
        : 0;
  }
}
