package org.fcsgateway.adapters.sql;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Words;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Sentences;
import org.fcsgateway.core.text.Span;

/**
 * How many hits each word has in a whole table, so that a search for one word need not read them
 * all to count them. Words are known by a hash of 64 bits. Once its memory is full it takes no new
 * ones, and the others' counts stay right.
 */
final class Frequencies {
  private static final int BYTES_OF_A_SLOT = 12;
  private static final long MOST_SLOTS =
      Math.min(1 << 22, Runtime.getRuntime().maxMemory() / 64 / BYTES_OF_A_SLOT);

  private final boolean splits;
  private long[] hashes = new long[1 << 10];
  private int[] counts = new int[hashes.length];
  private int size;
  private long rows;

  Frequencies(BackendSettings.Unit unit) {
    splits = unit == BackendSettings.Unit.SENTENCE;
  }

  /** Counts each word once for each unit of a row that has it. */
  void add(String row) {
    rows++;
    String text = Characters.nfc(row);
    for (Span span : splits ? Sentences.of(text) : List.of(new Span(0, text.length()))) {
      String unit = span.of(text);
      LongStream.Builder words = LongStream.builder();
      Words.each(unit, (start, end) -> words.add(hash(unit, start, end)));
      long[] all = words.build().toArray();
      Arrays.sort(all);
      for (int i = 0; i < all.length; i++) {
        if (i == 0 || all[i] != all[i - 1]) {
          count(all[i]);
        }
      }
    }
  }

  /** Nothing unless the query is one plain word that was counted. */
  OptionalLong of(Query query) {
    if (query instanceof Query.Clause clause
        && clause.field() == null
        && !clause.whole()
        && Words.of(clause.term()).equals(List.of(clause.term().source()))) {
      long hits = of(clause.term().source());
      return hits == 0 ? OptionalLong.empty() : OptionalLong.of(hits);
    }
    return OptionalLong.empty();
  }

  /** 0 for a word that was not counted. */
  long of(String word) {
    return counts[slot(hash(word, 0, word.length()))];
  }

  /** Roughly which share of the rows has these words. */
  double share(Condition<String> words) {
    return Math.min(
        1,
        words.<Double>fold(
            word -> (double) of(word) / Math.max(1, rows),
            Collections::min,
            any -> any.stream().mapToDouble(share -> share).sum()));
  }

  long rows() {
    return rows;
  }

  private void count(long hash) {
    if (isFull() && hashes.length * 2L <= MOST_SLOTS) {
      grow();
    }
    int slot = slot(hash);
    if (counts[slot] > 0 || !isFull()) {
      size += counts[slot] == 0 ? 1 : 0;
      hashes[slot] = hash;
      counts[slot] = Math.incrementExact(counts[slot]);
    }
  }

  private boolean isFull() {
    return size >= hashes.length / 4 * 3;
  }

  private void grow() {
    long[] oldHashes = hashes;
    int[] oldCounts = counts;
    hashes = new long[oldHashes.length * 2];
    counts = new int[hashes.length];
    for (int i = 0; i < oldHashes.length; i++) {
      if (oldCounts[i] > 0) {
        int slot = slot(oldHashes[i]);
        hashes[slot] = oldHashes[i];
        counts[slot] = oldCounts[i];
      }
    }
  }

  /** Where a hash is, or would go. */
  private int slot(long hash) {
    int slot = (int) hash & (hashes.length - 1);
    while (counts[slot] > 0 && hashes[slot] != hash) {
      slot = (slot + 1) & (hashes.length - 1);
    }
    return slot;
  }

  /** Mixes all bits after each character, so that similar words are as far apart as any. */
  private static long hash(String text, int start, int end) {
    long hash = (end - start) * 0x9E3779B97F4A7C15L;
    for (int i = start; i < end; i++) {
      hash = (Long.rotateLeft(hash, 17) ^ text.charAt(i)) * 0x9E3779B97F4A7C15L + 1;
      hash = (hash ^ (hash >>> 32)) * 0xD6E8FEB86659FD93L;
      hash ^= hash >>> 29;
    }
    return hash;
  }
}
