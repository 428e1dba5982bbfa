package org.fcsgateway.adapters.documents.survey;

import java.util.Arrays;
import java.util.TreeSet;
import java.util.stream.LongStream;

/**
 * A sample of a text's runs of letters, by which its other renderings are known. Spacing, tokens,
 * punctuation and case play no part.
 *
 * @param hashes in their order: that of each run whose hash is at most the bound
 */
@SuppressWarnings("ArrayRecordComponent") // There are too many to box, and none is compared.
record TextSketch(long[] hashes, long bound, long letters) {
  static final int BITS = 40;
  static final long ALL = (1L << BITS) - 1;

  private static final int RUN = 24;
  private static final int FEWEST = 64;
  private static final int MOST = 1 << 16;
  private static final long FACTOR = 0x100000001B3L;
  private static final long FACTOR_OF_OLDEST =
      LongStream.range(0, RUN).reduce(1, (power, any) -> power * FACTOR);

  /** Takes a text piece by piece. */
  static final class Builder {
    private final char[] window = new char[RUN];
    private final TreeSet<Long> smallest = new TreeSet<>();
    private long[] sample = new long[FEWEST];
    private long largestOfSmallest = ALL;
    private long bound = ALL / 128;
    private long rolling;
    private long opening;
    private long letters;
    private int size;

    void add(String text) {
      for (int at = 0; at < text.length(); at++) {
        char c = text.charAt(at);
        if (Character.isLetterOrDigit(c) || Character.isSurrogate(c)) {
          int slot = (int) (letters++ % RUN);
          char lower = Character.toLowerCase(c);
          rolling = rolling * FACTOR + lower - window[slot] * FACTOR_OF_OLDEST;
          window[slot] = lower;
          opening = letters <= RUN ? rolling : opening;
          if (letters >= RUN) {
            take(mixed());
          }
        }
      }
    }

    private long mixed() {
      return ((rolling ^ (rolling >>> 29)) * 0x9E3779B97F4A7C15L) >>> (Long.SIZE - BITS);
    }

    private void take(long hash) {
      if (hash < largestOfSmallest && smallest.add(hash) && smallest.size() > FEWEST) {
        smallest.pollLast();
        largestOfSmallest = smallest.last();
      }
      if (hash <= bound) {
        sample = size == sample.length ? Arrays.copyOf(sample, 2 * size) : sample;
        sample[size++] = hash;
      }
      if (size == MOST) {
        long[] kept = LongStream.of(sample).sorted().distinct().limit(MOST / 2).toArray();
        bound = kept.length == MOST / 2 ? kept[kept.length - 1] : bound;
        System.arraycopy(kept, 0, sample, 0, kept.length);
        size = kept.length;
      }
    }

    /** Stands for the text's first letters. */
    long opening() {
      return opening;
    }

    TextSketch build() {
      if (letters > 0 && letters < RUN) {
        take(mixed());
      }
      long[] all =
          LongStream.concat(
                  Arrays.stream(sample, 0, size), smallest.stream().mapToLong(hash -> hash))
              .sorted()
              .distinct()
              .toArray();
      return new TextSketch(all, Math.max(bound, largestOfSmallest), letters);
    }
  }
}
