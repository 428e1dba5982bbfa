package org.fcsgateway.core.match;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.query.Matching;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Regex;
import org.jspecify.annotations.Nullable;

/**
 * Finds the runs of whole tokens that a clause's term spells. A border between tokens may fall at
 * the term's white space, beside its punctuation, or before a final "n't". For one thread.
 */
public final class TokenSpelling {
  /** Stands between the tokens in the text that is searched. */
  private static final char BORDER = 0;

  private static final Regex.Node MAYBE_BORDER =
      new Regex.Repetition(new Regex.Text(String.valueOf(BORDER)), 0, 1);
  private static final Pattern NEGATION = Pattern.compile("(?i)n['’]t");

  private final Query.Clause clause;
  private final Folding folding;
  private final List<List<Word>> pieces;
  private final Automaton automaton;
  private final @Nullable Predicate<String> comparison;

  public TokenSpelling(Query.Clause clause) {
    this.clause = clause;
    folding = clause.folding();
    Matching matching = clause.matching();
    comparison = matching.comparison() == null ? null : matching.comparison().test(folding);
    pieces =
        matching.regexp() != null || comparison != null
            ? List.of()
            : clause.term().searched(folding).stream()
                .flatMap(term -> term.words().stream())
                .map(TokenSpelling::cut)
                .toList();
    Regex.Node expression =
        matching.regexp() != null
            ? Expressions.folded(matching.regexp(), folding)
            : Expressions.phrase(pieces.stream().map(TokenSpelling::withBorders).toList());
    automaton =
        new Automaton(
            expression,
            literal -> c -> c == literal || (literal == ' ' && c == BORDER),
            set -> {
              IntPredicate test = Expressions.test(set, folding, c -> true);
              return c -> c == BORDER ? !set.negated() && test.test(' ') : test.test(c);
            });
  }

  /** A word in the smallest pieces that a tokeniser may have cut it into. */
  public static List<Word> cut(Word word) {
    List<Word> pieces = new ArrayList<>();
    List<Word.Part> piece = new ArrayList<>();
    boolean afterPunctuation = false;
    for (int i = 0; i < word.parts().size(); i++) {
      String text = word.parts().get(i) instanceof Word.Literal literal ? literal.text() : "";
      if (text.isEmpty()) {
        endPiece(afterPunctuation, piece, pieces);
        piece.add(word.parts().get(i));
        afterPunctuation = false;
      }
      for (int at = 0, c; at < text.length(); at += Character.charCount(c)) {
        c = text.codePointAt(at);
        boolean isNegation =
            i == word.parts().size() - 1
                && NEGATION.matcher(text).region(at, text.length()).matches();
        endPiece(afterPunctuation || !Characters.isWord(c) || isNegation, piece, pieces);
        String before =
            !piece.isEmpty() && piece.get(piece.size() - 1) instanceof Word.Literal
                ? ((Word.Literal) piece.remove(piece.size() - 1)).text()
                : "";
        piece.add(new Word.Literal(before + Character.toString(c)));
        afterPunctuation = !Characters.isWord(c);
      }
    }
    endPiece(true, piece, pieces);
    return pieces;
  }

  private static void endPiece(boolean ends, List<Word.Part> piece, List<Word> pieces) {
    if (ends && !piece.isEmpty()) {
      pieces.add(new Word(List.copyOf(piece)));
      piece.clear();
    }
  }

  private static Regex.Node withBorders(List<Word> pieces) {
    return new Regex.Concatenation(
        pieces.stream()
            .flatMap(
                piece ->
                    Stream.of(
                        MAYBE_BORDER,
                        pieces.size() == 1
                            ? Expressions.of(piece)
                            : TokenMatcher.regex(piece).root()))
            .skip(1)
            .toList());
  }

  /** Whether each run is one token, which can be told without its neighbours. */
  public boolean isOneToken() {
    Regex.Node regexp = clause.matching().regexp();
    return !clause.matching().isAnchored()
        && (comparison != null
            || (regexp != null
                ? Expressions.staysInWords(regexp)
                : pieces.size() == 1 && pieces.get(0).size() == 1));
  }

  /** What the first token of each run starts with, once it is folded; possibly nothing. */
  public String start() {
    return !pieces.isEmpty() && pieces.get(0).get(0).parts().get(0) instanceof Word.Literal literal
        ? literal.text()
        : "";
  }

  /** The runs among a layer's values, which may overlap. */
  public List<Span> runs(List<String> values) {
    if (comparison != null) {
      return IntStream.range(0, values.size())
          .filter(i -> comparison.test(values.get(i)))
          .mapToObj(i -> new Span(i, i + 1))
          .toList();
    }
    StringBuilder joined = new StringBuilder();
    int[] starts = new int[values.size() + 1];
    for (int i = 0; i < values.size(); i++) {
      joined
          .append(SearchedText.of(values.get(i), folding).strip().replace(BORDER, '\uFFFD'))
          .append(BORDER);
      starts[i + 1] = joined.length();
    }
    String text = joined.toString();
    // As in running text, an anchor looks past punctuation.
    IntSummaryStatistics words =
        IntStream.range(0, clause.matching().isAnchored() ? values.size() : 0)
            .filter(i -> values.get(i).codePoints().anyMatch(Characters::isWord))
            .summaryStatistics();
    int latestStart =
        clause.matching().atStart() && words.getCount() > 0
            ? starts[words.getMin()]
            : text.length();
    int earliestEnd =
        clause.matching().atEnd() && words.getCount() > 0 ? starts[words.getMax() + 1] - 1 : 0;
    List<Span> runs = new ArrayList<>();
    automaton.find(
        text,
        start(),
        at ->
            at <= latestStart
                && text.charAt(at) != BORDER
                && (at == 0 || text.charAt(at - 1) == BORDER),
        at ->
            at >= earliestEnd
                && at < text.length()
                && text.charAt(at) == BORDER
                && text.charAt(at - 1) != BORDER,
        true,
        (start, end) ->
            runs.add(
                new Span(
                    Arrays.binarySearch(starts, start), Arrays.binarySearch(starts, end + 1))));
    return runs;
  }
}
