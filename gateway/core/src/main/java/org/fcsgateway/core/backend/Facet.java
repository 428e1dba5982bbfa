package org.fcsgateway.core.backend;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * How many hits have each value of a field.
 *
 * @param isComplete whether no value is left out, and no hit uncounted
 */
public record Facet(Map<String, Long> counts, boolean isComplete) {
  /** The commonest values, in that order. */
  public Map<String, Long> top(int limit) {
    Map<String, Long> top = new LinkedHashMap<>();
    counts.entrySet().stream()
        .sorted(
            Map.Entry.<String, Long>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .limit(limit)
        .forEach(entry -> top.put(entry.getKey(), entry.getValue()));
    return top;
  }

  public Facet plus(Facet other) {
    Map<String, Long> sum = new HashMap<>(counts);
    other.counts.forEach((value, count) -> sum.merge(value, count, Long::sum));
    return new Facet(sum, isComplete && other.isComplete);
  }
}
