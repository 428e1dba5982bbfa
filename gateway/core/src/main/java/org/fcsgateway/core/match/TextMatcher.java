package org.fcsgateway.core.match;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fcsgateway.core.query.Comparison;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.text.Span;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether a unit of running text satisfies a query, and what is marked in it. All texts are
 * in NFC. For one thread.
 */
public final class TextMatcher {
  private final Query query;
  private final IdentityHashMap<Query.Clause, TermFinder> finders = new IdentityHashMap<>();
  private final IdentityHashMap<Query.Clause, Predicate<String>> comparisons =
      new IdentityHashMap<>();
  private final List<Query.Clause> positive;
  private final List<TermFinder> crossing = new ArrayList<>();

  /** One text, as each of the query's foldings has it. */
  private static final class Unit {
    private final String shown;
    private final List<SearchedText> forms = new ArrayList<>(1);
    private final Map<Folding, SearchedText> withSeams = new HashMap<>();

    Unit(String shown) {
      this.shown = shown;
    }

    SearchedText searched(TermFinder finder) {
      for (SearchedText form : forms) {
        if (form.folding().equals(finder.folding())) {
          return form;
        }
      }
      forms.add(new SearchedText(shown, finder.folding()));
      return forms.get(forms.size() - 1);
    }

    /** The form in which a term is to be looked for. None if it cannot be there. */
    @Nullable SearchedText promising(TermFinder finder) {
      SearchedText text = searched(finder);
      if (!text.hasSeams() || !finder.heedsSeams()) {
        return text;
      }
      return finder.mayOccurIn(text)
          ? withSeams.computeIfAbsent(text.folding(), absent -> text.withSeams())
          : null;
    }

    List<Span> occurrences(TermFinder finder, boolean inPlace) {
      SearchedText text = promising(finder);
      return text == null ? List.of() : text.inShown(finder.findAll(text, inPlace));
    }
  }

  public TextMatcher(Query query) {
    this.query = query;
    for (Query.Clause clause : query.clauses()) {
      Comparison comparison = clause.matching().comparison();
      if (comparison != null) {
        comparisons.put(clause, comparison.test(clause.folding()));
        continue;
      }
      TermFinder finder = new TermFinder(clause);
      finders.put(clause, finder);
      if (clause.field() == null && finder.mayCrossSentences()) {
        crossing.add(finder);
      }
    }
    positive = query.positiveClauses().stream().filter(clause -> clause.field() == null).toList();
  }

  /** Whether each occurrence of a clause's term is one word, of letters and digits alone. */
  public static boolean findsSingleWords(Query.Clause clause) {
    return new TermFinder(clause).staysInWords();
  }

  /**
   * Whether a unit satisfies the query.
   *
   * @param fields the values of the fields of the unit's record
   */
  public boolean matches(String unit, Function<String, List<String>> fields) {
    Unit text = new Unit(unit);
    return query.holds(
        leaf ->
            leaf instanceof Query.Near near
                ? isNear(near, text)
                : !(leaf instanceof Query.Clause clause) || holds(clause, text, fields));
  }

  /** A quick test of a long text: false only if no part of it can satisfy the query. */
  public boolean mayMatchIn(String text) {
    return mayHold(query, new Unit(text));
  }

  /** Whether {@link #units} can differ from the sentences. */
  public boolean mayJoinSentences() {
    return !crossing.isEmpty();
  }

  /**
   * A text's sentences, of which those are joined whose border lies inside an occurrence of a term.
   */
  public List<Span> units(String text, List<Span> sentences) {
    if (crossing.isEmpty() || sentences.size() < 2) {
      return sentences;
    }
    Unit whole = new Unit(text);
    List<Span> spans = new ArrayList<>(sentences);
    crossing.forEach(finder -> spans.addAll(whole.occurrences(finder, false)));
    return Span.merge(spans);
  }

  /** Each occurrence of the query's positive terms, in order and without overlap. */
  public List<Span> marks(String unit) {
    return Span.merge(occurrences(positive, new Unit(unit)));
  }

  private List<Span> occurrences(List<Query.Clause> clauses, Unit unit) {
    List<Span> found = new ArrayList<>();
    clauses.forEach(clause -> found.addAll(unit.occurrences(finder(clause), true)));
    return found;
  }

  private boolean isNear(Query.Near near, Unit unit) {
    List<Span> left = occurrences(near.left().clauses(), unit);
    List<Span> right = left.isEmpty() ? left : occurrences(near.right().clauses(), unit);
    return !right.isEmpty() && Nearness.holds(near, left, right, Nearness.wordsOf(unit.shown));
  }

  private boolean holds(Query.Clause clause, Unit unit, Function<String, List<String>> fields) {
    String field = clause.field();
    if (field == null) {
      return occurs(clause, unit);
    }
    Predicate<String> comparison = comparisons.get(clause);
    return fields.apply(field).stream()
        .map(Characters::nfc)
        .anyMatch(comparison != null ? comparison : value -> occurs(clause, new Unit(value)));
  }

  private boolean occurs(Query.Clause clause, Unit unit) {
    TermFinder finder = finder(clause);
    SearchedText text = unit.promising(finder);
    return text != null && finder.occursIn(text);
  }

  private boolean mayHold(Query part, Unit text) {
    if (part instanceof Query.Combination combination) {
      boolean or = combination.operator() == Query.Operator.OR;
      List<Query> operands = combination.operands();
      for (Query operand :
          combination.operator() == Query.Operator.NOT ? operands.subList(0, 1) : operands) {
        if (mayHold(operand, text) == or) {
          return or;
        }
      }
      return !or;
    }
    if (part instanceof Query.Near near) {
      return mayHold(near.left(), text) && mayHold(near.right(), text);
    }
    return !(part instanceof Query.Clause clause)
        || clause.field() != null
        || finder(clause).mayOccurIn(text.searched(finder(clause)));
  }

  private TermFinder finder(Query.Clause clause) {
    return requireNonNull(finders.get(clause));
  }
}
