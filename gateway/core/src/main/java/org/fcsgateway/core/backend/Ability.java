package org.fcsgateway.core.backend;

import org.fcsgateway.core.query.Query;

/** What only some backends can do. The gateway tells the client where one cannot. */
public enum Ability {
  /** Orders candidates by {@link Search#sort}. */
  SORT,
  /** Takes a {@link Query.Near}. */
  PROXIMITY,
  /**
   * Counts the values of {@link Search#facets}. With {@code match: exact} the gateway counts them
   * over the hits, so the candidates need only have those fields.
   */
  FACETS
}
