package org.fcsgateway.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.tokens.TokenPattern;
import org.jspecify.annotations.Nullable;

/** What a search is to find. The relations {@code any} and {@code all} have become OR and AND. */
public sealed interface Query {
  /**
   * A term to find.
   *
   * @param field the backend's field that a CQL index stands for, or null for the text
   * @param whole whether the term must be the field's whole value ({@code ==})
   */
  record Clause(@Nullable String field, boolean whole, Term term, Matching matching)
      implements Query {
    public Clause(@Nullable String field, boolean whole, Term term) {
      this(field, whole, term, Matching.PLAIN);
    }

    /** What term and text are folded by. A mask stands for one letter, even for "ß". */
    public Folding folding() {
      return term.isMasked() || matching.regexp() != null
          ? matching.folding().keepingLength()
          : matching.folding();
    }
  }

  /** Two or more operands. NOT means the first, and none of the others. */
  record Combination(Operator operator, List<Query> operands) implements Query {}

  /**
   * CQL's {@code prox}, between clauses or ORs of clauses. Only a backend that declares the ability
   * is given one. Neighbours have the distance 1.
   *
   * @param most may be {@link TokenPattern#UNBOUNDED}
   */
  record Near(Query left, Query right, int least, int most, boolean ordered) implements Query {}

  /**
   * A whole query in FCS-QL. Only a backend with layers is given one.
   *
   * @param source the query as it was written, with the sentence in place of any scope
   * @param scope the short name of one that a backend's sentences must stand for, or {@code s}
   */
  record Advanced(TokenPattern pattern, String source, String scope) implements Query {
    public Advanced(TokenPattern pattern, String source) {
      this(pattern, source, "s");
    }
  }

  /**
   * A whole query in LexCQL. Only a backend with a {@code Dictionary} is searched with one.
   *
   * @param source the query as it was written
   * @param usual what the backend folds by default
   * @param language that of the entries which name none; empty if it is not known
   * @param asked the fields that the client has named, if any
   */
  record Lex(LexQuery root, String source, Folding usual, String language, Set<LexField> asked)
      implements Query {}

  /**
   * Each record. Only a backend that has a {@code Listing}, or declares the ability, is given one.
   */
  record AllRecords() implements Query {}

  /** CQL's boolean operators. */
  enum Operator {
    AND,
    OR,
    NOT
  }

  /** This query and all inside it, from left to right. */
  default List<Query> parts() {
    List<Query> parts = new ArrayList<>();
    collect(this, true, parts);
    return parts;
  }

  /** All clauses, from left to right. */
  default List<Clause> clauses() {
    return clauses(parts());
  }

  /** The clauses that no NOT excludes. */
  default List<Clause> positiveClauses() {
    List<Query> parts = new ArrayList<>();
    collect(this, false, parts);
    return clauses(parts);
  }

  /** Whether it is decided on a sentence's tokens, where there are any. */
  default boolean needsTokens() {
    return parts().stream().anyMatch(part -> part instanceof Near || part instanceof Advanced);
  }

  /** Evaluates the booleans, given the truth of each part that is none. */
  default boolean holds(Predicate<Query> leaf) {
    if (!(this instanceof Combination combination)) {
      return leaf.test(this);
    }
    boolean or = combination.operator() == Operator.OR;
    for (int i = 0; i < combination.operands().size(); i++) {
      boolean negated = i > 0 && combination.operator() == Operator.NOT;
      if ((combination.operands().get(i).holds(leaf) != negated) == or) {
        return or;
      }
    }
    return !or;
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
    if (this instanceof Near near) {
      return new Near(
          near.left().map(change),
          near.right().map(change),
          near.least(),
          near.most(),
          near.ordered());
    }
    return this instanceof Clause clause ? change.apply(clause) : this;
  }

  private static List<Clause> clauses(List<Query> parts) {
    List<Clause> clauses = new ArrayList<>();
    for (Query part : parts) {
      if (part instanceof Clause clause) {
        clauses.add(clause);
      }
    }
    return clauses;
  }

  private static void collect(Query query, boolean excludedToo, List<Query> parts) {
    parts.add(query);
    if (query instanceof Combination combination) {
      boolean all = excludedToo || combination.operator() != Operator.NOT;
      for (Query operand : all ? combination.operands() : combination.operands().subList(0, 1)) {
        collect(operand, excludedToo, parts);
      }
    } else if (query instanceof Near near) {
      collect(near.left(), excludedToo, parts);
      collect(near.right(), excludedToo, parts);
    }
  }
}
