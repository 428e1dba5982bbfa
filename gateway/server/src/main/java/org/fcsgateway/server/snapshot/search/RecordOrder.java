package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.lucene.util.FixedBitSet;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.server.snapshot.index.UnitIndex;
import org.fcsgateway.server.snapshot.index.UnitReader;

/**
 * Sorts records by the backend's ranks. Those without a value come last, and ties keep their order.
 */
record RecordOrder(UnitIndex index, List<SortKey> keys) {
  /** The first units of some records, sorted. */
  int[] sort(FixedBitSet records) throws IOException {
    int[] firsts = new int[records.cardinality()];
    for (int i = 0, unit = -1; i < firsts.length; i++) {
      unit = index.next(records, unit + 1);
      firsts[i] = unit;
    }
    UnitReader reader = new UnitReader(index);
    int[] order = IntStream.range(0, firsts.length).toArray();
    // Each pass is stable, so the last key goes first.
    for (int k = keys.size() - 1; k >= 0; k--) {
      SortKey key = keys.get(k);
      int[] ranks = new int[firsts.length];
      for (int i = 0; i < ranks.length; i++) {
        int rank = (int) reader.rank(key.name(), firsts[i]);
        ranks[i] = rank < 0 ? Integer.MAX_VALUE : key.ascending() ? rank : -rank;
      }
      int[] before = order;
      order =
          IntStream.range(0, before.length)
              .mapToLong(place -> ((long) ranks[before[place]] << Integer.SIZE) | place)
              .sorted()
              .mapToInt(packed -> before[(int) packed])
              .toArray();
    }
    return IntStream.of(order).map(i -> firsts[i]).toArray();
  }
}
