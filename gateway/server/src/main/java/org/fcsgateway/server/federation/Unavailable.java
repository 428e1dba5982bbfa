package org.fcsgateway.server.federation;

/** The gateway gave up on a backend. The message goes on from its name, and is fit for clients. */
final class Unavailable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final boolean backendsFault;

  Unavailable(String predicate, boolean backendsFault) {
    super(predicate, null, false, false);
    this.backendsFault = backendsFault;
  }

  /** False where the backend was not even asked. */
  boolean isBackendsFault() {
    return backendsFault;
  }
}
