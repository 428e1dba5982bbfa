package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.server.snapshot.index.UnitIndex;
import org.fcsgateway.server.snapshot.index.UnitReader;
import org.fcsgateway.server.snapshot.index.ValueRanks;

/**
 * Finds the records of one page in the order of the backend's ranks. Those without a value come
 * last, and ties keep their order. It counts how many hits have each digit of a rank, and goes on
 * with the digits that reach into the page. So a deep page of any number of hits takes little
 * memory.
 */
record RecordOrder(UnitIndex index, List<SortKey> keys, Page page, Runnable interruption) {
  private static final int DIGIT_BITS = 16;
  private static final int DIGITS_OF_A_RANK = 2;
  private static final int FEW = 4096;

  /** Takes records, each by its first unit. */
  interface Page {
    /** The hits that it still wants, counted from the next record on. */
    Window ahead();

    long hits(int record) throws IOException;

    /** Records with so many hits come next, of which it wants none. */
    void skip(long hits);

    void take(int record) throws IOException;
  }

  /** Gives the page all that it wants of some records. */
  void walk(FixedBitSet records) throws IOException {
    walk(records, 0);
  }

  /** The records agree in all digits before this one. */
  private void walk(FixedBitSet records, int digit) throws IOException {
    if (digit == DIGITS_OF_A_RANK * keys.size()) {
      for (int record = index.next(records, 0);
          record < index.size() && page.ahead().end() > 0;
          record = index.next(records, record + 1)) {
        page.take(record);
      }
    } else if (records.cardinality() <= FEW) {
      takeSorted(records);
    } else {
      List<FixedBitSet> parts = split(records, digit);
      walk(parts.get(0), digit + 1);
      takeSorted(parts.get(1));
      walk(parts.get(2), digit + 1);
    }
  }

  /**
   * Skips the records before the page. Gives those with its first digit, the few that lie between,
   * and those with its last.
   */
  private List<FixedBitSet> split(FixedBitSet records, int digit) throws IOException {
    UnitReader reader = new UnitReader(index);
    long[] hits = new long[1 << DIGIT_BITS];
    for (int record = index.next(records, 0);
        record < index.size();
        record = index.next(records, record + 1)) {
      interruption.run();
      hits[digit(reader, record, digit)] += page.hits(record);
    }
    int first = 0;
    while (first < hits.length - 1 && hits[first] <= page.ahead().start()) {
      page.skip(hits[first++]);
    }
    int last = first;
    for (long reached = hits[first]; reached < page.ahead().end() && last < hits.length - 1; ) {
      reached += hits[++last];
    }
    List<FixedBitSet> parts = List.of(index.none(), index.none(), index.none());
    for (int record = index.next(records, 0);
        record < index.size();
        record = index.next(records, record + 1)) {
      int own = digit(reader, record, digit);
      if (own >= first && own <= last) {
        parts.get(own == first ? 0 : own < last ? 1 : 2).set(record);
      }
    }
    return parts;
  }

  private void takeSorted(FixedBitSet records) throws IOException {
    UnitReader reader = new UnitReader(index);
    List<int[]> rows = new ArrayList<>();
    for (int record = index.next(records, 0);
        record < index.size();
        record = index.next(records, record + 1)) {
      int[] row = new int[keys.size() + 1];
      for (int key = 0; key < keys.size(); key++) {
        row[key] = place(reader, record, key);
      }
      row[keys.size()] = record;
      rows.add(row);
    }
    rows.sort(Arrays::compare);
    for (int[] row : rows) {
      page.take(row[keys.size()]);
    }
  }

  private int digit(UnitReader reader, int record, int digit) throws IOException {
    int place = place(reader, record, digit / DIGITS_OF_A_RANK);
    return digit % DIGITS_OF_A_RANK == 0 ? place >>> DIGIT_BITS : place & ((1 << DIGIT_BITS) - 1);
  }

  /** A number that is not negative, and grows in a key's direction. */
  private int place(UnitReader reader, int record, int key) throws IOException {
    int rank = (int) reader.rank(keys.get(key).name(), record);
    if (rank < 0 || rank == ValueRanks.EMPTY || keys.get(key).ascending()) {
      return rank < 0 ? Integer.MAX_VALUE : rank;
    }
    return (rank & ValueRanks.LAST) + (ValueRanks.LAST - 3 - (rank & ~ValueRanks.LAST));
  }
}
