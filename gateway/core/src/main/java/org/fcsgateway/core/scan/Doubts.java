package org.fcsgateway.core.scan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Comparison;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Layers;

/**
 * Counts the records of which a comparison cannot tell whether they are hits, since it cannot read
 * their values, or those lie on both sides of its bound. For one thread.
 */
public final class Doubts {
  /** A field may hold a whole text, which may not be shown. */
  private static final int SHOWN = 30;

  private record Test(String field, Predicate<String> doubts) {}

  private final List<Test> tests = new ArrayList<>();
  private final Query possible;
  private long records;
  private String example = "";

  /** Takes a query that is {@linkplain #cautious cautious}. */
  public Doubts(Query query, Layers layers) {
    for (Query.Clause clause : query.clauses()) {
      comparison(clause, layers)
          .ifPresent(own -> tests.add(new Test(requireNonNull(clause.field()), own.doubts())));
    }
    possible = tests.isEmpty() ? query : query.map(clause -> otherwise(clause, layers));
  }

  private static Optional<Comparison> comparison(Query.Clause clause, Layers layers) {
    return Optional.ofNullable(clause.matching().comparison())
        .filter(any -> clause.field() != null && !layers.fields().contains(clause.field()));
  }

  private static Query.Clause otherwise(Query.Clause clause, Layers layers) {
    return comparison(clause, layers)
        .map(
            own ->
                new Query.Clause(
                    clause.field(),
                    clause.whole(),
                    clause.term(),
                    clause.matching().comparing(own.otherwiseInDoubt())))
        .orElse(clause);
  }

  /**
   * The query whose hits are certain ones: under a NOT, a value in doubt passes, and so excludes.
   */
  public static Query cautious(Query query, Layers layers) {
    if (!(query instanceof Query.Combination combination)) {
      return query;
    }
    List<Query> operands = new ArrayList<>();
    for (Query operand : combination.operands()) {
      Query own = cautious(operand, layers);
      boolean isExcluded = combination.operator() == Query.Operator.NOT && !operands.isEmpty();
      operands.add(isExcluded ? own.map(clause -> otherwise(clause, layers)) : own);
    }
    return new Query.Combination(combination.operator(), operands);
  }

  public boolean mayArise() {
    return !tests.isEmpty();
  }

  /** The query that finds the certain hits, and those in doubt. */
  public Query possible() {
    return possible;
  }

  /** A value of a record that leaves doubt, if it has any. */
  public Optional<String> valueIn(Function<String, List<String>> fields) {
    return tests.stream()
        .flatMap(test -> fields.apply(test.field()).stream().filter(test.doubts()))
        .findFirst();
  }

  /** Counts a record that would have a further hit if such a value were decided the other way. */
  public void add(String value) {
    example = records++ == 0 ? Characters.squeeze(value) : example;
  }

  public Optional<Diagnostic> diagnostic() {
    String shown = Characters.shortened(example, SHOWN);
    return records == 0
        ? Optional.empty()
        : Optional.of(
            Code.PARTIAL_RESULT.with(
                shown,
                (records == 1 ? "1 record is" : records + " records are")
                    + " not counted, since a value such as \""
                    + shown
                    + "\" cannot be read as a date or number, or lies partly outside the range."));
  }
}
