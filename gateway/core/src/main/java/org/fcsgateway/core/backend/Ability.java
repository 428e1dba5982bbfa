package org.fcsgateway.core.backend;

/** What only some backends can do. The gateway tells the client where one cannot. */
public enum Ability {
  /** Orders candidates by {@link Search#sort}. */
  SORT,
  /**
   * Counts the values of {@link Search#facets}. With {@code match: exact} the gateway counts them
   * over the hits, so the candidates need only have those fields.
   */
  FACETS
}
