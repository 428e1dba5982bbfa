package org.fcsgateway.adapters.sql;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * For each word, the keys of the rows that hold it although the index does not say so. Its memory
 * is bounded: a word that is missed too often is only remembered as one to search without the
 * index.
 */
final class BlindSpots {
  private static final int MOST_OF_A_WORD = 2000;
  private static final int MOST_WORDS = 40_000;
  private static final int MOST_KEYS = 200_000;
  private static final int HASHES = 1 << 23;

  private final Map<String, List<Object>> keys = new HashMap<>();

  /** By hash. Another word with the same hash is searched more slowly, but as completely. */
  private final BitSet hopeless = new BitSet();

  private int size;

  /** The rows of one word must be added one after the other. */
  void add(String word, Object key) {
    if (hopeless.get(hash(word))) {
      return;
    }
    List<Object> known = keys.computeIfAbsent(word, absent -> new ArrayList<>(1));
    if (known.isEmpty() || !known.get(known.size() - 1).equals(key)) {
      known.add(key);
      size++;
    }
    if (known.size() > MOST_OF_A_WORD || keys.size() > MOST_WORDS || size > MOST_KEYS) {
      giveUp(word);
    }
  }

  void giveUp(String word) {
    hopeless.set(hash(word));
    size -= requireNonNullElse(keys.remove(word), List.of()).size();
  }

  /** Nothing if the index is of no use for the word. */
  Optional<List<Object>> of(String word) {
    return hopeless.get(hash(word))
        ? Optional.empty()
        : Optional.of(keys.getOrDefault(word, List.of()));
  }

  private static int hash(String word) {
    return Math.floorMod(word.hashCode(), HASHES);
  }
}
