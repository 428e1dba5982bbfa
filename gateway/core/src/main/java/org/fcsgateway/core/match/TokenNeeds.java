package org.fcsgateway.core.match;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.tokens.TokenPattern;
import org.fcsgateway.core.tokens.TokenTest;

/** The tokens that a sentence must have to hold a match of a pattern. */
public final class TokenNeeds {
  private TokenNeeds() {}

  /** Empty where any sentence may hold one. */
  public static <T> Optional<Condition<T>> of(
      TokenPattern pattern, Function<TokenTest.Compare, Optional<Condition<T>>> tests) {
    return of(pattern, tests, 0);
  }

  private static <T> Optional<Condition<T>> of(
      TokenPattern pattern, Function<TokenTest.Compare, Optional<Condition<T>>> tests, int depth) {
    if (pattern.shortest() == 0 || depth == Condition.DEEPEST) {
      return Optional.empty();
    }
    if (pattern instanceof TokenPattern.Token token) {
      return token.test() == null ? Optional.empty() : of(token.test(), tests, depth);
    }
    List<Optional<Condition<T>>> parts =
        pattern.parts().stream().map(part -> of(part, tests, depth + 1)).toList();
    return pattern instanceof TokenPattern.Choice ? Condition.any(parts) : Condition.all(parts);
  }

  private static <T> Optional<Condition<T>> of(
      TokenTest test, Function<TokenTest.Compare, Optional<Condition<T>>> tests, int depth) {
    if (test instanceof TokenTest.Not || depth == Condition.DEEPEST) {
      return Optional.empty();
    }
    if (test instanceof TokenTest.And and) {
      return Condition.all(and.tests().stream().map(part -> of(part, tests, depth + 1)).toList());
    }
    if (test instanceof TokenTest.Or or) {
      return Condition.any(or.tests().stream().map(part -> of(part, tests, depth + 1)).toList());
    }
    return tests.apply((TokenTest.Compare) test);
  }
}
