package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.search.ConjunctionUtils;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.search.MultiPhraseQuery;
import org.apache.lucene.search.TwoPhaseIterator;

/** The documents of one segment in which terms stand at given distances. */
final class PhraseMatches extends TwoPhaseIterator {
  /** One place of a phrase, with the lists of the terms that may fill it. */
  record Slot(List<PostingsEnum> spellings, int position) {}

  private final List<PostingsEnum> lists;
  private final int[] offsets;

  /** Where the phrase would start, by each list's current position, and how many that has left. */
  private final int[] starts;

  private final int[] left;

  private PhraseMatches(List<PostingsEnum> lists, int[] offsets) {
    super(ConjunctionUtils.intersectIterators(lists));
    this.lists = lists;
    this.offsets = offsets;
    starts = new int[offsets.length];
    left = new int[offsets.length];
  }

  /** Takes two or more slots, or fewer if one is empty. */
  static DocIdSetIterator of(List<Slot> slots) {
    if (slots.stream().anyMatch(slot -> slot.spellings().isEmpty())) {
      return DocIdSetIterator.empty();
    }
    return asDocIdSetIterator(
        new PhraseMatches(
            slots.stream()
                .map(Slot::spellings)
                .map(
                    some ->
                        some.size() == 1
                            ? some.get(0)
                            : new MultiPhraseQuery.UnionPostingsEnum(some))
                .toList(),
            slots.stream().mapToInt(Slot::position).toArray()));
  }

  @Override
  public boolean matches() throws IOException {
    for (int i = 0; i < starts.length; i++) {
      left[i] = lists.get(i).freq();
      starts[i] = Integer.MIN_VALUE;
    }
    int start = Integer.MIN_VALUE + 1;
    for (int i = 0, agreeing = 0; agreeing < starts.length; i = (i + 1) % starts.length) {
      while (starts[i] < start) {
        if (left[i]-- == 0) {
          return false;
        }
        starts[i] = lists.get(i).nextPosition() - offsets[i];
      }
      agreeing = starts[i] == start ? agreeing + 1 : 1;
      start = starts[i];
    }
    return true;
  }

  @Override
  public float matchCost() {
    return offsets.length;
  }
}
