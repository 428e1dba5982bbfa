package org.fcsgateway.server.numbers;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.server.walk.FieldRows;
import org.fcsgateway.server.walk.UnitHits;

/** One backend's hits, by their rows. */
final class FrequencyTally {
  static final int HITS = 0;
  static final int OCCURRENCES = 1;

  /** While it counts: the last hit that was added. Afterwards it is of no account. */
  private static final int LAST_HIT = 2;

  final ValueCounts rows;
  final Sum all = new Sum();
  final Sum without = new Sum();

  /** What has a value that there was no room for. */
  final Sum unlisted = new Sum();

  /** The rows whose occurrences are not known. */
  final Set<String> hitsOnly = new HashSet<>();

  /** Where the rows are resources: those that have a part in this backend. */
  Optional<Set<String>> resources = Optional.empty();

  Optional<Sizes> sizes = Optional.empty();

  /** False where a service has counted the rows, and so does not tell the rest. */
  boolean knowsWithout = true;

  /** The hits of each spelling that is not its row's key, behind that key. */
  private final ValueCounts spellings;

  private long lastWithout;
  private long lastUnlisted;
  private long units;

  FrequencyTally(ValueCounts.Room room) {
    rows = new ValueCounts(3, room);
    spellings = new ValueCounts(1, room);
  }

  /** Counts hits in the rows of their record. */
  void add(List<FieldRows.Value> values, long hits, long occurrences) {
    if (values.isEmpty()) {
      without.add(hits, occurrences);
    }
    for (FieldRows.Value value : values) {
      int row = rows.row(value.key());
      if (row < 0) {
        unlisted.add(hits, occurrences);
        continue;
      }
      rows.add(row, HITS, hits);
      rows.add(row, OCCURRENCES, occurrences);
      int spelling =
          value.spelling().equals(value.key())
              ? -1
              : spellings.row(value.key() + "\n" + value.spelling());
      if (spelling >= 0) {
        spellings.add(spelling, 0, hits);
      }
    }
  }

  /** Counts each match in the row of its value. */
  void addMatches(UnitHits found, Layers.Layer layer) {
    long first = ++units << Integer.SIZE;

    found.eachValue(
        layer,
        (value, hit) -> {
          int row = value.isEmpty() ? -1 : rows.row(value);
          if (row >= 0) {
            rows.add(row, HITS, rows.mark(row, LAST_HIT, first + hit) ? 1 : 0);
            rows.add(row, OCCURRENCES, 1);
          } else if (value.isEmpty()) {
            without.add(lastWithout == first + hit ? 0 : 1, 1);
            lastWithout = first + hit;
          } else {
            unlisted.add(lastUnlisted == first + hit ? 0 : 1, 1);
            lastUnlisted = first + hit;
          }
        });
  }

  /** Gives the hits of each spelling of some rows that is not the row's key. */
  void eachSpelling(Map<String, Map<String, Long>> wanted) {
    for (int row = 0; row < spellings.size(); row++) {
      String[] both = spellings.value(row).split("\n", 2);
      Map<String, Long> known =
          both.length == 2 && !ValueCounts.isCut(both[1]) ? wanted.get(both[0]) : null;
      if (known != null) {
        known.merge(both[1], spellings.get(row, 0), Long::sum);
      }
    }
  }

  /** What a walk has said, with what the tally has to add. */
  Reliability reliability(Result walked) {
    return Reliability.of(unlisted.hits > 0 ? walked.with(ValueCounts.TOO_MANY) : walked);
  }
}
