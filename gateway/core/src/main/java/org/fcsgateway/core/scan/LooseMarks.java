package org.fcsgateway.core.scan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Matching;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.jspecify.annotations.Nullable;

/** Marks in a record that a backend has chosen: the term, or else its folded or inflected form. */
final class LooseMarks {
  private static final Folding ALL = new Folding(true, true, true, Folding.Turkish.SOME, false);
  private static final int SHORTEST_STEM = 3;
  private static final int LONGEST_ENDING = 3;

  private final Query query;
  private final Layers layers;

  /** Each is made when the one before has marked nothing. */
  private final List<Supplier<Query>> attempts;

  private final List<Function<Candidate, List<Span>>> markers = new ArrayList<>();

  LooseMarks(Query query, Layers layers) {
    this.query = query;
    this.layers = layers;
    attempts = List.of(() -> query, () -> loosened(List::of), () -> loosened(LooseMarks::stems));
  }

  /** Null where the matcher decides. */
  static @Nullable LooseMarks ifTrusted(Scan.Source source, Search search) {
    return source.settings().match() == BackendSettings.Match.BACKEND
        ? new LooseMarks(search.query(), source.backend().layers())
        : null;
  }

  /** A whole record as a hit, with the backend's own marks if it has any. */
  Hit hit(Candidate candidate) {
    if (!candidate.highlights().isEmpty()) {
      return new Hit(candidate.text(), Span.merge(candidate.highlights()), candidate.withoutText());
    }
    Candidate shown =
        candidate.tokens() == null
            ? Candidate.of(Characters.nfc(candidate.text()), candidate.fields())
            : candidate;
    return new Hit(shown.text(), in(shown), candidate.withoutText());
  }

  /** Takes a candidate whose text is in NFC. */
  private List<Span> in(Candidate candidate) {
    List<Span> marks = List.of();
    for (int i = 0; i < attempts.size() && marks.isEmpty(); i++) {
      if (i == markers.size()) {
        Query attempt = attempts.get(i).get();
        TextMatcher text = new TextMatcher(attempt);
        TokenMatcher tokens = new TokenMatcher(attempt, layers);
        markers.add(
            unit -> unit.tokens() == null ? text.marks(unit.text()) : tokens.marks(unit.tokens()));
      }
      marks = markers.get(i).apply(candidate);
    }
    return marks;
  }

  private Query loosened(Function<Term, List<Term>> forms) {
    return new Query.Combination(
        Query.Operator.OR,
        query.positiveClauses().stream()
            .filter(clause -> clause.field() == null && clause.matching().regexp() == null)
            .flatMap(clause -> forms.apply(clause.term()).stream())
            .<Query>map(term -> new Query.Clause(null, false, term, Matching.PLAIN.on(ALL, false)))
            .toList());
  }

  /** Each word with any ending in place of its own. */
  private static List<Term> stems(Term term) {
    return term.split().stream()
        .map(
            word -> {
              int[] letters = word.source().codePoints().toArray();
              return letters.length < SHORTEST_STEM
                      || !IntStream.of(letters).allMatch(Characters::isWord)
                  ? word
                  : Term.parse(
                      new String(
                              letters,
                              0,
                              Math.max(
                                  Math.min(letters.length, SHORTEST_STEM + 1),
                                  letters.length - LONGEST_ENDING))
                          + "*");
            })
        .toList();
  }
}
