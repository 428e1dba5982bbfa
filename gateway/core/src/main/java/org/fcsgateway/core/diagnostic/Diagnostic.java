package org.fcsgateway.core.diagnostic;

import org.jspecify.annotations.Nullable;

/** An SRU or FCS diagnostic. Everything in it reaches the client. */
public record Diagnostic(String uri, @Nullable String details, String message) {
  public boolean is(Code code) {
    return uri.equals(code.uri());
  }
}
