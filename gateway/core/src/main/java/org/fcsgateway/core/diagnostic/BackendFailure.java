package org.fcsgateway.core.diagnostic;

import static java.util.Objects.requireNonNullElse;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A backend did not answer properly. The message names the cause and goes to the log alone; the
 * client only learns which resource failed. Any other exception from a backend is treated alike.
 */
public final class BackendFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient @Nullable Diagnostic diagnostic;

  public BackendFailure(String cause) {
    super(cause);
    diagnostic = null;
  }

  /** For a backend that has itself written a diagnostic for clients. */
  public BackendFailure(String cause, Diagnostic diagnostic) {
    super(cause);
    this.diagnostic = diagnostic;
  }

  public BackendFailure(String cause, Throwable source) {
    super(cause, source);
    diagnostic = null;
  }

  public Optional<Diagnostic> diagnostic() {
    return Optional.ofNullable(diagnostic);
  }

  /** The messages along a chain of causes, on one line, without passwords in addresses. */
  public static String describe(Throwable failure) {
    StringBuilder line = new StringBuilder();
    int depth = 0;
    for (Throwable cause = failure; cause != null && depth++ < 8; cause = cause.getCause()) {
      String message = requireNonNullElse(cause.getMessage(), cause.getClass().getSimpleName());
      if (line.indexOf(message) < 0) {
        line.append(line.isEmpty() ? "" : ": ").append(message);
      }
    }
    return withoutSecrets(line.toString()).replaceAll("[\\s\\p{Cntrl}]+", " ");
  }

  /** A text without the passwords and keys in its addresses. */
  public static String withoutSecrets(String text) {
    return text.replaceAll("(?i)(password|pwd|secret|token|key)=[^&;\\s]+", "$1=***")
        .replaceAll("(://[^/:@\\s]*):[^/@\\s]+@", "$1:***@");
  }
}
