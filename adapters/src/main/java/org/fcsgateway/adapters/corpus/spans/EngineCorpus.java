package org.fcsgateway.adapters.corpus.spans;

import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.tokens.Regex;

/**
 * One corpus on a server: its dialect of the query language, and how a page of its spans is read.
 */
public interface EngineCorpus {
  Corpus description();

  /** A token's test, as it stands between square brackets. The expression has no flags. */
  Optional<String> test(String attribute, Regex.Node value, Bound bound);

  /**
   * The query for those of some spans that lie in none of some regions, if the dialect has one. No
   * span lies partly in a region.
   */
  Optional<String> notWithin(String spans, String regions);

  /** Whether a positional attribute may have a value that matches. */
  boolean hasValue(String attribute, Regex.Node value, Deadline deadline);

  /** Whether the engine gives an attribute's values without their case and accents. */
  default boolean hasLostCase(String attribute) {
    return false;
  }

  /** Whether there is punctuation that is in no token, and so cannot be searched. */
  default boolean hidesPunctuation() {
    return false;
  }

  /** All values of a field of the metadata, unless they are too many. */
  Optional<List<String>> values(String field, Deadline deadline);

  /** Whether the engine's counts hold nothing from outside a scope. */
  default boolean countsOnly(List<Filter> scope, Deadline deadline) {
    return true;
  }

  /** Where forms are sent. */
  URI address();

  String form(SpanRequest request);

  SpanPage read(HttpAnswer answer, SpanRequest request, Deadline deadline);

  /** What looks wrong about it, each with the remedy. */
  List<String> advice();
}
