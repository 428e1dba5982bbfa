package org.fcsgateway.server.search;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the gateway itself orders the hits of all backends, and whether it takes a sample of them.
 *
 * @param seed with the same data, the same one gives the same sample
 */
public record Arrangement(Optional<Arrangement.Order> order, OptionalInt sample, long seed) {
  public static final Arrangement NONE = new Arrangement(Optional.empty(), OptionalInt.empty(), 0);

  /**
   * By the first match, by the words before or after it, or with the headword that was asked for
   * first.
   */
  public enum Order {
    MATCH,
    LEFT,
    RIGHT,
    HEADWORD
  }

  public boolean isNone() {
    return order.isEmpty() && sample.isEmpty();
  }

  /** How many of so many hits there are then. */
  long size(long hits) {
    return Math.min(hits, sample.isPresent() ? sample.getAsInt() : hits);
  }

  /** A hit's place in the draw, by its backend and its number there. */
  long lot(String backend, long number) {
    return mixed(mixed(mixed(seed) + backend.hashCode()) + number);
  }

  private static long mixed(long value) {
    return new SplittableRandom(value).nextLong();
  }

  /** Where a hit stands in one of several lists. */
  public record Pick(int list, int index) {}

  /** The order of the hits that several backends have ranked. */
  public List<Pick> merge(List<List<Ranked>> lists) {
    Function<Pick, Ranked> ranked = pick -> lists.get(pick.list()).get(pick.index());
    Stream<Pick> all =
        IntStream.range(0, lists.size())
            .boxed()
            .flatMap(
                list ->
                    IntStream.range(0, lists.get(list).size())
                        .mapToObj(index -> new Pick(list, index)));
    if (sample.isPresent()) {
      all = all.sorted(Comparator.comparing(ranked, Ranked.BY_LOT)).limit(sample.getAsInt());
    }
    return all.sorted(Comparator.comparing(ranked, Ranked.BY_KEY).thenComparingInt(Pick::list))
        .toList();
  }
}
