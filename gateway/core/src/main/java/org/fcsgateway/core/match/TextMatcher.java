package org.fcsgateway.core.match;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Function;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Query.Clause;
import org.fcsgateway.core.query.Query.Combination;
import org.fcsgateway.core.query.Query.Operator;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Span;

/** Decides whether a unit of running text satisfies a query, and what is marked in it. */
public final class TextMatcher {
  private final Query query;
  private final IdentityHashMap<Clause, TermFinder> finders = new IdentityHashMap<>();
  private final List<Clause> positive;

  public TextMatcher(Query query) {
    this.query = query;
    for (Clause clause : query.clauses()) {
      finders.put(clause, new TermFinder(clause.term()));
    }
    positive = query.positiveClauses().stream().filter(clause -> clause.field() == null).toList();
  }

  /**
   * Whether a unit satisfies the query.
   *
   * @param unit text in NFC
   * @param fields the values of the fields of the unit's record
   */
  public boolean matches(String unit, Function<String, List<String>> fields) {
    return query.holds(leaf -> !(leaf instanceof Clause clause) || holds(clause, unit, fields));
  }

  /** A quick test of a long text in NFC: false only if no part of it can satisfy the query. */
  public boolean mayMatchIn(String text) {
    return mayHold(query, text);
  }

  /** Each occurrence of the query's positive terms in a text in NFC, in order, without overlap. */
  public List<Span> marks(String unit) {
    List<Span> found = new ArrayList<>();
    for (Clause clause : positive) {
      if (!clause.whole()) {
        finder(clause).findAll(unit, found);
      } else if (finder(clause).isWhole(unit)) {
        found.add(Span.trimmed(unit, 0, unit.length()));
      }
    }
    return Span.merge(found);
  }

  private boolean holds(Clause clause, String unit, Function<String, List<String>> fields) {
    String field = clause.field();
    return field == null
        ? occurs(clause, unit)
        : fields.apply(field).stream().anyMatch(value -> occurs(clause, Characters.nfc(value)));
  }

  private boolean occurs(Clause clause, String text) {
    return clause.whole() ? finder(clause).isWhole(text) : finder(clause).occursIn(text);
  }

  private boolean mayHold(Query part, String text) {
    if (part instanceof Combination combination) {
      boolean or = combination.operator() == Operator.OR;
      for (Query operand : positiveOperands(combination)) {
        if (mayHold(operand, text) == or) {
          return or;
        }
      }
      return !or;
    }
    return !(part instanceof Clause clause)
        || clause.field() != null
        || finder(clause).mayOccurIn(text);
  }

  private static List<Query> positiveOperands(Combination combination) {
    return combination.operator() == Operator.NOT
        ? combination.operands().subList(0, 1)
        : combination.operands();
  }

  private TermFinder finder(Clause clause) {
    return requireNonNull(finders.get(clause));
  }
}
