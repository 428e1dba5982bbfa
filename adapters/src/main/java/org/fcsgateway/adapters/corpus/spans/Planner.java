package org.fcsgateway.adapters.corpus.spans;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.fcsgateway.adapters.corpus.CorpusLexicon;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TokenPattern;

/** Works out the native queries of one search. */
final class Planner {
  /** How many tokens are shown on either side of a match that lies in no sentence. */
  private static final int WINDOW = 10;

  /** A character for private use. */
  private static final Regex.Node NO_WORD = new Regex.Text(Character.toString(0xF8FE));

  private static final String NEED_SENTENCES =
      "AND, NOT, ==, anchors, cql.allRecords, indexes of the metadata and FCS-QL matches of varying length need sentences";

  /** Asks for the number of a query's spans. */
  interface Counter {
    Count count(EngineCorpus corpus, String spans, List<Filter> scope);
  }

  private final CorpusSettings settings;
  private final Learnt<List<String>, Boolean> lookups;
  private final Counter counter;
  private final Search search;
  private final Deadline deadline;
  private final List<SpanPlan.Part> parts = new ArrayList<>();
  private final Set<Diagnostic> warnings = new LinkedHashSet<>();

  Planner(
      CorpusSettings settings,
      Learnt<List<String>, Boolean> lookups,
      Counter counter,
      Search search,
      Deadline deadline) {
    this.settings = settings;
    this.lookups = lookups;
    this.counter = counter;
    this.search = search;
    this.deadline = deadline;
  }

  SpanPlan plan(List<EngineCorpus> corpora) {
    for (EngineCorpus corpus : corpora) {
      ScopedQuery.of(search, corpus, settings.layers(), deadline)
          .ifPresent(scoped -> add(corpus, scoped));
    }
    return new SpanPlan(parts, List.copyOf(warnings));
  }

  private void add(EngineCorpus corpus, ScopedQuery scoped) {
    Query query = scoped.query();
    CorpusLexicon lexicon =
        (attribute, value) ->
            lookups.get(
                List.of(corpus.description().name(), attribute + "=" + Regex.of(value).write()),
                () -> corpus.hasValue(attribute, value, deadline));
    BlindSpots.check(corpus, query, settings.layers(), lexicon).ifPresent(warnings::add);
    SpanWriter writer =
        new SpanWriter(
            corpus,
            new QueryPatterns(lexicon, settings.layers()),
            new TokenConditionWriter(corpus, lexicon, !(query instanceof Query.Advanced)),
            settings.sentence());
    if (!corpus.description().structural().contains(settings.sentence())) {
      parts.add(
          outside(writer, scoped, Optional::of)
              .orElseThrow(
                  () ->
                      (query instanceof Query.Advanced
                              ? Code.FCS_TOO_COMPLEX
                              : Code.UNSUPPORTED_QUERY_FEATURE)
                          .refusal(null, NEED_SENTENCES + ", and this corpus has none.")));
      return;
    }
    parts.add(sentences(writer, scoped));

    if (liesOutside(writer, writer.neededToken(query))) {
      outside(
              writer,
              scoped,
              token ->
                  corpus
                      .notWithin(token, writer.allSentences())
                      .map(outside -> "(" + outside + ")"))
          .ifPresentOrElse(
              parts::add,
              () ->
                  warnings.add(
                      Code.PARTIAL_RESULT.with(
                          null,
                          "Some tokens lie outside any sentence, and this query cannot be searched there. Hits may be missing.")));
    }
  }

  private SpanPlan.Part sentences(SpanWriter writer, ScopedQuery scoped) {
    Query query = scoped.query();
    String wide = writer.sentences(query, Bound.WIDE).orElse(writer.allSentences());
    Optional<String> narrow = writer.sentences(query, Bound.NARROW);
    boolean isExact = narrow.equals(Optional.of(wide));
    Optional<String> nested = Optional.of(writer.nested(wide));
    if (!(query instanceof Query.Advanced advanced)) {
      return new SpanPlan.Part(
          writer.corpus(), scoped.scope(), wide, 0, Optional.of(wide), narrow, nested, isExact);
    }
    // Only where all matches are of one length is each of the engine's spans a match.
    Function<Bound, Optional<String>> matches =
        bound ->
            Runs.of(advanced.pattern())
                .filter(runs -> runs.size() == 1)
                .flatMap(runs -> writer.spans(runs, bound, Optional::of))
                .map(spans -> "(" + spans + ") within " + writer.allSentences());
    return new SpanPlan.Part(
        writer.corpus(),
        scoped.scope(),
        wide,
        0,
        matches.apply(Bound.WIDE),
        matches.apply(Bound.NARROW),
        nested,
        isExact);
  }

  /** There each match is a hit, shown in a window of tokens. */
  private Optional<SpanPlan.Part> outside(
      SpanWriter writer, ScopedQuery scoped, Function<String, Optional<String>> restrict) {
    Query query = scoped.query();
    Optional<List<List<TokenPattern.Token>>> runs =
        writer
            .patterns()
            .of(query)
            .filter(
                pattern -> writer.patterns().isPattern(search.query()) && pattern.shortest() > 0)
            .flatMap(Runs::of)
            .filter(
                all ->
                    !(query instanceof Query.Advanced)
                        || all.stream().map(List::size).distinct().count() == 1);
    Function<Bound, Optional<String>> spans =
        bound -> runs.flatMap(all -> writer.spans(all, bound, restrict));
    Optional<String> narrow = spans.apply(Bound.NARROW);
    return spans
        .apply(Bound.WIDE)
        .map(
            wide ->
                new SpanPlan.Part(
                    writer.corpus(),
                    scoped.scope(),
                    wide,
                    WINDOW,
                    Optional.of(wide),
                    narrow,
                    Optional.empty(),
                    narrow.equals(Optional.of(wide))));
  }

  /** Asks about one token alone, since to look at each token of a large corpus takes too long. */
  private boolean liesOutside(SpanWriter writer, String token) {
    EngineCorpus corpus = writer.corpus();
    // BlackLab gives [] once for each nested sentence around it, but a negated test only once.
    String counted =
        corpus
            .test(settings.layers().textField(), NO_WORD, Bound.WIDE)
            .filter(test -> token.equals("[]"))
            .map(test -> "[!(" + test + ")]")
            .orElse(token);
    String inside = counted + " within " + writer.allSentences();
    ToLongFunction<String> count = spans -> counter.count(corpus, spans, List.of()).value();
    return lookups.get(
        List.of(corpus.description().name(), token),
        () ->
            corpus
                .notWithin(token, writer.allSentences())
                .map(outside -> count.applyAsLong(outside) > 0)
                .orElseGet(() -> count.applyAsLong(counted) != count.applyAsLong(inside)));
  }
}
