package org.fcsgateway.server.snapshot.index;

import com.ibm.icu.text.CollationKey;
import com.ibm.icu.text.Collator;
import com.ibm.icu.util.ULocale;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.values.Interval;
import org.fcsgateway.core.values.ValueReader;

/**
 * Ranks the records of a backend that has no order of its own: numbers and dates by their values,
 * and text by Unicode's collation. A record with several values goes by its first.
 */
final class CollatedRanks {
  private record Key(Optional<Interval> quantity, CollationKey text) {}

  private static final Comparator<Key> ORDER =
      Comparator.<Key, Boolean>comparing(key -> key.quantity().isEmpty())
          .thenComparing(key -> key.quantity().map(Interval::from).orElse(BigDecimal.ZERO))
          .thenComparing(key -> key.quantity().map(Interval::to).orElse(BigDecimal.ZERO))
          .thenComparing(Key::text);

  private CollatedRanks() {}

  /** Gives each record's rank at its first unit, or -1 if it has no value. */
  static int[] of(UnitIndex index, String field, ValueReader reader) throws IOException {
    int[] ranks = new int[index.size()];
    Map<String, Integer> numbers = new HashMap<>();
    UnitReader records = new UnitReader(index);
    for (int unit = index.next(index.firsts, 0); unit < index.size(); unit = index.endOf(unit)) {
      ranks[unit] =
          records.fields(unit).values(field).stream()
              .filter(value -> !reader.sortsLast(value))
              .findFirst()
              .map(value -> numbers.computeIfAbsent(value, absent -> numbers.size()))
              .orElse(-1);
    }
    int[] places = places(numbers, reader);
    for (int unit = index.next(index.firsts, 0); unit < index.size(); unit = index.endOf(unit)) {
      ranks[unit] = ranks[unit] < 0 ? -1 : places[ranks[unit]];
    }
    return ranks;
  }

  private static int[] places(Map<String, Integer> numbers, ValueReader reader) {
    Collator collator = Collator.getInstance(ULocale.ROOT);
    // A field of no known type whose values are all numbers is sorted as a person would.
    boolean areNumbers =
        reader.type().isEmpty()
            && !reader.holdsQuantities()
            && numbers.keySet().stream().allMatch(value -> reader.number(value).isPresent());
    List<Map.Entry<Key, Integer>> sorted =
        numbers.entrySet().stream()
            .map(
                value ->
                    Map.entry(
                        new Key(
                            areNumbers
                                ? reader.number(value.getKey())
                                : reader.quantity(value.getKey()),
                            collator.getCollationKey(value.getKey())),
                        value.getValue()))
            .sorted(Map.Entry.comparingByKey(ORDER))
            .toList();
    int[] places = new int[sorted.size()];
    for (int place = 0; place < places.length; place++) {
      places[sorted.get(place).getValue()] = place;
    }
    return places;
  }
}
