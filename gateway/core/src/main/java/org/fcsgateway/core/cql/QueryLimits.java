package org.fcsgateway.core.cql;

/** How large a query may be, in any query language. */
public final class QueryLimits {
  public static final int CHARACTERS = 16_000;
  public static final int LEVELS = 64;
  public static final int TERMS = 500;

  private QueryLimits() {}
}
