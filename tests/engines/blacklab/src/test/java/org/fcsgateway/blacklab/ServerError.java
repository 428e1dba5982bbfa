package org.fcsgateway.blacklab;

/** An error as the server names it. */
final class ServerError extends RuntimeException {
  private static final long serialVersionUID = 1;

  final int status;
  final String code;

  ServerError(int status, String code, String message) {
    super(message);
    this.status = status;
    this.code = code;
  }
}
