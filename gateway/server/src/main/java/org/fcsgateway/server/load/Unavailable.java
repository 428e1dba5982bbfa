package org.fcsgateway.server.load;

/** The gateway gave up on a backend. The message goes on from its name, and is fit for clients. */
public final class Unavailable extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Why it gave up. */
  public enum Reason {
    /** The backend was asked, and has answered neither this nor anything else. */
    SILENT,
    /** Other searches were in the way, or the backend was not even asked. */
    BUSY,
    /** The client has left. */
    UNWANTED
  }

  private final Reason reason;

  Unavailable(String predicate, Reason reason) {
    super(predicate, null, false, false);
    this.reason = reason;
  }

  public static boolean is(Throwable failure, Reason reason) {
    return failure instanceof Unavailable given && given.reason == reason;
  }
}
