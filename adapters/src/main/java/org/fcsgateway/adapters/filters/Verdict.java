package org.fcsgateway.adapters.filters;

/** Whether a record passes a test. They are in the order of their truth. */
enum Verdict {
  NO,
  UNKNOWN,
  YES;

  static Verdict of(boolean passes) {
    return passes ? YES : NO;
  }

  Verdict and(Verdict other) {
    return compareTo(other) < 0 ? this : other;
  }

  Verdict or(Verdict other) {
    return compareTo(other) > 0 ? this : other;
  }

  Verdict not() {
    return this == UNKNOWN ? UNKNOWN : of(this == NO);
  }
}
