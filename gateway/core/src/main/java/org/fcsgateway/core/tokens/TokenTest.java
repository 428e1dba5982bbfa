package org.fcsgateway.core.tokens;

import java.util.List;
import java.util.function.Function;

/** A condition on one token. */
public sealed interface TokenTest {
  /**
   * The whole value on a layer must match.
   *
   * @param layer an FCS layer, or the backend's field for it once {@link Layers} has resolved it
   */
  record Compare(String layer, Regex value) implements TokenTest {}

  record Not(TokenTest test) implements TokenTest {}

  record And(List<TokenTest> tests) implements TokenTest {}

  record Or(List<TokenTest> tests) implements TokenTest {}

  default TokenTest map(Function<Compare, TokenTest> change) {
    if (this instanceof And and) {
      return new And(and.tests().stream().map(test -> test.map(change)).toList());
    }
    if (this instanceof Or or) {
      return new Or(or.tests().stream().map(test -> test.map(change)).toList());
    }
    return this instanceof Not not ? new Not(not.test().map(change)) : change.apply((Compare) this);
  }
}
