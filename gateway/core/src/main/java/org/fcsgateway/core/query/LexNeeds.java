package org.fcsgateway.core.query;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;

/**
 * Writes a query in plain terms that each entry with a hit satisfies, so that any index can propose
 * entries.
 */
public final class LexNeeds {
  private static final int MOST_TOKENS = 4;
  private static final int MOST_CLAUSES = 120;

  /**
   * Where a backend keeps a field's values: the clauses that find a term in them. Empty if it
   * cannot look for them.
   */
  public interface Places {
    Optional<List<Query.Clause>> of(LexField field, Term term, Matching matching);
  }

  private LexNeeds() {}

  /**
   * {@link Query.AllRecords} where nothing narrows the search. Only the fields that the dictionary
   * has are asked for.
   */
  public static Query of(Query.Lex query, Set<LexField> fields, Places places) {
    return of(query.root(), query.usual(), fields, places, 0)
        .filter(condition -> condition.tests().size() <= MOST_CLAUSES)
        .map(
            condition ->
                condition.<Query>fold(
                    clause -> clause,
                    all -> new Query.Combination(Query.Operator.AND, all),
                    any -> new Query.Combination(Query.Operator.OR, any)))
        .orElseGet(Query.AllRecords::new);
  }

  /** False if it can only hold in fields that the dictionary lacks. */
  public static boolean mayHold(LexQuery query, Set<LexField> fields) {
    if (query instanceof LexQuery.Combination both) {
      return switch (both.operator()) {
        case AND -> mayHold(both.left(), fields) && mayHold(both.right(), fields);
        case OR -> mayHold(both.left(), fields) || mayHold(both.right(), fields);
        case NOT -> mayHold(both.left(), fields);
      };
    }
    Set<LexField> searched = ((LexQuery.Clause) query).fields();
    return searched.isEmpty() || !Collections.disjoint(searched, fields);
  }

  private static Optional<Condition<Query.Clause>> of(
      LexQuery query, Folding usual, Set<LexField> fields, Places places, int depth) {
    if (!(query instanceof LexQuery.Combination both)) {
      return of((LexQuery.Clause) query, usual, fields, places);
    }
    List<Optional<Condition<Query.Clause>>> parts =
        (both.operator() == Query.Operator.NOT
                ? Stream.of(both.left())
                : Stream.of(both.left(), both.right()))
            .filter(part -> depth < Condition.DEEPEST && mayHold(part, fields))
            .map(part -> of(part, usual, fields, places, depth + 1))
            .toList();
    return both.operator() == Query.Operator.OR ? Condition.any(parts) : Condition.all(parts);
  }

  /** LexCQL leaves more out of account with the accents than any index does. */
  private static Optional<Condition<Query.Clause>> of(
      LexQuery.Clause clause, Folding usual, Set<LexField> fields, Places places) {
    Folding folding = clause.folding(usual);
    if (clause.regexp().isPresent()
        || folding.ignoresAccents()
        || clause.relation() == LexQuery.Relation.DIFFERS
        || clause.relation() == LexQuery.Relation.IS) {
      return Optional.empty();
    }
    Matching matching = new Matching(Set.of(), folding, false, false, false, null, null);
    List<Term> terms = terms(clause);
    return Condition.any(
        clause.fields().stream()
            .filter(fields::contains)
            .sorted()
            .map(
                field ->
                    Condition.all(
                        terms.stream()
                            .map(
                                term ->
                                    places
                                        .of(field, term, matching)
                                        .flatMap(
                                            clauses ->
                                                Condition.any(
                                                    clauses.stream()
                                                        .map(Condition::test)
                                                        .toList())))
                            .toList()))
            .toList());
  }

  /**
   * A mask may run over the ends of tokens, so each literal stretch beside one is looked for on its
   * own.
   */
  private static List<Term> terms(LexQuery.Clause clause) {
    boolean isOpen = clause.relation() == LexQuery.Relation.CONTAINS;
    List<String> terms = new ArrayList<>();
    for (Word token : clause.tokens()) {
      for (int i = 0; i < token.parts().size(); i++) {
        if (token.parts().get(i) instanceof Word.Literal literal
            && !Characters.isMark(literal.text().codePointAt(0))) {
          terms.add(
              (isOpen || i > 0 ? "*" : "")
                  + literal.text()
                  + (isOpen || i < token.parts().size() - 1 ? "*" : ""));
        }
      }
    }
    return terms.stream()
        .sorted(Comparator.comparingInt(String::length).reversed())
        .limit(MOST_TOKENS)
        .map(Term::parse)
        .toList();
  }
}
