package org.fcsgateway.server.terms;

import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Vocabulary.Entry;
import org.fcsgateway.core.backend.Vocabulary.Surroundings;

/**
 * The stretch of an index that a scan asks for.
 *
 * @param position where the start, or else the first term after it, stands in the stretch: 1 is
 *     first, 0 just before it, and one more than the size just after it
 */
public record TermWindow(String start, int position, int size) {
  /** A stretch's terms, and whether the index has further ones on either side. */
  public record Cut(List<Entry> entries, boolean hasEarlier, boolean hasLater) {}

  /** How many terms before the start are needed. One more than is shown tells if the index ends. */
  public int before() {
    return Math.max(1, position);
  }

  /** The same for the terms from the start on. */
  public int onward() {
    return size - position + 2;
  }

  public TermWindow from(String other) {
    return new TermWindow(other, position, size);
  }

  public Cut cut(Surroundings known) {
    List<Entry> all = Stream.concat(known.before().stream(), known.onward().stream()).toList();
    int first = known.before().size() - (position - 1);
    int from = Math.min(all.size(), Math.max(0, first));
    int to = Math.min(all.size(), Math.max(from, first + size));
    return new Cut(all.subList(from, to), from > 0, to < all.size());
  }
}
