package org.fcsgateway.server.federation;

/** The gateway gave up on a backend. The message goes on from its name, and is fit for clients. */
final class Unavailable extends RuntimeException {
  private static final long serialVersionUID = 1;

  Unavailable(String predicate) {
    super(predicate, null, false, false);
  }
}
