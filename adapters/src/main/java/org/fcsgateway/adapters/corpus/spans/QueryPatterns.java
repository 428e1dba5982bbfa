package org.fcsgateway.adapters.corpus.spans;

import static java.util.Objects.requireNonNullElse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.corpus.CorpusLexicon;
import org.fcsgateway.adapters.corpus.TermTokens;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Matching;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.TokenPattern;

/** The patterns of stored tokens that the parts of a query stand for, in one corpus. */
final class QueryPatterns {
  private final CorpusLexicon lexicon;
  private final Layers layers;
  private final Map<Query.Clause, Optional<TokenPattern>> terms = new HashMap<>();

  QueryPatterns(CorpusLexicon lexicon, Layers layers) {
    this.lexicon = lexicon;
    this.layers = layers;
  }

  /** Whether a part holds just where its pattern matches, whatever else the sentence has. */
  boolean isPattern(Query part) {
    if (part instanceof Query.Combination combination) {
      return combination.operator() == Query.Operator.OR
          && combination.operands().stream().allMatch(this::isPattern);
    }
    if (part instanceof Query.Near near) {
      return isPattern(near.left()) && isPattern(near.right());
    }
    return part instanceof Query.Clause clause
        ? TokenMatcher.isOnTokens(clause, layers) && !clause.matching().isAnchored()
        : part instanceof Query.Advanced;
  }

  /** What matches in each sentence where a part holds. Empty if there is no such pattern. */
  Optional<TokenPattern> of(Query part) {
    if (part instanceof Query.Advanced advanced) {
      return Optional.of(advanced.pattern());
    }
    if (part instanceof Query.Near near) {
      return of(near.left())
          .flatMap(left -> of(near.right()).map(right -> TokenMatcher.pattern(near, left, right)));
    }
    if (part instanceof Query.Combination or && or.operator() == Query.Operator.OR) {
      List<TokenPattern> known =
          or.operands().stream().flatMap(operand -> of(operand).stream()).toList();
      return known.size() == or.operands().size()
          ? Optional.of(new TokenPattern.Choice(known))
          : Optional.empty();
    }
    return part instanceof Query.Clause clause
        ? terms.computeIfAbsent(clause, this::spell)
        : Optional.empty();
  }

  private Optional<TokenPattern> spell(Query.Clause clause) {
    Matching matching = clause.matching();
    boolean isWholeSentence =
        clause.field() == null && matching.regexp() == null && !clause.term().isMasked();
    if (matching.comparison() != null
        || !(TokenMatcher.isOnTokens(clause, layers) || isWholeSentence)) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          new TermTokens(
                  lexicon, requireNonNullElse(clause.field(), layers.textField()), false, clause)
              .pattern());
    } catch (Refusal onlyTheMatcherCan) {
      return Optional.empty();
    }
  }
}
