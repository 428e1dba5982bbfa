package org.fcsgateway.adapters.korp;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Finds the pieces of a row of words among those of the same row with further attributes. A piece
 * that ends its word is followed there by a slash, and then by any pieces that the other values
 * were cut into. Any other piece of a word stands alone, directly before the next.
 */
final class WordAlignment {
  /** Bounds the table for a row of absurd length. */
  private static final long MOST_CELLS = 4_000_000;

  private WordAlignment() {}

  /** For each piece of the words its place among the annotated ones, if just one way fits. */
  static Optional<List<Integer>> find(List<String> words, List<String> annotated) {
    int surplus = annotated.size() - words.size();
    if (surplus < 0 || (words.size() + 1L) * (surplus + 1) > MOST_CELLS) {
      return Optional.empty();
    }
    // In how many ways, up to two, the rest fits if piece i stands at place i + shift.
    int[][] ways = new int[words.size() + 1][surplus + 1];
    ways[words.size()][surplus] = 1;
    for (int i = words.size() - 1; i >= 0; i--) {
      String ended = words.get(i) + "/";
      int later = 0;
      for (int shift = surplus; shift >= 0; shift--) {
        later = Math.min(2, later + ways[i + 1][shift]);
        String piece = annotated.get(i + shift);
        if (piece.startsWith(ended)) {
          ways[i][shift] = later;
        } else if (piece.equals(words.get(i)) && i + 1 < words.size()) {
          ways[i][shift] = ways[i + 1][shift];
        }
      }
    }
    if (ways[0][0] != 1) {
      return Optional.empty();
    }
    List<Integer> places = new ArrayList<>();
    for (int i = 0, shift = 0; i < words.size(); i++) {
      while (ways[i][shift] == 0) {
        shift++;
      }
      places.add(i + shift);
    }
    return Optional.of(places);
  }
}
