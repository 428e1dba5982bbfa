package org.fcsgateway.core.scan;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.text.Characters;

/** Counts the facets' values over hits, so that each count is what a search for the value finds. */
public final class Tally {
  private static final int MOST_VALUES = 100_000;

  private final Map<String, Map<String, Long>> counts = new HashMap<>();
  private boolean overflowed;

  public Tally(Set<String> fields) {
    fields.forEach(field -> counts.put(field, new HashMap<>()));
  }

  /** Counts some hits of one record. */
  public void add(Fields fields, long hits) {
    counts.forEach(
        (field, values) ->
            fields.values(field).stream()
                .map(value -> Characters.squeeze(Characters.nfc(value)))
                .filter(value -> !value.isEmpty())
                .distinct()
                .forEach(
                    value -> {
                      if (values.size() < MOST_VALUES || values.containsKey(value)) {
                        values.merge(value, hits, Long::sum);
                      } else {
                        overflowed = true;
                      }
                    }));
  }

  public Map<String, Facet> facets(boolean sawAllHits) {
    Map<String, Facet> facets = new HashMap<>();
    counts.forEach(
        (field, values) -> facets.put(field, new Facet(values, sawAllHits && !overflowed)));
    return facets;
  }
}
