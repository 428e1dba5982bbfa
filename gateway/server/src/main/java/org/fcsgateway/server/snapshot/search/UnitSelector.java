package org.fcsgateway.server.snapshot.search;

import static java.util.Objects.requireNonNullElse;

import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.lucene.util.FixedBitSet;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.match.LexMatcher;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.match.TokenSpelling;
import org.fcsgateway.core.query.LexNeeds;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Doubts;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.WrittenForms;
import org.fcsgateway.core.values.ValueRules;
import org.fcsgateway.server.snapshot.index.IndexTerms;
import org.fcsgateway.server.snapshot.index.Layout;
import org.fcsgateway.server.snapshot.index.Lexicon;
import org.fcsgateway.server.snapshot.index.Lookup;
import org.fcsgateway.server.snapshot.index.UnitIndex;
import org.fcsgateway.server.snapshot.index.UnitReader;
import org.jspecify.annotations.Nullable;

/**
 * Finds the units that satisfy a CQL query. Each clause is decided exactly, by the index or else by
 * the matcher, so the booleans are those of sets.
 */
final class UnitSelector {
  private final UnitIndex index;
  private final UnitReader reader;
  private final Layers layers;
  private final ValueRules values;
  private final Runnable interruption;

  /** The first units of the records at which a comparison has met a doubtful value. */
  private final BitSet doubted = new BitSet();

  UnitSelector(UnitIndex index, Layers layers, ValueRules values, Runnable interruption) {
    this.values = values;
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
    if (query instanceof Query.Lex lex) {
      return entries(lex, within);
    }
    if (query instanceof Query.Near near) {
      return confirmed(near, select(near.right(), select(near.left(), within)));
    }
    Query.Clause clause = (Query.Clause) query;
    if (index.hasTokens() && TokenMatcher.isOnTokens(clause, layers)) {
      return inTokens(clause, within);
    }
    return clause.field() == null ? inText(clause, within) : inField(clause, within);
  }

  /** The units of those records, of all that it has looked at, whose values leave doubt. */
  FixedBitSet inDoubt() {
    FixedBitSet records = index.none();
    doubted.stream().forEach(records::set);
    return index.spread(records);
  }

  /** The index proposes entries, and the matcher decides. */
  private FixedBitSet entries(Query.Lex query, FixedBitSet within) throws IOException {
    Set<LexField> fields =
        Stream.of(LexField.values())
            .filter(field -> index.searches(field.key()))
            .collect(Collectors.toSet());
    if (!LexNeeds.mayHold(query.root(), fields)) {
      return index.none();
    }
    FixedBitSet units =
        select(
            LexNeeds.of(
                query,
                fields,
                (field, term, matching) ->
                    Optional.of(List.of(new Query.Clause(field.key(), false, term, matching)))),
            within);
    LexMatcher matcher = new LexMatcher(query);
    for (int unit = index.next(units, 0); unit < index.size(); unit = index.next(units, unit + 1)) {
      interruption.run();
      if (!matcher.matches(new LexEntry(reader.fields(unit)::values))) {
        units.clear(unit);
      }
    }
    return units;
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
    return index.hasTokens()
        ? confirmed(clause, within.clone())
        : terms(clause).select(within, new TextJudge(clause));
  }

  /** Most terms leave no unit in doubt, and need no matcher. */
  private final class TextJudge implements TermSelector.Judge {
    private final Query.Clause clause;
    private @Nullable TextMatcher matcher;

    TextJudge(Query.Clause clause) {
      this.clause = clause;
    }

    @Override
    public boolean holds(int unit) throws IOException {
      if (matcher == null) {
        matcher = new TextMatcher(clause);
      }
      return matcher.matches(reader.text(unit), field -> List.of());
    }
  }

  private FixedBitSet inTokens(Query.Clause clause, FixedBitSet within) throws IOException {
    Lexicon layer =
        new Lexicon(
            index,
            Layout.layer(requireNonNullElse(clause.field(), layers.textField())),
            interruption);
    TokenSpelling spelling = new TokenSpelling(clause);
    boolean isOneToken = spelling.isOneToken();
    // Tokens are indexed as they are stored, and a ligature may have another skeleton than its
    // letters.
    FixedBitSet found =
        layer.units(
            Lookup.startingLike(
                clause.folding().evensTypography() ? "" : spelling.start(),
                value ->
                    isOneToken
                        ? !spelling.runs(List.of(value)).isEmpty()
                        : SearchedText.of(value, clause.folding()).contains(spelling.start())),
            within);
    FixedBitSet doubtful = layer.units(Lookup.of(IndexTerms.HAS_LONG_WORD), within);
    if (!isOneToken) {
      doubtful.or(found);
    }
    if (layers.hasWrittenForms() && layer.field().equals(Layout.layer(layers.textField()))) {
      doubtful.or(
          new Lexicon(index, Layout.layer(WrittenForms.FORM), interruption)
              .units(Lookup.startingLike("", any -> true), within));
    }
    found.andNot(doubtful);
    found.or(confirmed(clause, doubtful));
    return found;
  }

  /** Leaves in a set the units in which the matcher finds a query on the text or its tokens. */
  private FixedBitSet confirmed(Query query, FixedBitSet units) throws IOException {
    TextMatcher text = new TextMatcher(query);
    TokenMatcher tokens = new TokenMatcher(query, layers);
    for (int unit = index.next(units, 0); unit < index.size(); unit = index.next(units, unit + 1)) {
      interruption.run();
      if (!(index.hasTokens()
          ? tokens.matches(reader.tokens(unit), field -> List.of())
          : text.matches(reader.text(unit), field -> List.of()))) {
        units.clear(unit);
      }
    }
    return units;
  }

  private FixedBitSet inField(Query.Clause clause, FixedBitSet within) throws IOException {
    TextMatcher matcher = new TextMatcher(clause);
    Doubts doubts = new Doubts(clause, layers);
    FixedBitSet found =
        index.spread(
            terms(clause)
                .select(
                    index.recordsOf(within),
                    first -> {
                      Function<String, List<String>> fields =
                          values.present(reader.fields(first)::values);
                      boolean holds = matcher.matches("", fields);
                      if (doubts.mayArise() && doubts.valueIn(fields).isPresent()) {
                        doubted.set(first);
                      }
                      return holds;
                    }));
    found.and(within);
    return found;
  }
}
