package org.fcsgateway.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A Basic Search query. The relations {@code any} and {@code all} have become OR and AND. */
public sealed interface Query {
  /**
   * A term to find.
   *
   * @param field the backend's field that a CQL index stands for, or null for the text
   * @param whole whether the term must be the field's whole value ({@code ==})
   */
  record Clause(@Nullable String field, boolean whole, Term term) implements Query {}

  /** Two or more operands. NOT means the first, and none of the others. */
  record Combination(Operator operator, List<Query> operands) implements Query {}

  /** CQL's boolean operators. */
  enum Operator {
    AND,
    OR,
    NOT
  }

  /** All clauses, from left to right. */
  default List<Clause> clauses() {
    List<Clause> clauses = new ArrayList<>();
    collect(this, clauses);
    return clauses;
  }

  /** The same query with each clause replaced. */
  default Query map(UnaryOperator<Clause> change) {
    if (this instanceof Combination combination) {
      List<Query> operands = new ArrayList<>();
      for (Query operand : combination.operands()) {
        operands.add(operand.map(change));
      }
      return new Combination(combination.operator(), operands);
    }
    return change.apply((Clause) this);
  }

  private static void collect(Query query, List<Clause> clauses) {
    if (query instanceof Combination combination) {
      for (Query operand : combination.operands()) {
        collect(operand, clauses);
      }
    } else {
      clauses.add((Clause) query);
    }
  }
}
