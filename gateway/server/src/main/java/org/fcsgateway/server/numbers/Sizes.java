package org.fcsgateway.server.numbers;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.server.walk.FieldRows;
import org.fcsgateway.server.walk.Walk;

/** How many words one backend has in a search's scope: in all, in each row, and in none. */
final class Sizes {
  private final ValueCounts rows;
  private long all;
  private long without;

  Sizes(ValueCounts.Room room) {
    rows = new ValueCounts(1, room);
  }

  /**
   * Counts the words that a walk's query is decided on. Nothing if they cannot be had in time.
   *
   * @param key is equal for all who would count the same rows
   */
  static Optional<Sizes> count(
      Walk walk,
      Object key,
      Collection<String> fields,
      Optional<Function<Fields, List<FieldRows.Value>>> rowsOf,
      ValueCounts.Room room) {
    boolean ofTokens = walk.readsTokens(Optional.empty());
    Sizes sizes =
        walk.remembered(
            List.of(Sizes.class, ofTokens, key),
            Sizes.class,
            () -> {
              Sizes own = new Sizes(room);
              boolean isWhole =
                  walk.passages(
                      ofTokens,
                      fields,
                      passage ->
                          own.add(
                              rowsOf.map(some -> some.apply(passage.fields())).orElse(List.of()),
                              passage.size()));
              own.all = isWhole ? own.all : -1;
              return own;
            });
    return Optional.of(sizes).filter(own -> own.all >= 0);
  }

  private void add(List<FieldRows.Value> values, long words) {
    all += words;
    without += values.isEmpty() ? words : 0;
    for (FieldRows.Value value : values) {
      addTo(value.key(), words);
    }
  }

  void addTo(String key, long words) {
    int row = rows.row(key);
    if (row >= 0) {
      rows.add(row, 0, words);
    }
  }

  void set(long inAll, long inNone) {
    all = inAll;
    without = inNone;
  }

  long all() {
    return all;
  }

  long without() {
    return without;
  }

  OptionalLong of(String key) {
    int row = rows.find(key);
    return row >= 0
        ? OptionalLong.of(rows.get(row, 0))
        : rows.isFull() ? OptionalLong.empty() : OptionalLong.of(0);
  }

  Stream<String> keys() {
    return IntStream.range(0, rows.size()).mapToObj(rows::value);
  }
}
