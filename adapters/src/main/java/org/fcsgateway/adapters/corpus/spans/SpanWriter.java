package org.fcsgateway.adapters.corpus.spans;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.fcsgateway.core.match.TokenNeeds;
import org.fcsgateway.core.query.Condition;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.tokens.TokenPattern;

/**
 * Writes a query in what the engines' languages share: runs of tokens, unions, {@code within} and
 * {@code containing}.
 */
record SpanWriter(
    EngineCorpus corpus, QueryPatterns patterns, TokenConditionWriter tests, String sentence) {
  /** Each further one nests the query more deeply. */
  private static final int MOST_CONDITIONS = 6;

  String allSentences() {
    return "<" + sentence + "/>";
  }

  /** Those of some sentences that lie in a longer one, each with a token beside it. */
  String nested(String sentences) {
    return "(%s) within %s"
        .formatted(
            union(List.of("(" + sentences + ") []", "[] (" + sentences + ")")), allSentences());
  }

  /** The sentences in which a query holds. */
  Optional<String> sentences(Query query, Bound bound) {
    if (query instanceof Query.AllRecords) {
      return Optional.of(allSentences());
    }
    if (!(query instanceof Query.Combination combination)) {
      return patterns
          .of(query)
          .filter(any -> bound == Bound.WIDE || patterns.isPattern(query))
          .flatMap(pattern -> sentences(pattern, bound));
    }
    List<Query> operands = combination.operands();
    return switch (combination.operator()) {
      case AND -> all(each(operands, bound), bound);
      case OR ->
          patterns.isPattern(query)
              ? patterns.of(query).flatMap(pattern -> sentences(pattern, bound))
              : bound.any(each(operands, bound), this::anyOf);
      case NOT -> {
        Optional<String> kept = sentences(operands.get(0), bound);
        Optional<String> rest =
            bound
                .opposite()
                .any(each(operands.subList(1, operands.size()), bound.opposite()), this::anyOf)
                .flatMap(excluded -> corpus.notWithin(kept.orElse(allSentences()), excluded));
        yield bound == Bound.WIDE ? rest.or(() -> kept) : kept.flatMap(any -> rest);
      }
    };
  }

  private List<Optional<String>> each(List<Query> operands, Bound bound) {
    return operands.stream().map(operand -> sentences(operand, bound)).toList();
  }

  private Optional<String> sentences(TokenPattern pattern, Bound bound) {
    if (pattern.shortest() == 0) {
      return Optional.empty();
    }
    Optional<List<List<TokenPattern.Token>>> runs = Runs.of(pattern);
    if (runs.isPresent()) {
      return bound.any(
          runs.get().stream()
              .map(
                  run ->
                      run(run, bound, Optional::of)
                          .map(tokens -> allSentences() + " containing (" + tokens + ")"))
              .toList(),
          this::anyOf);
    }
    if (pattern instanceof TokenPattern.Choice) {
      return bound.any(
          pattern.parts().stream().map(part -> sentences(part, bound)).toList(), this::anyOf);
    }
    return bound == Bound.NARROW
        ? Optional.empty()
        : all(stretches(pattern).stream().map(part -> sentences(part, bound)).toList(), bound);
  }

  /** The parts of a sequence or a repetition, with neighbouring tokens kept together. */
  private static List<TokenPattern> stretches(TokenPattern pattern) {
    List<TokenPattern> stretches = new ArrayList<>();
    List<TokenPattern> tokens = new ArrayList<>();
    for (TokenPattern part : pattern.parts()) {
      boolean isToken = part instanceof TokenPattern.Token;
      if (!isToken || tokens.size() == MOST_CONDITIONS) {
        stretches.add(new TokenPattern.Sequence(List.copyOf(tokens)));
        tokens.clear();
      }
      (isToken ? tokens : stretches).add(part);
    }
    stretches.add(new TokenPattern.Sequence(tokens));
    return stretches;
  }

  private static Optional<String> all(List<Optional<String>> parts, Bound bound) {
    return bound == Bound.NARROW && parts.size() > MOST_CONDITIONS
        ? Optional.empty()
        : bound.all(
            parts,
            known ->
                known.stream()
                    .limit(MOST_CONDITIONS)
                    .reduce((some, more) -> "(" + some + ") containing (" + more + ")")
                    .orElseThrow());
  }

  /** BlackLab has a sentence twice in a plain union. */
  private String anyOf(List<String> sentences) {
    return allSentences() + " containing (" + union(sentences) + ")";
  }

  private static String union(List<String> queries) {
    return queries.stream().collect(joining(") | (", "(", ")"));
  }

  /** The spans of some runs, given how to restrict each token to where it may lie. */
  Optional<String> spans(
      List<List<TokenPattern.Token>> runs,
      Bound bound,
      Function<String, Optional<String>> restrict) {
    return bound.any(
        runs.stream().map(run -> run(run, bound, restrict)).toList(), SpanWriter::union);
  }

  private Optional<String> run(
      List<TokenPattern.Token> run, Bound bound, Function<String, Optional<String>> restrict) {
    List<String> tokens = new ArrayList<>();
    for (TokenPattern.Token token : run) {
      Optional<String> test =
          token.test() == null ? Optional.of("") : tests.write(token.test(), bound);
      Optional<String> written = restrict.apply("[" + test.orElse("") + "]");
      if (written.isEmpty() || (test.isEmpty() && bound == Bound.NARROW)) {
        return Optional.empty();
      }
      tokens.add(written.get());
    }
    return Optional.of(String.join(" ", tokens));
  }

  /** A token of which each hit has one. */
  String neededToken(Query query) {
    Optional<Condition<String>> needs =
        query instanceof Query.Advanced ? needs(query) : Condition.ofAnyClause(query, this::needs);
    return needs
        .map(
            condition ->
                condition.fold(test -> test, all -> all.get(0), any -> String.join(" | ", any)))
        .map(test -> "[" + test + "]")
        .orElse("[]");
  }

  private Optional<Condition<String>> needs(Query part) {
    return patterns
        .of(part)
        .flatMap(
            pattern ->
                TokenNeeds.of(
                    pattern, compare -> tests.write(compare, Bound.WIDE).flatMap(Condition::test)));
  }
}
