package org.fcsgateway.adapters.corpus.spans;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.tokens.TokenPattern;
import org.fcsgateway.core.tokens.TokenTest;

/**
 * Writes a pattern out as runs of single tokens. Engines go wrong on quantifiers, each in its own
 * way, but on none of these.
 */
final class Runs {
  private static final int MOST = 12;
  private static final int LONGEST = 40;

  private Runs() {}

  /** Each way to match a pattern, unless those are too many or too long. */
  static Optional<List<List<TokenPattern.Token>>> of(TokenPattern pattern) {
    if (pattern instanceof TokenPattern.Token token) {
      return Optional.of(List.of(List.of(token)));
    }
    if (pattern instanceof TokenPattern.Repeat repeat) {
      return repeat.max() == TokenPattern.UNBOUNDED || repeat.max() > LONGEST
          ? Optional.empty()
          : of(repeat.body()).flatMap(body -> repeated(body, repeat.min(), repeat.max()));
    }
    List<Optional<List<List<TokenPattern.Token>>>> parts =
        pattern.parts().stream().map(Runs::of).toList();
    if (parts.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    List<List<List<TokenPattern.Token>>> known = parts.stream().flatMap(Optional::stream).toList();
    return pattern instanceof TokenPattern.Choice ? either(known) : joined(known);
  }

  private static Optional<List<List<TokenPattern.Token>>> repeated(
      List<List<TokenPattern.Token>> body, int min, int max) {
    List<List<List<TokenPattern.Token>>> ways = new ArrayList<>();
    for (int times = min; times <= max; times++) {
      Optional<List<List<TokenPattern.Token>>> way = joined(Collections.nCopies(times, body));
      if (way.isEmpty()) {
        return way;
      }
      ways.add(way.get());
    }
    return either(ways);
  }

  /** Runs of one token become one run, whose test is any of theirs. */
  private static Optional<List<List<TokenPattern.Token>>> either(
      List<List<List<TokenPattern.Token>>> ways) {
    List<List<TokenPattern.Token>> runs =
        new ArrayList<>(ways.stream().flatMap(List::stream).distinct().toList());
    List<List<TokenPattern.Token>> single = runs.stream().filter(run -> run.size() == 1).toList();
    if (single.size() > 1) {
      List<TokenTest> tests =
          single.stream().flatMap(run -> Stream.ofNullable(run.get(0).test())).toList();
      runs.removeIf(run -> run.size() == 1);
      runs.add(
          List.of(
              new TokenPattern.Token(
                  tests.size() < single.size() ? null : new TokenTest.Or(tests))));
    }
    return runs.size() > MOST ? Optional.empty() : Optional.of(runs);
  }

  private static Optional<List<List<TokenPattern.Token>>> joined(
      List<List<List<TokenPattern.Token>>> parts) {
    List<List<TokenPattern.Token>> runs = List.of(List.of());
    for (List<List<TokenPattern.Token>> tails : parts) {
      runs =
          runs.stream()
              .flatMap(
                  head ->
                      tails.stream()
                          .map(tail -> Stream.concat(head.stream(), tail.stream()).toList()))
              .toList();
      if (runs.size() > MOST || runs.stream().anyMatch(run -> run.size() > LONGEST)) {
        return Optional.empty();
      }
    }
    return Optional.of(runs);
  }
}
