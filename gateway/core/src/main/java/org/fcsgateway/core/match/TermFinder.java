package org.fcsgateway.core.match;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Gaps;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.text.Sentences;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Regex;
import org.jspecify.annotations.Nullable;

/** Finds one clause's term in running text, in time linear in that. For one thread. */
final class TermFinder {
  private final Query.Clause clause;
  private final Folding folding;

  /** The words of a term without masks. */
  private final List<String> words;

  /** The literal text that each occurrence starts with; possibly nothing. */
  private final String head;

  private final List<Word> parts;

  /** Whether the term is nothing but letters and digits. */
  private final boolean isOneWord;

  /** A plain word is mostly found without it. */
  private Regex.@Nullable Node expression;

  /** The start of the head that no seam can stand for, and that each spelling therefore has. */
  private final String firstLetters;

  private @Nullable Automaton automaton;

  TermFinder(Query.Clause clause) {
    this.clause = clause;
    folding = clause.folding();
    parts = clause.term().searched(folding).map(Term::words).orElse(List.of());
    words = new ArrayList<>();
    if (clause.matching().regexp() == null && !clause.term().isMasked()) {
      parts.forEach(word -> words.add(word.literals().get(0)));
    }
    isOneWord = words.size() == 1 && lettersAtStart(words.get(0)).equals(words.get(0));
    head = isOneWord ? words.get(0) : Regex.of(expression()).prefix().split(" ", -1)[0];
    firstLetters = lettersAtStart(head);
  }

  private static String lettersAtStart(String text) {
    int end = 0;
    while (end < text.length()
        && Characters.isWord(text.codePointAt(end))
        && !Seams.isSuperscript(text.codePointAt(end))) {
      end = text.offsetByCodePoints(end, 1);
    }
    return text.substring(0, end);
  }

  private Regex.Node expression() {
    if (expression == null) {
      Regex.Node regexp = clause.matching().regexp();
      expression =
          regexp != null
              ? Expressions.folded(regexp, folding)
              : Expressions.phrase(parts.stream().map(Expressions::of).toList());
    }
    return expression;
  }

  private Automaton automaton() {
    if (automaton == null) {
      // Like a mask, a full stop stays inside a word, unless the expression is for a whole value.
      IntPredicate open =
          clause.matching().regexp() != null && clause.whole() ? c -> true : Characters::isWord;
      automaton =
          new Automaton(
              expression(),
              literal -> c -> c == literal || Seams.spelling(c) == literal,
              set -> {
                IntPredicate test = Expressions.test(set, folding, open);
                return c -> !Seams.isMarker(c) && test.test(Seams.spelling(c));
              });
    }
    return automaton;
  }

  /** A field's whole value is taken as it stands, so that a facet's values stay apart. */
  boolean heedsSeams() {
    return clause.field() == null || !clause.whole();
  }

  Folding folding() {
    return folding;
  }

  boolean staysInWords() {
    return !(clause.whole() && clause.matching().regexp() != null)
        && Expressions.staysInWords(expression());
  }

  /** Whether an occurrence can have the end of a sentence inside it. */
  boolean mayCrossSentences() {
    if (isOneWord) {
      return false;
    }
    if (clause.matching().regexp() != null) {
      return !Expressions.staysInWords(
          Regex.mapLeaves(
              expression(),
              leaf ->
                  leaf instanceof Regex.Text text
                      ? new Regex.Text(text.text().replace(" ", ""))
                      : leaf));
    }
    String text =
        clause
            .term()
            .searched(folding)
            .map(
                term ->
                    term.words().stream()
                        .map(word -> word.write(literal -> literal, "x", "x"))
                        .collect(joining(" ")))
            .orElse("x");
    // What comes first may be a quote or bracket that closes a sentence.
    return text.codePoints().limit(text.codePoints().count() - 1).anyMatch(Sentences::mayEndWith)
        || (text.length() > 1 && !Characters.isWord(text.codePointAt(0)));
  }

  /** Whether a searched text can hold the term at all. */
  boolean mayOccurIn(SearchedText text) {
    return text.text().contains(text.hasSeams() ? firstLetters : head);
  }

  /** Takes a text that has its seams, if the term {@linkplain #heedsSeams heeds} them. */
  boolean occursIn(SearchedText text) {
    boolean[] occurs = {false};
    find(
        text,
        true,
        (start, end) -> {
          occurs[0] = true;
          return false;
        });
    return occurs[0];
  }

  /**
   * All occurrences in such a text, overlapping ones too.
   *
   * @param inPlace whether they must stand where anchors, or the need to be all of it, put them
   */
  List<Span> findAll(SearchedText text, boolean inPlace) {
    List<Span> found = new ArrayList<>();
    find(text, inPlace, (start, end) -> found.add(new Span(start, end)));
    return found;
  }

  private void find(SearchedText searched, boolean inPlace, Automaton.Matches matches) {
    String text = searched.text();
    boolean whole = inPlace && clause.whole();
    Span all = whole ? withoutEdges(text) : null;
    int latestStart =
        all != null
            ? all.start()
            : (inPlace && clause.matching().atStart()) ? firstLetter(text) : text.length();
    int earliestEnd =
        all != null
            ? all.end()
            : (inPlace && clause.matching().atEnd()) ? afterLastLetter(text) : 0;
    boolean hasSeams = searched.hasSeams() && heedsSeams();
    if (hasSeams || words.isEmpty()) {
      automaton()
          .find(
              text,
              !hasSeams
                  ? head
                  : firstLetters.isEmpty() ? "" : Character.toString(head.codePointAt(0)),
              at -> at <= latestStart && isBoundary(text, at) && Seams.allowStart(text, at),
              at -> at >= earliestEnd && isBoundary(text, at) && Seams.allowEnd(text, at),
              whole,
              matches);
      return;
    }
    for (int start = text.indexOf(head);
        start >= 0 && start <= latestStart;
        start = text.indexOf(head, start + 1)) {
      int end = isBoundary(text, start) ? literalEnd(text, start, whole) : -1;
      if (end >= earliestEnd && isBoundary(text, end) && !matches.found(start, end)) {
        return;
      }
    }
  }

  private int literalEnd(String text, int start, boolean crossesParagraphs) {
    int at = start + head.length();
    for (int i = 1; i < words.size(); i++) {
      int next = Gaps.end(text, at);
      if (next == at
          || !text.startsWith(words.get(i), next)
          || (!crossesParagraphs && Gaps.partsParagraphs(text, at, next))) {
        return -1;
      }
      at = next + words.get(i).length();
    }
    return at;
  }

  private static Span withoutEdges(String text) {
    Span all = Span.trimmed(text, 0, text.length());
    int start = all.start();
    int end = all.end();
    while (start < end && Seams.isSeam(text.charAt(start))) {
      start++;
    }
    while (end > start && Seams.isSeam(text.charAt(end - 1))) {
      end--;
    }
    return new Span(start, end);
  }

  private static int firstLetter(String text) {
    int at = 0;
    while (at < text.length() && !Characters.isWord(text.codePointAt(at))) {
      at++;
    }
    return at;
  }

  private static int afterLastLetter(String text) {
    int at = text.length();
    while (at > 0 && !Characters.isWord(text.codePointBefore(at))) {
      at--;
    }
    return at;
  }

  private static boolean isBoundary(String text, int at) {
    return at == 0
        || at == text.length()
        || !(Character.isLowSurrogate(text.charAt(at))
            || Characters.join(text.codePointBefore(at), text.codePointAt(at)));
  }
}
