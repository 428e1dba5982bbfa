package org.fcsgateway.core.diagnostic;

/** The request is wrong or asks for something unsupported. The client gets the diagnostic. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final transient Diagnostic diagnostic;

  public Refusal(Diagnostic diagnostic) {
    super(diagnostic.message(), null, false, false);
    this.diagnostic = diagnostic;
  }

  public Diagnostic diagnostic() {
    return diagnostic;
  }
}
