package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.util.List;
import org.apache.lucene.util.FixedBitSet;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.server.snapshot.index.Layout;
import org.fcsgateway.server.snapshot.index.Lexicon;
import org.fcsgateway.server.snapshot.index.UnitIndex;
import org.fcsgateway.server.snapshot.index.UnitReader;

/**
 * Finds the units that satisfy a CQL query. Each clause is decided exactly, by the index or else by
 * the matcher, so the booleans are those of sets.
 */
final class UnitSelector {
  private final UnitIndex index;
  private final UnitReader reader;
  private final Layers layers;
  private final Runnable interruption;

  UnitSelector(UnitIndex index, Layers layers, Runnable interruption) {
    this.index = index;
    this.layers = layers;
    this.interruption = interruption;
    reader = new UnitReader(index);
  }

  /** Those of some units that satisfy it, as a new set. */
  FixedBitSet select(Query query, FixedBitSet within) throws IOException {
    interruption.run();
    if (query instanceof Query.AllRecords || within.scanIsEmpty()) {
      return within.clone();
    }
    if (query instanceof Query.Combination combination) {
      return combine(combination, within);
    }
    if (!(query instanceof Query.Clause clause) || isOnTokens(clause)) {
      FixedBitSet found = index.none();
      new PatternSelector(index, TokenMatcher.pattern(query, layers), interruption)
          .count(within, layers.fields(), (unit, matches) -> found.set(unit));
      return found;
    }
    return clause.field() == null ? inText(clause, within) : inField(clause, within);
  }

  private boolean isOnTokens(Query.Clause clause) {
    return index.hasTokens() && TokenMatcher.isOnTokens(clause, layers);
  }

  private FixedBitSet combine(Query.Combination combination, FixedBitSet within)
      throws IOException {
    List<Query> operands = combination.operands();
    if (combination.operator() == Query.Operator.AND) {
      FixedBitSet found = within;
      for (Query operand : RarestFirst.sort(operands, this::frequency)) {
        found = select(operand, found);
      }
      return found;
    }
    FixedBitSet found = select(operands.get(0), within);
    for (Query operand : operands.subList(1, operands.size())) {
      if (combination.operator() == Query.Operator.OR) {
        found.or(select(operand, within));
      } else {
        found.andNot(select(operand, found));
      }
    }
    return found;
  }

  private long frequency(Query query) throws IOException {
    return query instanceof Query.Clause clause && clause.field() == null && !index.hasTokens()
        ? terms(clause).frequency()
        : index.size();
  }

  private TermSelector terms(Query.Clause clause) {
    String field = clause.field();
    return new TermSelector(
        new Lexicon(index, field == null ? Layout.TEXT : Layout.words(field), interruption),
        clause);
  }

  private FixedBitSet inText(Query.Clause clause, FixedBitSet within) throws IOException {
    TextMatcher matcher = new TextMatcher(clause);
    if (!index.hasTokens()) {
      return terms(clause)
          .select(within, unit -> matcher.matches(reader.text(unit), field -> List.of()));
    }
    FixedBitSet found = index.none();
    for (int unit = index.next(within, 0);
        unit < index.size();
        unit = index.next(within, unit + 1)) {
      interruption.run();
      if (matcher.matches(reader.tokens(unit).text(), field -> List.of())) {
        found.set(unit);
      }
    }
    return found;
  }

  private FixedBitSet inField(Query.Clause clause, FixedBitSet within) throws IOException {
    TextMatcher matcher = new TextMatcher(clause);
    FixedBitSet found =
        index.spread(
            terms(clause)
                .select(
                    index.recordsOf(within),
                    first -> matcher.matches("", reader.fields(first)::values)));
    found.and(within);
    return found;
  }
}
