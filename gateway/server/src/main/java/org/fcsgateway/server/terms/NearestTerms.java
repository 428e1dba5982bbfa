package org.fcsgateway.server.terms;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.fcsgateway.core.backend.Vocabulary.Entry;
import org.fcsgateway.core.backend.Vocabulary.Surroundings;

/**
 * Takes terms in any order, and keeps those nearest to a window's start. A term that was dropped
 * once can never come back, so the counts of those that are left are whole.
 */
public final class NearestTerms {
  private final TermWindow window;
  private final OrderedTerm start;
  private final NavigableMap<OrderedTerm, Long> before = new TreeMap<>(Comparator.reverseOrder());
  private final NavigableMap<OrderedTerm, Long> onward = new TreeMap<>();

  public NearestTerms(TermWindow window) {
    this.window = window;
    start = OrderedTerm.of(window.start());
  }

  public void add(String value, long hits) {
    OrderedTerm term = OrderedTerm.of(value);
    boolean isBefore = term.compareTo(start) < 0;
    NavigableMap<OrderedTerm, Long> side = isBefore ? before : onward;
    int room = isBefore ? window.before() : window.onward();
    if (side.size() < room
        || Integer.signum(term.compareTo(side.lastKey())) != (isBefore ? -1 : 1)) {
      side.merge(term, hits, Long::sum);
      if (side.size() > room) {
        side.pollLastEntry();
      }
    }
  }

  /** The terms, of which those have their counts that pass a test. */
  public Surroundings surroundings(Predicate<String> isCounted) {
    return new Surroundings(entries(before.descendingMap(), isCounted), entries(onward, isCounted));
  }

  private static List<Entry> entries(Map<OrderedTerm, Long> terms, Predicate<String> isCounted) {
    List<Entry> entries = new ArrayList<>();
    terms.forEach(
        (term, hits) ->
            entries.add(
                new Entry(
                    term.value(),
                    isCounted.test(term.value()) ? OptionalLong.of(hits) : OptionalLong.empty(),
                    Optional.empty())));
    return entries;
  }
}
