package org.fcsgateway.server.numbers;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Some hits, with the occurrences in them. A service may tell only the first. */
final class Sum {
  long hits;
  long occurrences;
  boolean lacksOccurrences;

  Sum add(long moreHits, long moreOccurrences) {
    hits += moreHits;
    occurrences += moreOccurrences;
    return this;
  }

  Sum add(Sum other) {
    lacksOccurrences |= other.lacksOccurrences;
    return add(other.hits, other.occurrences);
  }

  /** Its members in an answer, given the words that it lies in. */
  Map<String, @Nullable Object> written(OptionalLong words) {
    Map<String, @Nullable Object> cells = new LinkedHashMap<>();
    cells.put("hits", hits);
    cells.put("occurrences", lacksOccurrences ? null : occurrences);
    cells.put("words", words.isPresent() ? words.getAsLong() : null);
    cells.put(
        "perMillion",
        words.orElse(0) > 0 && !lacksOccurrences ? occurrences * 1e6 / words.getAsLong() : null);
    return cells;
  }
}
