package org.fcsgateway.adapters.corpus.spans;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The side on which a native query may err. A part that cannot be written is left empty, which
 * means all for a wide query, and nothing for a narrow one.
 */
public enum Bound {
  /** It finds at least each true hit. */
  WIDE,
  /** It finds only true hits. */
  NARROW;

  /** The bound for what is negated. */
  Bound opposite() {
    return this == WIDE ? NARROW : WIDE;
  }

  Optional<String> all(List<Optional<String>> parts, Function<List<String>, String> join) {
    return join(parts, this == NARROW, join);
  }

  Optional<String> any(List<Optional<String>> parts, Function<List<String>, String> join) {
    return join(parts, this == WIDE, join);
  }

  private static Optional<String> join(
      List<Optional<String>> parts, boolean needsEach, Function<List<String>, String> join) {
    if (needsEach && parts.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    List<String> known = parts.stream().flatMap(Optional::stream).distinct().toList();
    return known.size() < 2 ? known.stream().findFirst() : Optional.of(join.apply(known));
  }
}
