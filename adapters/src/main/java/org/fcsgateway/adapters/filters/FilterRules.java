package org.fcsgateway.adapters.filters;

import java.util.function.Function;

/**
 * How an engine reads filters.
 *
 * @param kinds how each field is compared. Asked for each record, since a schema is learnt late
 */
public record FilterRules(Syntax syntax, Function<String, Kind> kinds) {
  /** The two differ in how they round dates, and in what brackets around a negation find. */
  public enum Syntax {
    SOLR,
    ELASTICSEARCH
  }

  /** How a field's values are compared. */
  public enum Kind {
    /** By their words, whatever their case and accents. */
    WORDS,
    /** Letter for letter. */
    WHOLE,
    /** As numbers, dates or truth values where they are such. It closes the most. */
    TYPED
  }
}
