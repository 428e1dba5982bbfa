package org.fcsgateway.core.scan;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.TextRules;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.match.LexMatcher;
import org.fcsgateway.core.match.PatternMatcher;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.jspecify.annotations.Nullable;

/** Finds the hits of one query in each candidate, by the rules for hits. For one thread. */
final class RecordHits {
  /** Takes each hit, which is only made if it is wanted. */
  interface Taker {
    void hit(Supplier<Hit> hit);
  }

  private final TextRules rules;
  private final TextRules textRules;
  private final Search search;
  private final Deadline deadline;
  private final TextMatcher matcher;
  private final TokenMatcher tokenMatcher;
  private final @Nullable PatternMatcher pattern;
  private final @Nullable LexMatcher entries;

  /** Whether the query is decided on the tokens that a record's markup has. */
  private final boolean readsTokens;

  RecordHits(Query query, Search search, Scan.Source source, Deadline deadline) {
    this.search = search;
    this.deadline = deadline;
    rules = source.rules();
    textRules = rules.withLayers(Layers.NONE);
    matcher = new TextMatcher(query);
    tokenMatcher = new TokenMatcher(query, source.layers());
    pattern =
        query instanceof Query.Advanced advanced ? new PatternMatcher(advanced.pattern()) : null;
    entries = query instanceof Query.Lex lex ? new LexMatcher(lex) : null;
    readsTokens = TokenMatcher.isNeededFor(query, rules.layers());
  }

  void find(Candidate candidate, Taker taker) {
    if (entries != null) {
      LexEntry entry = new LexEntry(candidate.fields()::values);
      if (entries.matches(entry)) {
        taker.hit(
            () -> new Hit(entry.texts(LexField.LEMMA).get(0), List.of(), candidate.withoutText()));
      }
    } else if (candidate.tokens() != null) {
      inTokens(candidate.tokens(), candidate, taker);
    } else if (readsTokens) {
      for (Tokens sentence : rules.tokenisedSentences(candidate)) {
        deadline.check();
        inTokens(sentence, Candidate.of(sentence, candidate.fields()), taker);
      }
    } else {
      inText(candidate, taker);
    }
  }

  /**
   * Counts a candidate as doubtful if it has a doubtful value, and more hits here than are certain.
   */
  void noteDoubt(Candidate candidate, long certain, Doubts doubts) {
    doubts
        .valueIn(candidate.fields()::values)
        .filter(any -> count(candidate) > certain)
        .ifPresent(doubts::add);
  }

  private long count(Candidate candidate) {
    long[] hits = {0};
    find(candidate, any -> hits[0]++);
    return hits[0];
  }

  private void inText(Candidate candidate, Taker taker) {
    ReadText read = textRules.read(candidate.text());
    String text = read.text();
    if (rules.splits() && !matcher.mayMatchIn(text)) {
      return;
    }
    Function<String, List<String>> fields = search.values().present(candidate.fields()::values);
    // Only the hits of the page need the tokens, which take longer to read than the text.
    @Nullable ReadText[] annotated = {rules.layers().all().isEmpty() ? read : null};
    List<Span> sentences = rules.units(read);
    int passed = 0;
    for (Span span : matcher.units(text, sentences)) {
      deadline.check();
      while (passed + 1 < sentences.size() && sentences.get(passed + 1).start() <= span.start()) {
        passed++;
      }
      String unit = span.of(text);
      int sentence = passed;
      if (matcher.matches(unit, fields)) {
        taker.hit(
            () -> {
              ReadText whole = annotated[0] == null ? rules.read(candidate.text()) : annotated[0];
              annotated[0] = whole;
              Candidate origin =
                  new Candidate(
                      "",
                      candidate.fields(),
                      List.of(),
                      candidate.cursor(),
                      whole.tokensToShow(span).orElse(null));
              return new Hit(unit, matcher.marks(unit), origin, sentence);
            });
      }
    }
  }

  private void inTokens(Tokens tokens, Candidate candidate, Taker taker) {
    Consumer<Supplier<List<Span>>> marked =
        marks -> taker.hit(() -> new Hit(candidate.text(), marks.get(), candidate.withoutText()));
    if (!candidate.highlights().isEmpty()) {
      marked.accept(candidate::highlights);
    } else if (pattern != null) {
      pattern
          .find(tokens, deadline::check)
          .forEach(match -> marked.accept(() -> tokens.inText(List.of(match))));
    } else if (tokens.size() > 0
        && tokenMatcher.matches(tokens, search.values().present(candidate.fields()::values))) {
      marked.accept(() -> tokenMatcher.marks(tokens));
    }
  }
}
