package org.fcsgateway.core.backend;

/** A number of hits or candidates, and how far it can be trusted. */
public record Count(long value, Precision precision) {
  /** The words of SRU's {@code resultCountPrecision}. */
  public enum Precision {
    EXACT,
    MINIMUM,
    ESTIMATE
  }

  public static Count exact(long value) {
    return new Count(value, Precision.EXACT);
  }

  public boolean isExact() {
    return precision == Precision.EXACT;
  }

  /** Whether a list that has ended at some length may be cut short, if this is its total. */
  public boolean mayLieBeyond(long length) {
    return precision == Precision.MINIMUM || (precision == Precision.ESTIMATE && value > length);
  }

  public Count plus(Count other) {
    boolean estimate = precision == Precision.ESTIMATE || other.precision == Precision.ESTIMATE;
    return new Count(
        value + other.value,
        estimate ? Precision.ESTIMATE : isExact() ? other.precision : precision);
  }

  public static Count minimum(long value) {
    return new Count(value, Precision.MINIMUM);
  }
}
