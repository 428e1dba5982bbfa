package org.fcsgateway.server.snapshot.index;

import java.util.List;
import java.util.Set;
import org.fcsgateway.core.text.Folding;

/**
 * What an index holds beside its units.
 *
 * @param searched the fields of a record that a query can name
 * @param filtered those that the resources' filters compare
 * @param layers the columns of the tokens, the text's first
 * @param folding what no query can undo, and so is done to the words before they are indexed
 * @param ofTokens whether its units are tokenised sentences, and not running text
 */
public record Layout(
    Set<String> searched,
    Set<String> filtered,
    List<String> layers,
    Folding folding,
    boolean ofTokens) {
  /** The terms of running text, and of the others by their fields. */
  public static final String TEXT = "text";

  static final String UNIT = "unit";
  static final String RECORD = "record";
  static final String GAP = "gap";

  /** How many tokens or words a unit has. */
  static final String SIZE = "size";

  /** Where a backend lists text and tokens apart: what a record's units have in common in both. */
  static final String KEY = "key";

  /** The tokens that the markup of a unit of running text has, for its Advanced view. */
  static final String SHOWN_TOKENS = "tokens";

  public static String words(String field) {
    return "words:" + field;
  }

  public static String values(String field) {
    return "values:" + field;
  }

  public static String layer(String field) {
    return "layer:" + field;
  }

  static String rank(String field) {
    return "rank:" + field;
  }
}
