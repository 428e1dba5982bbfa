package org.fcsgateway.server.sru;

import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;

/** The status of a failure, for the answers that have no form of their own for one. */
public final class HttpStatus {
  private HttpStatus() {}

  public static int of(List<Diagnostic> diagnostics) {
    return diagnostics.stream().anyMatch(HttpStatus::isBackendsFault)
        ? 503
        : diagnostics.stream().anyMatch(HttpStatus::isAboutAccess) ? 403 : 400;
  }

  static boolean isBackendsFault(Diagnostic diagnostic) {
    return Stream.of(Code.GENERAL_ERROR, Code.UNAVAILABLE, Code.PARTIAL_RESULT)
        .anyMatch(diagnostic::is);
  }

  static boolean isAboutAccess(Diagnostic diagnostic) {
    return diagnostic.is(Code.AUTHENTICATION) || diagnostic.is(Code.NOT_AUTHORISED);
  }
}
