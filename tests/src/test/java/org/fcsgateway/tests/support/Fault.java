package org.fcsgateway.tests.support;

/** The ways in which a backend fails. */
public enum Fault {
  REFUSED,
  HUNG,
  DRIPPING,
  CUT_OFF,
  OVERSIZED,
  NONSENSE
}
