package org.fcsgateway.core.query;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.core.query.Query.Clause;
import org.fcsgateway.core.query.Query.Combination;
import org.fcsgateway.core.query.Query.Operator;
import org.fcsgateway.core.text.Folding;

/**
 * What every true hit of a query satisfies, in a backend's own terms: the narrowest native query
 * that loses nothing. It has no negation, because an index that folds case or holds whole documents
 * would exclude true hits.
 *
 * @param <T> a test that the backend can make
 */
public sealed interface Condition<T> {
  /** Backends limit the depth of a query. Past this, a branch no longer narrows the search. */
  int DEEPEST = 12;

  record Test<T>(T test) implements Condition<T> {}

  record All<T>(List<Condition<T>> parts) implements Condition<T> {}

  record Any<T>(List<Condition<T>> parts) implements Condition<T> {}

  /**
   * Empty where the backend cannot narrow the search at all. It is asked about plain clauses alone,
   * and about a term with invisible characters both with and without them.
   */
  static <T> Optional<Condition<T>> of(
      Query query, Function<Clause, Optional<Condition<T>>> clauses) {
    return ofAnyClause(
        query,
        clause ->
            !clause.matching().isLiteral()
                ? Optional.empty()
                : any(
                    Stream.concat(
                            Stream.of(clause.term()), clause.term().searched(Folding.NONE).stream())
                        .distinct()
                        .map(
                            term -> clauses.apply(new Clause(clause.field(), clause.whole(), term)))
                        .toList()));
  }

  /** The same for a backend that takes each clause's {@link Matching} into account itself. */
  static <T> Optional<Condition<T>> ofAnyClause(
      Query query, Function<Clause, Optional<Condition<T>>> clauses) {
    return of(query, clauses, 0);
  }

  private static <T> Optional<Condition<T>> of(
      Query query, Function<Clause, Optional<Condition<T>>> clauses, int depth) {
    if (query instanceof Query.Near near) {
      return of(new Combination(Operator.AND, List.of(near.left(), near.right())), clauses, depth);
    }
    if (!(query instanceof Combination combination)) {
      return query instanceof Clause clause ? clauses.apply(clause) : Optional.empty();
    }
    if (combination.operator() == Operator.NOT) {
      return of(combination.operands().get(0), clauses, depth);
    }
    if (depth == DEEPEST) {
      return Optional.empty();
    }
    List<Optional<Condition<T>>> parts =
        combination.operands().stream().map(operand -> of(operand, clauses, depth + 1)).toList();
    return combination.operator() == Operator.AND ? all(parts) : any(parts);
  }

  static <T> Optional<Condition<T>> test(T test) {
    return Optional.of(new Test<>(test));
  }

  /** Whichever of the parts exist. */
  static <T> Optional<Condition<T>> all(List<Optional<Condition<T>>> parts) {
    List<Condition<T>> known = parts.stream().flatMap(Optional::stream).distinct().toList();
    return known.size() < 2 ? known.stream().findFirst() : Optional.of(new All<>(known));
  }

  /** Exists only if each of the parts does. */
  static <T> Optional<Condition<T>> any(List<Optional<Condition<T>>> parts) {
    if (parts.stream().anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    List<Condition<T>> known = parts.stream().flatMap(Optional::stream).distinct().toList();
    return known.size() < 2 ? known.stream().findFirst() : Optional.of(new Any<>(known));
  }

  /** Builds a result from the tests upward. */
  default <R> R fold(Function<T, R> test, Function<List<R>, R> all, Function<List<R>, R> any) {
    if (this instanceof Test<T> leaf) {
      return test.apply(leaf.test());
    }
    List<Condition<T>> parts = this instanceof All<T> each ? each.parts() : ((Any<T>) this).parts();
    return (this instanceof All<T> ? all : any)
        .apply(parts.stream().map(part -> part.fold(test, all, any)).toList());
  }

  /** The condition in the common syntax: brackets, AND and OR. */
  default String write(Function<T, String> test) {
    return fold(
        test,
        parts -> "(" + String.join(" AND ", parts) + ")",
        parts -> "(" + String.join(" OR ", parts) + ")");
  }

  default List<T> tests() {
    Function<List<List<T>>, List<T>> flatten =
        lists -> lists.stream().flatMap(List::stream).toList();
    return fold(List::of, flatten, flatten);
  }
}
