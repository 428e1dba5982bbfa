package org.fcsgateway.adapters.corpus.cwb;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.match.TokenSpelling;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;

/** Marks a query's terms in a sentence where some layers have a set of values for each token. */
final class SetMarks {
  private SetMarks() {}

  static List<Span> in(Tokens tokens, Query query, CorpusSettings settings) {
    List<Span> marks = new ArrayList<>();
    for (Query.Clause clause : query.positiveClauses()) {
      List<Span> own = in(tokens, clause, settings.layers(), settings.sets());
      marks.addAll(own);
      if (own.isEmpty() && isOnSet(clause, settings.layers(), settings.sets())) {
        marks.addAll(tokens.inText(acrossMembers(tokens, clause, settings.layers())));
      }
    }
    return Span.merge(marks);
  }

  private static boolean isOnSet(Query.Clause clause, Layers layers, List<String> sets) {
    return sets.contains(requireNonNullElse(clause.field(), layers.textField()));
  }

  /** Reads the sentence with each token's first member, then with its second, and so on. */
  private static List<Span> in(
      Tokens tokens, Query.Clause clause, Layers layers, List<String> sets) {
    return isOnSet(clause, layers, sets)
        ? tokens.inText(runs(tokens, clause, layers))
        : new TokenMatcher(clause, layers).marks(tokens);
  }

  private static List<Span> runs(Tokens tokens, Query.Clause clause, Layers layers) {
    List<List<String>> sets =
        tokens.column(requireNonNullElse(clause.field(), layers.textField())).stream()
            .map(
                value -> Stream.of(value.split("\\|")).filter(member -> !member.isEmpty()).toList())
            .toList();
    TokenSpelling spelling = new TokenSpelling(clause);
    List<Span> runs = new ArrayList<>();
    for (int i = sets.stream().mapToInt(List::size).max().orElse(0) - 1; i >= 0; i--) {
      int rank = i;
      runs.addAll(
          spelling.runs(
              sets.stream()
                  .map(set -> set.isEmpty() ? "" : set.get(Math.min(rank, set.size() - 1)))
                  .toList()));
    }
    return runs;
  }

  /** A phrase may take the first member of one token and the second of the next. */
  private static List<Span> acrossMembers(Tokens tokens, Query.Clause clause, Layers layers) {
    List<Span> runs = IntStream.range(0, tokens.size()).mapToObj(at -> new Span(at, at)).toList();
    for (Term word : clause.term().split()) {
      List<Span> next =
          runs(tokens, new Query.Clause(clause.field(), false, word, clause.matching()), layers);
      runs =
          runs.stream()
              .flatMap(
                  run ->
                      next.stream()
                          .filter(more -> more.start() == run.end())
                          .map(more -> new Span(run.start(), more.end())))
              .distinct()
              .toList();
    }
    return runs;
  }
}
