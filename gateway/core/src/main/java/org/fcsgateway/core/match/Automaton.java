package org.fcsgateway.core.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Gaps;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TokenPattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a regular expression between given boundaries. It follows all starts and all ways at once,
 * so the time is linear in the text. For one thread.
 */
final class Automaton {
  private static final int ACCEPT = 0;

  /** Takes a match, and tells whether more are wanted. */
  interface Matches {
    boolean found(int start, int end);
  }

  /** A state passes a character that meets its test to the next one; without a test it forks. */
  private record State(@Nullable IntPredicate test, List<Integer> next) {}

  private final List<State> states = new ArrayList<>(List.of(new State(null, List.of())));
  private final Function<Regex.CharacterClass, IntPredicate> classes;
  private final IntFunction<IntPredicate> literals;
  private final int first;

  /** For each state, the step in which it was last entered. */
  private final long[] entered;

  /** The active states, each followed by the earliest start that leads to it. */
  private int[] current;

  private int[] next;
  private int size;
  private long step;

  Automaton(
      Regex.Node root,
      IntFunction<IntPredicate> literals,
      Function<Regex.CharacterClass, IntPredicate> classes) {
    this.literals = literals;
    this.classes = classes;
    first = compile(root, ACCEPT);
    entered = new long[states.size()];
    current = new int[2 * states.size()];
    next = new int[current.length];
  }

  /**
   * Gives the longest match that ends at each place. A run of white space counts as one space, and
   * a seam may be passed over.
   *
   * @param head what each match starts with
   * @param crossesParagraphs whether an empty line is a space too
   */
  void find(
      String text,
      String head,
      IntPredicate mayStart,
      IntPredicate mayEnd,
      boolean crossesParagraphs,
      Matches matches) {
    size = 0;
    step++;
    for (int at = 0; at < text.length(); ) {
      if (size == 0) {
        at = text.indexOf(head, at);
        if (at < 0) {
          return;
        }
      }
      int c = text.codePointAt(at);
      if (Characters.isSpace(c)) {
        int end = Gaps.end(text, at);
        pass(crossesParagraphs || !Gaps.partsParagraphs(text, at, end) ? ' ' : -1);
        at = end;
        continue;
      }
      if (mayStart.test(at)) {
        enter(first, at);
      }
      boolean isSeam = Seams.isSeam(c);
      int end = isSeam ? Seams.end(text, at) : at + Character.charCount(c);
      int start = isSeam ? passOrSkip(text, at, end) : pass(c);
      if (start >= 0 && mayEnd.test(end) && !matches.found(start, end)) {
        return;
      }
      at = end;
    }
  }

  /** Each way takes all of a seam, or none of it. Gives what {@link #pass} does. */
  private int passOrSkip(String text, int from, int to) {
    if (size == 0) {
      return -1;
    }
    int[] skipping = Arrays.copyOf(next, size);
    int accepted = -1;
    for (int at = from; at < to; at++) {
      accepted = pass(text.charAt(at));
    }
    int[] passing = Arrays.copyOf(next, size);
    size = 0;
    step++;
    for (int i = 0, j = 0; i < skipping.length || j < passing.length; ) {
      if (j == passing.length || (i < skipping.length && skipping[i + 1] <= passing[j + 1])) {
        add(skipping[i], skipping[i + 1]);
        i += 2;
      } else {
        add(passing[j], passing[j + 1]);
        j += 2;
      }
    }
    return accepted;
  }

  /** Passes one character, or none for -1. Gives the start of a match that ends with it, or -1. */
  private int pass(int c) {
    int[] active = next;
    next = current;
    current = active;
    int count = c < 0 ? 0 : size;
    size = 0;
    step++;
    int accepted = -1;
    for (int i = 0; i < count; i += 2) {
      State state = states.get(active[i]);

      if (state.test() != null && state.test().test(c)) {
        enter(state.next().get(0), active[i + 1]);
        accepted = accepted < 0 && entered[ACCEPT] == step ? active[i + 1] : accepted;
      }
    }
    return accepted;
  }

  /** Earlier starts are entered first, and so keep a state that a later one reaches too. */
  private void enter(int state, int start) {
    int from = size;
    add(state, start);
    for (int i = from; i < size; i += 2) {
      State reached = states.get(next[i]);
      for (int fork = 0; reached.test() == null && fork < reached.next().size(); fork++) {
        add(reached.next().get(fork), start);
      }
    }
  }

  private void add(int state, int start) {
    if (entered[state] != step) {
      entered[state] = step;
      next[size++] = state;
      next[size++] = start;
    }
  }

  /** Adds the states of an expression that is followed by a given state, and gives its first. */
  private int compile(Regex.Node node, int following) {
    if (node instanceof Regex.CharacterClass set) {
      return state(classes.apply(set), List.of(following));
    }
    if (node instanceof Regex.Alternation any) {
      return state(null, any.parts().stream().map(part -> compile(part, following)).toList());
    }
    if (node instanceof Regex.Repetition repetition) {
      return repeat(repetition, following);
    }
    int start = following;
    if (node instanceof Regex.Text text) {
      int[] characters = text.text().codePoints().toArray();
      for (int i = characters.length - 1; i >= 0; i--) {
        start = state(literals.apply(characters[i]), List.of(start));
      }
      return start;
    }
    List<Regex.Node> parts = ((Regex.Concatenation) node).parts();
    for (int i = parts.size() - 1; i >= 0; i--) {
      start = compile(parts.get(i), start);
    }
    return start;
  }

  private int repeat(Regex.Repetition repetition, int following) {
    int start = following;
    int required = repetition.min();
    if (repetition.max() == TokenPattern.UNBOUNDED) {
      List<Integer> ways = new ArrayList<>(List.of(following));
      int loop = state(null, ways);
      ways.add(compile(repetition.body(), loop));
      start = required-- > 0 ? ways.get(1) : loop;
    }
    for (int i = repetition.min(); i < repetition.max(); i++) {
      start = state(null, List.of(compile(repetition.body(), start), following));
    }
    for (int i = 0; i < required; i++) {
      start = compile(repetition.body(), start);
    }
    return start;
  }

  private int state(@Nullable IntPredicate test, List<Integer> following) {
    states.add(new State(test, following));
    return states.size() - 1;
  }
}
