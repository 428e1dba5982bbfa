package org.fcsgateway.core.match;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.TokenPattern;

/** Decides CQL's {@code prox}, given where its two sides occur. */
final class Nearness {
  private Nearness() {}

  /**
   * Whether some occurrences lie apart as far as they should.
   *
   * @param wordsBefore how many words start before a place
   */
  static boolean holds(
      Query.Near near, List<Span> left, List<Span> right, IntUnaryOperator wordsBefore) {
    return follows(near, left, right, wordsBefore)
        || (!near.ordered() && follows(near, right, left, wordsBefore));
  }

  private static boolean follows(
      Query.Near near, List<Span> earlier, List<Span> later, IntUnaryOperator wordsBefore) {
    NavigableMap<Integer, Integer> lastStarts = new TreeMap<>();
    later.forEach(
        span -> lastStarts.merge(wordsBefore.applyAsInt(span.start()), span.start(), Math::max));
    for (Span span : earlier) {
      int passed = wordsBefore.applyAsInt(span.end()) - 1;
      Map.Entry<Integer, Integer> furthest =
          lastStarts.floorEntry(
              near.most() == TokenPattern.UNBOUNDED ? Integer.MAX_VALUE : passed + near.most());
      if (furthest != null
          && furthest.getKey() >= passed + near.least()
          && furthest.getValue() >= span.end()) {
        return true;
      }
    }
    return false;
  }

  /** How many words of a text start before a place. An apostrophe inside a word starts no other. */
  static IntUnaryOperator wordsOf(String text) {
    IntStream.Builder found = IntStream.builder();
    int before = ' ';
    for (int at = 0, c; at < text.length(); at += Character.charCount(c)) {
      c = text.codePointAt(at);
      if (Characters.isWord(c)
          && !Characters.isMark(c)
          && !Seams.isSuperscript(c)
          && !Characters.isInvisible(c)
          && !Characters.join(before, c)) {
        found.add(at);
      }
      boolean goesOn =
          (Characters.isInvisible(c) && c != '\u200B')
              || (Seams.isSuperscript(c) && Characters.isWord(before))
              || c == '\''
              || c == '’';
      before = goesOn ? before : Seams.isSuperscript(c) ? ' ' : c;
    }
    int[] starts = found.build().toArray();
    return place -> {
      int index = Arrays.binarySearch(starts, place);
      return index < 0 ? -index - 1 : index;
    };
  }
}
