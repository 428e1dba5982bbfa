package org.fcsgateway.adapters.corpus.cwb;

import java.util.Optional;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;

/**
 * How a search treats a corpus's tokens that lie in no sentence. There each match is a hit, shown
 * in a window of tokens.
 */
public record Outside(CqpWriter writer) {
  /** How many tokens are shown on either side of a match. */
  public static final int WINDOW = 10;

  private static final int LONGEST_MATCH = 100;
  private static final String NEED_SENTENCES =
      "AND, NOT, ==, anchors, cql.allRecords and indexes of the metadata need sentences";

  /** The query for the matches there. Nothing if there are no such tokens or it needs sentences. */
  public Optional<String> query(Search search) {
    Optional<String> constraint = writer.constraint(search.scope());
    if (constraint.isEmpty() || !writer.contents().hasTokensOutside(writer.sentence())) {
      return Optional.empty();
    }
    if (isPattern(search.query())) {
      return Optional.of(
          writer.findOutside(search.query()) + constraint.get() + " within " + LONGEST_MATCH);
    }
    if (!writer.hasSentences()) {
      throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
          null, NEED_SENTENCES + ", and this corpus has none. Use terms, OR, prox or FCS-QL.");
    }
    return Optional.empty();
  }

  /** Tells the client if the search leaves such tokens out. */
  public Optional<Diagnostic> warning(Search search) {
    return !isPattern(search.query())
            && writer.constraint(search.scope()).isPresent()
            && writer.contents().hasTokensOutside(writer.sentence())
        ? Optional.of(
            Code.PARTIAL_RESULT.with(
                null, NEED_SENTENCES + ", so the tokens outside any sentence were not searched."))
        : Optional.empty();
  }

  private boolean isPattern(Query query) {
    if (query instanceof Query.Combination combination) {
      return combination.operator() == Query.Operator.OR
          && combination.operands().stream().allMatch(this::isPattern);
    }
    return query instanceof Query.Clause clause
        ? TokenMatcher.isOnTokens(clause, writer.layers()) && !clause.matching().isAnchored()
        : !(query instanceof Query.AllRecords);
  }
}
