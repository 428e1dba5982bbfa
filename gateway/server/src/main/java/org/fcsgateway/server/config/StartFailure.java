package org.fcsgateway.server.config;

/** The gateway cannot start. The message is for the administrator, and needs no stack trace. */
public final class StartFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StartFailure(String message) {
    super(message, null, false, false);
  }
}
