package org.fcsgateway.core.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.TokenPattern;
import org.fcsgateway.core.tokens.TokenTest;
import org.fcsgateway.core.tokens.Tokens;

/**
 * Finds a token pattern's matches as CQP's default strategy does: the shortest from each start, and
 * of those that end at the same token, the one that starts first. It follows all ways through the
 * pattern at once, so each start takes time linear in the sentence.
 */
public final class PatternMatcher {
  private static final int ACCEPT = 0;
  private static final int NO_TEST = -1;

  private interface Check {
    boolean holds(Tokens tokens, int index);
  }

  /**
   * A state passes a token that meets its test to the next one; without a test it forks at once.
   */
  private record State(int test, List<Integer> next) {}

  private final List<State> states = new ArrayList<>(List.of(new State(NO_TEST, List.of())));
  private final Map<TokenPattern.Token, Integer> numbers = new LinkedHashMap<>();
  private final List<Check> checks = new ArrayList<>();
  private final int[] tests;
  private final int[][] successors;
  private final int[] first;

  /** Compiles a pattern whose layers are resolved. */
  public PatternMatcher(TokenPattern pattern) {
    int start = compile(pattern, ACCEPT);
    tests = states.stream().mapToInt(State::test).toArray();
    successors =
        states.stream()
            .map(state -> state.next().stream().mapToInt(next -> next).toArray())
            .toArray(int[][]::new);
    first = new Run((token, position) -> false, () -> {}).reachedFrom(start);
  }

  /** The matches in a sentence, as runs of tokens, in the order of their starts. */
  public List<Span> find(Tokens tokens, Runnable interruption) {
    int size = tokens.size();
    byte[][] known = new byte[checks.size()][];
    Truth truth =
        (test, at) -> {
          if (known[test] == null) {
            known[test] = new byte[size];
          }
          if (known[test][at] == 0) {
            known[test][at] = (byte) (checks.get(test).holds(tokens, at) ? 1 : -1);
          }
          return known[test][at] > 0;
        };
    return new Run(truth, interruption).find(0, size);
  }

  /** The pattern's different tokens. A {@link Truth} knows each by its place in this list. */
  public List<TokenPattern.Token> tokens() {
    return List.copyOf(numbers.keySet());
  }

  /** Tells which positions pass which tests, for a corpus that knows this without its values. */
  public interface Truth {
    boolean holds(int token, int position);
  }

  /** Finds matches in one sentence after another. For one thread. */
  public final class Run {
    private final Truth truth;
    private final Runnable interruption;
    private final BitSet ends = new BitSet();

    /** For each state, the step in which it was last entered. */
    private final long[] entered = new long[states.size()];

    private int[] current = new int[states.size()];
    private int[] next = new int[states.size()];
    private long step;

    public Run(Truth truth, Runnable interruption) {
      this.truth = truth;
      this.interruption = interruption;
    }

    /** The matches in the sentence between two positions, in the order of their starts. */
    public List<Span> find(int from, int to) {
      List<Span> matches = new ArrayList<>(0);
      ends.clear();
      for (int start = from; start < to; start++) {
        interruption.run();
        int end = shortestFrom(start, to);
        if (end > 0 && !ends.get(end - from)) {
          ends.set(end - from);
          matches.add(new Span(start, end));
        }
      }
      return matches;
    }

    /** The end of the shortest match, or 0. */
    private int shortestFrom(int start, int limit) {
      int active = advance(first, first.length, start);
      for (int at = start + 1; active > 0; at++) {
        if (entered[ACCEPT] == step) {
          return at;
        }
        active = at < limit ? advance(current, active, at) : 0;
      }
      return 0;
    }

    /** Passes one token, and gives the number of the states that are then current. */
    private int advance(int[] from, int count, int position) {
      step++;
      int size = 0;
      for (int i = 0; i < count; i++) {
        int test = tests[from[i]];
        if (test != NO_TEST && truth.holds(test, position)) {
          size = enter(successors[from[i]][0], size);
        }
      }
      if (size > 0) {
        int[] spent = current;
        current = next;
        next = spent;
      }
      return size;
    }

    /** Adds a state to the next ones, with all that it forks to, and gives their new number. */
    private int enter(int state, int before) {
      int size = add(state, before);
      for (int i = before; i < size; i++) {
        if (tests[next[i]] == NO_TEST) {
          for (int fork : successors[next[i]]) {
            size = add(fork, size);
          }
        }
      }
      return size;
    }

    private int add(int state, int size) {
      if (entered[state] == step) {
        return size;
      }
      entered[state] = step;
      next[size] = state;
      return size + 1;
    }

    private int[] reachedFrom(int state) {
      step++;
      return Arrays.copyOf(next, enter(state, 0));
    }
  }

  /** Adds the states of a pattern that is followed by a given state, and gives its first. */
  private int compile(TokenPattern pattern, int next) {
    if (pattern instanceof TokenPattern.Token token) {
      return add(
          numbers.computeIfAbsent(
              token,
              absent -> {
                checks.add(token.test() == null ? (tokens, index) -> true : check(token.test()));
                return checks.size() - 1;
              }),
          List.of(next));
    }
    if (pattern instanceof TokenPattern.Repeat repeat) {
      return repeat(repeat, next);
    }
    if (pattern instanceof TokenPattern.Choice) {
      return add(NO_TEST, pattern.parts().stream().map(part -> compile(part, next)).toList());
    }
    int start = next;
    for (int i = pattern.parts().size() - 1; i >= 0; i--) {
      start = compile(pattern.parts().get(i), start);
    }
    return start;
  }

  private int repeat(TokenPattern.Repeat repeat, int next) {
    int start = next;
    int required = repeat.min();
    if (repeat.max() == TokenPattern.UNBOUNDED) {
      List<Integer> ways = new ArrayList<>(List.of(next));
      int loop = add(NO_TEST, ways);
      ways.add(compile(repeat.body(), loop));
      start = required-- > 0 ? ways.get(1) : loop;
    }
    for (int i = repeat.min(); i < repeat.max(); i++) {
      start = add(NO_TEST, List.of(compile(repeat.body(), start), next));
    }
    for (int i = 0; i < required; i++) {
      start = compile(repeat.body(), start);
    }
    return start;
  }

  private int add(int test, List<Integer> next) {
    states.add(new State(test, next));
    return states.size() - 1;
  }

  private static Check check(TokenTest test) {
    if (test instanceof TokenTest.Compare compare) {
      Predicate<String> matches = compare.value().matcher();
      return (tokens, index) -> {
        String value = tokens.column(compare.layer()).get(index);
        return value.indexOf(Tokens.OR) < 0
            ? matches.test(value)
            : Tokens.alternatives(value).stream().anyMatch(matches);
      };
    }
    if (test instanceof TokenTest.Not not) {
      Check check = check(not.test());
      return (tokens, index) -> !check.holds(tokens, index);
    }
    boolean any = test instanceof TokenTest.Or;
    List<Check> checks =
        (any ? ((TokenTest.Or) test).tests() : ((TokenTest.And) test).tests())
            .stream().map(PatternMatcher::check).toList();
    return (tokens, index) ->
        checks.stream().anyMatch(check -> check.holds(tokens, index) == any) == any;
  }
}
