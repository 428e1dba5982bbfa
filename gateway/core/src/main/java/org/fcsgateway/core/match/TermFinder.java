package org.fcsgateway.core.match;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Span;
import org.jspecify.annotations.Nullable;

/** Finds a term in running text that is in NFC. No term takes more than polynomial time. */
final class TermFinder {
  private static final int ANY = -1;
  private static final int ONE = -2;
  private static final int SPACE = -3;

  /** Code points and the three kinds of gap. */
  private final int[] pattern;

  /** The literal text that each occurrence starts with; empty after a leading mask. */
  private final String head;

  private final boolean masked;

  TermFinder(Term term) {
    IntStream.Builder steps = IntStream.builder();
    for (Word word : term.words()) {
      steps.add(SPACE);
      if (word.parts().equals(List.of(Word.Mask.ANY))) {
        steps.add(ONE); // A lone * is some word, never nothing.
      }
      for (Word.Part part : word.parts()) {
        if (part instanceof Word.Literal literal) {
          literal.text().codePoints().forEach(steps);
        } else {
          steps.add(part == Word.Mask.ANY ? ANY : ONE);
        }
      }
    }
    pattern = steps.build().skip(1).toArray();
    head = term.words().get(0).parts().get(0) instanceof Word.Literal literal ? literal.text() : "";
    masked = term.isMasked();
  }

  /** Whether the text can hold the term at all. */
  boolean mayOccurIn(String text) {
    return text.contains(head);
  }

  boolean occursIn(String text) {
    return next(text, 0) != null;
  }

  /** Adds all occurrences, overlapping ones too. */
  void findAll(String text, List<Span> found) {
    for (Span span = next(text, 0); span != null; span = next(text, span.start() + 1)) {
      found.add(span);
    }
  }

  /** Whether the term is the whole text, white space around it aside. */
  boolean isWhole(String text) {
    String trimmed = Span.trimmed(text, 0, text.length()).of(text);
    return !trimmed.isEmpty() && endFrom(trimmed, 0) == trimmed.length();
  }

  private @Nullable Span next(String text, int from) {
    for (int start = text.indexOf(head, from);
        start >= 0 && start < text.length();
        start = text.indexOf(head, start + 1)) {
      if (isBoundary(text, start) && !Character.isLowSurrogate(text.charAt(start))) {
        int end = endFrom(text, start);
        if (end > start) {
          return new Span(start, end);
        }
      }
    }
    return null;
  }

  /** The end of the longest occurrence that starts here, or -1. */
  private int endFrom(String text, int start) {
    return masked ? maskedEnd(text, start) : literalEnd(text, start);
  }

  private int literalEnd(String text, int start) {
    int at = start;
    for (int step : pattern) {
      if (at == text.length() || !accepts(step, text.codePointAt(at))) {
        return -1;
      }
      at += Character.charCount(text.codePointAt(at));
      while (step == SPACE && at < text.length() && Characters.isSpace(text.charAt(at))) {
        at++;
      }
    }
    return isBoundary(text, at) ? at : -1;
  }

  /** Follows all ways through the pattern at once, so that masks never cause backtracking. */
  private int maskedEnd(String text, int start) {
    BitSet states = new BitSet();
    BitSet following = new BitSet();
    enter(states, 0);
    int end = -1;
    for (int at = start; at < text.length() && !states.isEmpty(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      for (int i = states.nextSetBit(0);
          i >= 0 && i < pattern.length;
          i = states.nextSetBit(i + 1)) {
        if (accepts(pattern[i], c)) {
          enter(following, i + 1);
          if (pattern[i] == ANY || pattern[i] == SPACE) {
            following.set(i);
          }
        }
      }
      BitSet spent = states;
      states = following;
      following = spent;
      following.clear();
      if (states.get(pattern.length) && isBoundary(text, at)) {
        end = at;
      }
    }
    return end;
  }

  private void enter(BitSet states, int state) {
    states.set(state);
    if (state < pattern.length && pattern[state] == ANY) {
      states.set(state + 1);
    }
  }

  private static boolean accepts(int step, int c) {
    return step >= 0 ? step == c : step == SPACE ? Characters.isSpace(c) : Characters.isWord(c);
  }

  private static boolean isBoundary(String text, int at) {
    return at == 0
        || at == text.length()
        || !Characters.join(text.codePointBefore(at), text.codePointAt(at));
  }
}
