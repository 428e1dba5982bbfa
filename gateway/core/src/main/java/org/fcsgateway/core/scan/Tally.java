package org.fcsgateway.core.scan;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.values.ValueRules;

/** Counts the facets' values over hits, so that each count is what a search for the value finds. */
public final class Tally {
  private static final int MOST_VALUES = 100_000;

  /** What a value takes beside its characters, here and in the facets that are made of it. */
  private static final int BYTES_OF_A_VALUE = 240;

  private final Map<String, Map<String, Long>> counts = new HashMap<>();
  private final Set<String> overflowed = new TreeSet<>();
  private final ValueRules rules;
  private long bytes;

  public Tally(Set<String> fields) {
    this(fields, ValueRules.PLAIN);
  }

  public Tally(Set<String> fields, ValueRules rules) {
    this.rules = rules;
    fields.forEach(field -> counts.put(field, new HashMap<>()));
  }

  /** Counts some hits of one record. */
  public void add(Fields fields, long hits) {
    counts.forEach(
        (field, values) -> {
          List<String> own = fields.values(field);
          if (own.size() == 1) {
            // A value that is counted already is in its usual form, which spares making that.
            if (values.computeIfPresent(own.get(0), (same, count) -> count + hits) == null) {
              add(field, values, usual(own.get(0)), hits);
            }
          } else {
            Set<String> keys = new HashSet<>();
            own.stream()
                .map(Tally::usual)
                .filter(value -> keys.add(rules.of(field).key(value)))
                .forEach(value -> add(field, values, value, hits));
          }
        });
  }

  private static String usual(String value) {
    return Characters.squeeze(Characters.nfc(value));
  }

  private void add(String field, Map<String, Long> values, String value, long hits) {
    if (values.computeIfPresent(value, (same, count) -> count + hits) != null
        || rules.of(field).isAbsent(value)) {
      return;
    }
    long size = BYTES_OF_A_VALUE + 2L * value.length();
    // A value that was once left out must not come in later, with a part of its hits.
    if (overflowed.contains(field)
        || values.size() == MOST_VALUES
        || bytes + size > Heap.LARGEST_CLAIM) {
      overflowed.add(field);
      return;
    }
    Heap.claimForResponse(size);
    bytes += size;
    values.put(value, hits);
  }

  public Map<String, Facet> facets(boolean sawAllHits) {
    Map<String, Facet> facets = new HashMap<>();
    counts.forEach(
        (field, values) ->
            facets.put(
                field,
                new Facet(
                    rules.of(field).grouped(values), sawAllHits && !overflowed.contains(field))));
    return facets;
  }

  /** Says so if values were left out, since one of those may be the commonest. */
  public List<Diagnostic> diagnostics() {
    return overflowed.isEmpty()
        ? List.of()
        : List.of(
            Code.PARTIAL_RESULT.with(
                null,
                "A facet has too many values to count them all, so a common one may be missing. Narrow the search."));
  }
}
