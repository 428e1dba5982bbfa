package org.fcsgateway.server.numbers;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntToDoubleFunction;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.apache.lucene.util.BytesRefHash;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.Heap;
import org.fcsgateway.server.snapshot.index.Digest;

/**
 * Some numbers for each of many values, in little memory. Once it is filled, any thread may read
 * it.
 */
final class ValueCounts {
  /** Says that a table had no room for all values. */
  static final Diagnostic TOO_MANY =
      Code.PARTIAL_RESULT.with(
          null,
          "It has more different values than the gateway's memory holds, so a common one may lack its row. Narrow the search.");

  /** A longer value could not be asked for again. Its start stands for it, with its digest. */
  private static final int LONGEST = 4000;

  private static final int SHOWN_OF_A_LONG_ONE = 200;
  private static final String CUT = "…\0";

  /** The memory that the tables of one count share. */
  static final class Room {
    private long bytes;

    Room(long bytes) {
      this.bytes = bytes;
    }

    private boolean take(long more) {
      if (more > bytes) {
        return false;
      }
      Heap.claimForResponse(more);
      bytes -= more;
      return true;
    }
  }

  private final BytesRefHash values = new BytesRefHash();
  private final BytesRefBuilder bytes = new BytesRefBuilder();
  private final int columns;
  private final Room room;
  private long[] numbers = new long[0];
  private boolean isFull;

  ValueCounts(int columns, Room room) {
    this.columns = columns;
    this.room = room;
  }

  /** A value's row, which is added if it is new. Negative if there was no room for it. */
  int row(String value) {
    bytes.copyChars(fitting(value));
    // A value that was once left out must not come in later, with a part of its hits.
    if (isFull) {
      return values.find(bytes.get());
    }
    int row = values.add(bytes.get());
    if (row < 0) {
      return -row - 1;
    }
    numbers = ArrayUtil.grow(numbers, (row + 1) * columns);
    isFull = !room.take(bytes.length() + 24L + 12L * columns);
    return row;
  }

  /** A value's row, or a negative number. */
  int find(String value) {
    return values.find(new BytesRef(fitting(value)));
  }

  private static String fitting(String value) {
    return value.length() <= LONGEST
        ? value
        : value.substring(0, value.offsetByCodePoints(0, SHOWN_OF_A_LONG_ONE))
            + CUT
            + Digest.of(value);
  }

  /** Whether only the start of a value was kept. */
  static boolean isCut(String value) {
    return value.contains(CUT);
  }

  static String shown(String value) {
    return isCut(value) ? value.substring(0, value.lastIndexOf(CUT) + 1) : value;
  }

  void add(int row, int column, long number) {
    numbers[row * columns + column] += number;
  }

  /** Sets a column to a mark, and tells whether it had another. */
  boolean mark(int row, int column, long mark) {
    boolean isNew = get(row, column) != mark;
    numbers[row * columns + column] = mark;
    return isNew;
  }

  long get(int row, int column) {
    return numbers[row * columns + column];
  }

  String value(int row) {
    return values.get(row, new BytesRef()).utf8ToString();
  }

  int size() {
    return values.size();
  }

  /** Whether a value that it lacks may have been left out. */
  boolean isFull() {
    return isFull;
  }

  /**
   * The sum of some tables, which is made of the first. It takes the room that the others have had.
   */
  static ValueCounts sum(List<ValueCounts> tables) {
    ValueCounts all = tables.get(0);
    all.room.bytes = Long.MAX_VALUE;
    all.isFull = false;
    for (ValueCounts other : tables.subList(1, tables.size())) {
      for (int row = 0; row < other.size(); row++) {
        int own = all.row(other.value(row));
        for (int column = 0; column < all.columns; column++) {
          all.add(own, column, other.get(row, column));
        }
      }
    }
    return all;
  }

  /** The rows that score highest, in that order. Those that score alike go by their values. */
  List<Integer> top(int limit, IntToDoubleFunction score) {
    return top(limit, score, score);
  }

  /** The same, where a row's score is worked out only if its ceiling could win it a place. */
  List<Integer> top(int limit, IntToDoubleFunction score, IntToDoubleFunction ceiling) {
    record Scored(int row, double score) {}
    Comparator<Scored> best =
        Comparator.comparingDouble(Scored::score)
            .reversed()
            .thenComparing(scored -> values.get(scored.row(), new BytesRef()));
    PriorityQueue<Scored> kept = new PriorityQueue<>(best.reversed());
    for (int row = 0; row < size() && limit > 0; row++) {
      if (kept.size() < limit) {
        kept.add(new Scored(row, score.applyAsDouble(row)));
      } else if (ceiling.applyAsDouble(row) >= kept.element().score()) {
        Scored own = new Scored(row, score.applyAsDouble(row));
        if (best.compare(own, kept.element()) < 0) {
          kept.remove();
          kept.add(own);
        }
      }
    }
    return kept.stream().sorted(best).map(Scored::row).toList();
  }
}
