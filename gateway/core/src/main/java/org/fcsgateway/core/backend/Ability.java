package org.fcsgateway.core.backend;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.fcsgateway.core.query.Condition;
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
  FACETS,

  /**
   * Takes {@link Query.AllRecords}, and with {@code match: exact} a query that it cannot narrow.
   */
  ALL_RECORDS,

  /** Takes a clause that ignores or respects case or accents. */
  FOLDING,

  /** Takes a clause with a regular expression. */
  REGEXP,

  /** Takes a clause that is anchored at its start or end. */
  ANCHORS,

  /** Takes a clause with one of the ordering relations. */
  COMPARISON,
  /**
   * Gives each stretch as it is asked for, with a true total, so that no call need check another.
   */
  TRUE_PAGES,
  /**
   * Applies filters to the records as they are stored, and not to an index that may lag behind
   * them. Only then is its own count believed where restricted records are left out.
   */
  TRUE_FILTERS,
  /** Ends its work when a call is cancelled, so that a long one can make way and be made again. */
  CANCELLATION,
  /** Works on the gateway's own processors. */
  EMBEDDED,
  /** Gives each candidate the fields of all its indexes, although it counts no facets. */
  FIELDS;

  /**
   * Some abilities, and with {@code match: exact} those of the matcher too. That is for a backend
   * which writes the query for its candidates by {@link Condition#of}.
   */
  public static Set<Ability> withMatcher(BackendSettings.Match match, Ability... own) {
    Set<Ability> all =
        match == BackendSettings.Match.EXACT
            ? EnumSet.of(PROXIMITY, FOLDING, REGEXP, ANCHORS, COMPARISON)
            : EnumSet.noneOf(Ability.class);
    all.addAll(List.of(own));
    return all;
  }
}
