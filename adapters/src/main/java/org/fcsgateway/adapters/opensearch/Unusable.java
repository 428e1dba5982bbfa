package org.fcsgateway.adapters.opensearch;

/** A template or description that the gateway cannot search with. */
final class Unusable extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String advice;

  /** Takes the rest of a sentence that starts with the setting's name. */
  Unusable(String advice) {
    super("its description " + advice);
    this.advice = advice;
  }

  String advice() {
    return advice;
  }
}
