package org.fcsgateway.core.backend;

import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * How a backend gives the terms for SRU's scan. One with a {@link Listing} needs none, since the
 * gateway then reads its records. The gateway counts each term that comes without a count, by a
 * search for it.
 */
public sealed interface Vocabulary {
  /**
   * What is scanned.
   *
   * @param field the backend's field, or null for the text
   * @param whole whether the terms are whole values, and not words
   * @param scope a record must pass one of these filters; empty means the whole backend
   */
  record Index(@Nullable String field, boolean whole, List<Filter> scope) {}

  /**
   * One term.
   *
   * @param hits what a search for it finds, if that is known
   * @param display how people should see it, if that differs from its value
   */
  record Entry(String value, OptionalLong hits, Optional<String> display) {
    public static Entry of(String value) {
      return new Entry(value, OptionalLong.empty(), Optional.empty());
    }
  }

  /**
   * The terms on either side of a start, each list in ascending order. A list is shorter than was
   * asked for only where the index ends.
   *
   * @param onward begins with the start itself, or else with the first term after it
   */
  record Surroundings(List<Entry> before, List<Entry> onward) {}

  /** Whether the text or a field can be scanned, as far as that is known without a call. */
  default boolean has(@Nullable String field) {
    return true;
  }

  /** Whether its calls go through the backend's route, and so through a centre's own too. */
  default boolean usesRoute() {
    return false;
  }

  /** That of a corpus of tokens, which can give all values. The gateway folds and orders them. */
  non-sealed interface Unordered extends Vocabulary {
    /**
     * Gives each value that occurs in the scope, in any order and at least once: those of the
     * tokens for the text or a layer, and else those of the records' field, each whole.
     */
    void eachValue(Index index, Consumer<String> values, Deadline deadline);
  }

  /** That of a service which keeps its terms in an order of its own. */
  non-sealed interface Ordered extends Vocabulary {
    /**
     * Throws a refusal if the service cannot scan this index.
     *
     * @param start plain text; empty for the start of the index
     * @param pace to be run before each call that {@link RouteCalls#pace} does not count
     */
    Surroundings around(
        Index index, String start, int before, int onward, Runnable pace, Deadline deadline);
  }
}
