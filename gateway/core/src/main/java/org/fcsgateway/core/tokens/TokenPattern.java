package org.fcsgateway.core.tokens;

import java.util.List;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** A pattern over the tokens of one sentence. */
public sealed interface TokenPattern {
  /** The {@code max} of a repetition that has none. */
  int UNBOUNDED = -1;

  /** One token; any, if there is no test. */
  record Token(@Nullable TokenTest test) implements TokenPattern {}

  record Sequence(List<TokenPattern> items) implements TokenPattern {}

  record Choice(List<TokenPattern> alternatives) implements TokenPattern {}

  record Repeat(TokenPattern body, int min, int max) implements TokenPattern {}

  /** The same pattern with each comparison replaced. */
  default TokenPattern map(Function<TokenTest.Compare, TokenTest> change) {
    if (this instanceof Token token) {
      return token.test() == null ? this : new Token(token.test().map(change));
    }
    if (this instanceof Repeat repeat) {
      return new Repeat(repeat.body().map(change), repeat.min(), repeat.max());
    }
    List<TokenPattern> parts = parts().stream().map(part -> part.map(change)).toList();
    return this instanceof Sequence ? new Sequence(parts) : new Choice(parts);
  }

  /** The fewest tokens that a match has. */
  default long shortest() {
    if (this instanceof Repeat repeat) {
      return Math.min(Integer.MAX_VALUE, repeat.min() * repeat.body().shortest());
    }
    LongStream parts = parts().stream().mapToLong(TokenPattern::shortest);
    return this instanceof Token
        ? 1
        : this instanceof Choice
            ? parts.min().orElseThrow()
            : Math.min(Integer.MAX_VALUE, parts.sum());
  }

  /** How many tokens it names when each repetition is written out. */
  default long size() {
    if (this instanceof Repeat repeat) {
      return Math.min(
          Integer.MAX_VALUE,
          Math.max(1, Math.max(repeat.min(), repeat.max())) * repeat.body().size());
    }
    return this instanceof Token
        ? 1
        : Math.min(Integer.MAX_VALUE, parts().stream().mapToLong(TokenPattern::size).sum());
  }

  /** The patterns directly inside it. */
  default List<TokenPattern> parts() {
    if (this instanceof Sequence sequence) {
      return sequence.items();
    }
    if (this instanceof Choice choice) {
      return choice.alternatives();
    }
    return this instanceof Repeat repeat ? List.of(repeat.body()) : List.of();
  }
}
