package org.fcsgateway.adapters.corpus.spans;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.tokens.Layers;

/**
 * A search as it holds in one corpus. Its clauses on the metadata have become filters where the
 * engine can list the field's values, since the matcher can then pick those that match.
 *
 * @param query what is left for the tokens
 */
record ScopedQuery(Query query, List<Filter> scope) {
  /** So many values go into one filter. */
  static final int MOST_VALUES = 200;

  /** Empty if nothing in the corpus can be a hit. */
  static Optional<ScopedQuery> of(
      Search search, EngineCorpus corpus, Layers layers, Deadline deadline) {
    List<Filter> scope = orWhole(search.scope());
    List<Query> rest = new ArrayList<>();
    for (Query part : conjuncts(search.query())) {
      Optional<Filter> filter = filter(part, corpus, layers, deadline);
      if (filter.isPresent()) {
        scope = scope.stream().map(filter.get()::and).toList();
      } else {
        rest.add(part);
      }
    }
    List<Filter> here = within(corpus.description(), scope);
    Query query =
        rest.isEmpty()
            ? new Query.AllRecords()
            : rest.size() == 1 ? rest.get(0) : new Query.Combination(Query.Operator.AND, rest);
    return here.isEmpty()
        ? Optional.empty()
        : Optional.of(new ScopedQuery(query, Filter.union(here)));
  }

  private static List<Query> conjuncts(Query query) {
    return query instanceof Query.Combination and && and.operator() == Query.Operator.AND
        ? and.operands().stream().flatMap(operand -> conjuncts(operand).stream()).toList()
        : List.of(query);
  }

  /** For a clause on a field, or an OR of clauses on the same one. */
  private static Optional<Filter> filter(
      Query part, EngineCorpus corpus, Layers layers, Deadline deadline) {
    String field = part.clauses().isEmpty() ? null : part.clauses().get(0).field();
    if (field == null
        || layers.fields().contains(field)
        || !part.parts().stream()
            .allMatch(
                one ->
                    one instanceof Query.Combination or
                        ? or.operator() == Query.Operator.OR
                        : one instanceof Query.Clause clause && field.equals(clause.field()))) {
      return Optional.empty();
    }
    TextMatcher matcher = new TextMatcher(part);
    return values(corpus, field, deadline)
        .map(
            all ->
                all.stream().filter(value -> matcher.matches("", any -> List.of(value))).toList())
        .filter(matching -> matching.size() <= MOST_VALUES)
        .map(matching -> new Filter(Map.of(field, matching), List.of()));
  }

  /** All values of a field, unless the engine does not list them. */
  static Optional<List<String>> values(EngineCorpus corpus, String field, Deadline deadline) {
    return field.equals(CorpusSettings.CORPUS_FIELD)
        ? Optional.of(List.of(corpus.description().name()))
        : corpus.description().annotated().contains(field)
            ? corpus.values(field, deadline)
            : Optional.of(List.of());
  }

  private static List<Filter> orWhole(List<Filter> scope) {
    return scope.isEmpty() ? List.of(Filter.NONE) : scope;
  }

  /** The filters of a scope that let something of a corpus pass, as they hold there. */
  static List<Filter> within(Corpus corpus, List<Filter> scope) {
    return orWhole(scope).stream().flatMap(filter -> within(corpus, filter).stream()).toList();
  }

  /** The filter without its choice of corpora. Empty if it lets nothing of this one pass. */
  private static Optional<Filter> within(Corpus corpus, Filter filter) {
    Map<String, List<String>> values = new LinkedHashMap<>(filter.values());
    List<String> names = values.remove(CorpusSettings.CORPUS_FIELD);
    boolean passes =
        (names == null || names.stream().anyMatch(corpus.name()::equalsIgnoreCase))
            && corpus.annotated().containsAll(values.keySet())
            && values.values().stream().noneMatch(List::isEmpty);
    return passes ? Optional.of(new Filter(values, filter.clauses())) : Optional.empty();
  }
}
