package org.fcsgateway.core.match;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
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
  private final Map<TokenPattern.Token, Integer> numbers = new HashMap<>();
  private final List<Check> checks = new ArrayList<>();
  private final BitSet first = new BitSet();

  /** Compiles a pattern whose layers are resolved. */
  public PatternMatcher(TokenPattern pattern) {
    enter(compile(pattern, ACCEPT), first);
  }

  /** The matches in a sentence, as runs of tokens, in the order of their starts. */
  public List<Span> find(Tokens tokens, Runnable interruption) {
    List<Span> matches = new ArrayList<>();
    BitSet ends = new BitSet();
    byte[][] known = new byte[checks.size()][];
    for (int start = 0, size = tokens.size(); start < size; start++) {
      interruption.run();
      BitSet current = first;
      for (int at = start; at < size && !current.isEmpty(); at++) {
        current = step(current, tokens, at, known);
        if (current.get(ACCEPT)) {
          if (!ends.get(at)) {
            matches.add(new Span(start, at + 1));
          }
          ends.set(at);
          break;
        }
      }
    }
    return matches;
  }

  private BitSet step(BitSet current, Tokens tokens, int at, byte[][] known) {
    BitSet next = new BitSet(0);
    for (int i = current.nextSetBit(0); i >= 0; i = current.nextSetBit(i + 1)) {
      int test = states.get(i).test();
      if (test == NO_TEST) {
        continue;
      }
      if (known[test] == null) {
        known[test] = new byte[tokens.size()];
      }
      if (known[test][at] == 0) {
        known[test][at] = (byte) (checks.get(test).holds(tokens, at) ? 1 : -1);
      }
      if (known[test][at] > 0) {
        enter(states.get(i).next().get(0), next);
      }
    }
    return next;
  }

  private void enter(int state, BitSet into) {
    Deque<Integer> open = new ArrayDeque<>(List.of(state));
    while (!open.isEmpty()) {
      int entered = open.pop();
      if (!into.get(entered) && states.get(entered).test() == NO_TEST) {
        open.addAll(states.get(entered).next());
      }
      into.set(entered);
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
      return (tokens, index) -> matches.test(tokens.column(compare.layer()).get(index));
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
