package org.fcsgateway.server.snapshot.index;

import java.util.BitSet;
import java.util.Comparator;
import org.apache.lucene.util.ArrayUtil;
import org.fcsgateway.core.values.Interval;

/**
 * Puts the ranks that a backend gives to numbers or dates into the order of their values. Those
 * that are read alike keep the backend's order, as they do in a live search.
 */
final class RanksByValue {
  private double[] starts = new double[0];
  private double[] ends = new double[0];
  private final BitSet known = new BitSet();
  private int[] places = new int[0];

  void add(Interval value, int rank) {
    starts = ArrayUtil.grow(starts, rank + 1);
    ends = ArrayUtil.grow(ends, rank + 1);
    starts[rank] = value.from().doubleValue();
    ends[rank] = value.to().doubleValue();
    known.set(rank);
  }

  /** Called once, after the last value. */
  void sort() {
    Comparator<Integer> byValue =
        Comparator.<Integer>comparingDouble(rank -> starts[rank])
            .thenComparingDouble(rank -> ends[rank]);
    boolean agrees =
        known.stream()
            .allMatch(
                rank ->
                    known.nextSetBit(rank + 1) < 0
                        || byValue.compare(rank, known.nextSetBit(rank + 1)) <= 0);
    if (!agrees) {
      places = new int[known.length()];
      int[] next = {0};
      known.stream().boxed().sorted(byValue).forEachOrdered(rank -> places[rank] = next[0]++);
    }
    starts = new double[0];
    ends = new double[0];
  }

  long place(long rank) {
    return rank < places.length ? places[(int) rank] : rank;
  }
}
