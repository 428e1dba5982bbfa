package org.fcsgateway.adapters.documents.input;

/**
 * A file that is not read.
 *
 * @param cause goes on from its name
 */
public record LeftOut(String name, String cause, Weight weight) {
  /** What that means for the hits. */
  public enum Weight {
    /** It has no text of its own. */
    NONE,
    /** It may be meant as text, but is of a kind or in a place that is never read. */
    DOUBT,
    /** Its text is missing. */
    LOSS
  }

  /** Its name and its cause, without a full stop. */
  public String sentence() {
    return name + " " + cause;
  }

  public static LeftOut unreadable(String name, Exception failure) {
    Unreadable fault = Unreadable.of(failure);
    return new LeftOut(
        name + (fault.line() > 0 ? ":" + fault.line() : ""),
        String.valueOf(fault.getMessage()),
        Weight.LOSS);
  }
}
