package org.fcsgateway.adapters.documents.input;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import org.fcsgateway.core.diagnostic.BackendFailure;

/** A file cannot be read any further. The message goes on from its name, as in "is cut off". */
public final class Unreadable extends IOException {
  private static final long serialVersionUID = 1;

  private final long line;

  /** Takes 0 where there is no line to name. */
  public Unreadable(long line, String cause) {
    super(cause);
    this.line = line;
  }

  public long line() {
    return line;
  }

  /** What a library has thrown, which may have one of these as its cause. */
  public static Unreadable of(Exception failure) {
    for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
      if (cause instanceof Unreadable own) {
        return own;
      }
      if (cause instanceof EOFException) {
        return new Unreadable(0, "is cut off");
      }
    }
    return new Unreadable(
        0,
        failure instanceof AccessDeniedException
            ? "may not be read by this user"
            : "cannot be read: " + BackendFailure.describe(failure));
  }
}
