package org.fcsgateway.adapters.syntax;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;

/** For {@code match: exact}: a query that the syntax can spell, and that finds each true hit. */
record Widening(Syntax syntax) {
  private static final Pattern BETWEEN_TOKENS =
      Pattern.compile("[^\\p{L}\\p{N}\\p{M}'’_.,]+|[.,'’_]+(?![\\p{L}\\p{N}\\p{M}])");

  Optional<Query> ifPossible(Query query) {
    return Condition.of(query, this::condition)
        .flatMap(condition -> condition.<Optional<Query>>fold(Optional::of, this::all, this::any));
  }

  Query of(Query query) {
    return ifPossible(query)
        .orElseThrow(
            () ->
                Code.UNSUPPORTED_QUERY_FEATURE.refusal(
                    null,
                    "The service cannot be asked for all hits of this query. Add a plain word with AND."));
  }

  private Optional<Condition<Query>> condition(Query.Clause clause) {
    return ifSpelled(new Query.Clause(clause.field(), false, clause.term()))
        .flatMap(Condition::test)
        .or(
            () ->
                Condition.all(
                    clause.term().words().stream()
                        .filter(word -> !word.isMasked())
                        .flatMap(word -> BETWEEN_TOKENS.splitAsStream(word.literals().get(0)))
                        .filter(token -> !token.isEmpty())
                        .map(
                            token ->
                                ifSpelled(
                                        new Query.Clause(clause.field(), false, Term.parse(token)))
                                    .flatMap(Condition::test))
                        .toList()));
  }

  /** All parts, or else the one that is likely to find the fewest records. */
  private Optional<Query> all(List<Optional<Query>> parts) {
    List<Query> known = parts.stream().flatMap(Optional::stream).toList();
    return known.size() < 2
        ? known.stream().findFirst()
        : ifSpelled(new Query.Combination(Query.Operator.AND, known))
            .or(() -> known.stream().max(Comparator.comparingInt(Widening::shortestTerm)));
  }

  private static int shortestTerm(Query query) {
    return query.clauses().stream()
        .mapToInt(clause -> clause.term().source().length())
        .min()
        .orElse(0);
  }

  private Optional<Query> any(List<Optional<Query>> parts) {
    return parts.stream().anyMatch(Optional::isEmpty)
        ? Optional.empty()
        : ifSpelled(
            new Query.Combination(
                Query.Operator.OR, parts.stream().flatMap(Optional::stream).toList()));
  }

  private Optional<Query> ifSpelled(Query query) {
    try {
      new QueryWriter(syntax).write(query, List.of());
      return Optional.of(query);
    } catch (Refusal e) {
      return Optional.empty();
    }
  }
}
