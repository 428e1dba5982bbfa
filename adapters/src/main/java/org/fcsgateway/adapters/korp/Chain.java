package org.fcsgateway.adapters.korp;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.cwb.CqpWriter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;

/**
 * Writes a search as Korp takes it: queries of which each runs in the sentences that the one before
 * has found. Korp has no other operation on results, so the booleans become an AND of ORs.
 */
record Chain(CqpWriter writer) {
  private static final int LONGEST = 32;

  /** Nothing if the searched resources have no sentences in the writer's corpus. */
  Optional<List<String>> write(Search search) {
    Query query = search.query();
    String within = " within " + writer.sentence();
    return writer
        .constraint(search.scope())
        .filter(constraint -> writer.hasSentences())
        .map(
            constraint ->
                query instanceof Query.Advanced
                    ? List.of(writer.find(query) + constraint + within)
                    : conjuncts(query, true).stream()
                        .map(
                            alternatives ->
                                any(alternatives)
                                    + constraint
                                    + within
                                    + " expand to "
                                    + writer.sentence())
                        .toList());
  }

  private static String any(List<String> alternatives) {
    return alternatives.size() == 1
        ? alternatives.get(0)
        : "(" + String.join(" | ", alternatives) + ")";
  }

  private List<List<String>> conjuncts(Query query, boolean holds) {
    if (!(query instanceof Query.Combination combination)) {
      return List.of(
          List.of(
              holds
                  ? writer.find(query)
                  : writer
                      .findWithout(query)
                      .orElseThrow(
                          () ->
                              Code.UNSUPPORTED_QUERY_FEATURE.refusal(
                                  null,
                                  "Korp can exclude single words with NOT, but nothing that may be several tokens, such as a phrase or a word with punctuation."))));
    }
    boolean all = (combination.operator() != Query.Operator.OR) == holds;
    List<List<String>> result = all ? List.of() : List.of(List.of());
    for (int i = 0; i < combination.operands().size(); i++) {
      boolean excluded = i > 0 && combination.operator() == Query.Operator.NOT;
      List<List<String>> next = conjuncts(combination.operands().get(i), holds != excluded);
      result =
          all
              ? joined(result, next)
              : result.stream()
                  .flatMap(some -> next.stream().map(more -> joined(some, more)))
                  .toList();
      if (result.size() > LONGEST) {
        throw Code.TOO_MANY_BOOLEANS.refusal(
            String.valueOf(LONGEST), "The query has too many booleans for Korp.");
      }
    }
    return result;
  }

  private static <T> List<T> joined(List<T> some, List<T> more) {
    return Stream.concat(some.stream(), more.stream()).distinct().toList();
  }
}
