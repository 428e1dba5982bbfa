package org.fcsgateway.server.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;

/**
 * A hit as it is shown: with a mark that is not empty, and with no more context than is allowed.
 */
public final class Excerpt {
  private static final String BEFORE = "… ";
  private static final String AFTER = " …";

  private Excerpt() {}

  /** Whether a hit has any text to mark. */
  public static boolean isShowable(Hit hit) {
    return isVisible(hit.text());
  }

  private static boolean isVisible(String text) {
    for (int at = 0, c; at < text.length(); at += Character.charCount(c)) {
      c = text.codePointAt(at);
      if (c > ' ' && !Characters.isSpace(c) && !Characters.isInvisible(c)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Takes a hit that is showable, and the number of words that may stand on either side of its
   * first mark.
   */
  static Hit of(Hit hit, Optional<Integer> context) {
    List<Span> marks = new ArrayList<>(hit.marks());
    marks.removeIf(mark -> !isVisible(mark.of(hit.text())));
    Span whole = Span.trimmed(hit.text(), 0, hit.text().length());
    if (context.isEmpty()) {
      return new Hit(hit.text(), marks.isEmpty() ? List.of(whole) : marks, hit.origin());
    }
    Tokens tokens = hit.origin().tokens();
    List<Span> words = tokens == null ? words(hit.text()) : tokens.spans();
    // A mark that stands for the whole unit must not lift the limit.
    Span first =
        marks.isEmpty()
            ? new Span(
                whole.start(),
                words.get(Math.min(words.size(), Math.max(1, context.get())) - 1).end())
            : marks.get(0);
    int around = marks.isEmpty() ? 0 : context.get();
    int from =
        Math.max(
            0,
            (int) words.stream().takeWhile(word -> word.end() <= first.start()).count() - around);
    int to =
        (int)
            Math.min(
                words.size(),
                words.stream().takeWhile(word -> word.start() < first.end()).count() + around);
    Span kept =
        new Span(
            from == 0
                ? 0
                : Math.min(first.start(), words.get(Math.min(from, words.size() - 1)).start()),
            to == words.size()
                ? hit.text().length()
                : Math.max(first.end(), words.get(Math.max(0, to - 1)).end()));
    String before = from == 0 ? "" : BEFORE;
    int shift = before.length() - kept.start();
    return new Hit(
        before + kept.of(hit.text()) + (to == words.size() ? "" : AFTER),
        (marks.isEmpty() ? List.of(first) : marks)
            .stream()
                .filter(mark -> mark.start() < kept.end())
                .map(
                    mark ->
                        new Span(mark.start() + shift, Math.min(mark.end(), kept.end()) + shift))
                .toList(),
        tokens == null
            ? hit.origin()
            : Candidate.of(slice(tokens, from, to), hit.origin().fields()));
  }

  private static Tokens slice(Tokens tokens, int from, int to) {
    Map<String, List<String>> columns = new HashMap<>();
    tokens.columns().forEach((field, values) -> columns.put(field, values.subList(from, to)));
    return new Tokens(columns, tokens.textField());
  }

  /**
   * The words, each with the punctuation that clings to it. However a licence counts, it has no
   * more of them: a dash between spaces is one, and so is each letter of a script without spaces.
   */
  private static List<Span> words(String text) {
    List<Span> words = new ArrayList<>();
    int start = -1;
    boolean hasLetter = false;
    int before = ' ';
    for (int at = 0, c; at <= text.length(); at += Character.charCount(c)) {
      c = at < text.length() ? text.codePointAt(at) : ' ';
      boolean isLetter = Characters.isWord(c) && !Characters.isMark(c);
      if (start >= 0
          && (Characters.isSpace(c) || (isLetter && hasLetter && !Characters.join(before, c)))) {
        words.add(new Span(start, at));
        start = -1;
      }
      if (start < 0 && !Characters.isSpace(c)) {
        start = at;
        hasLetter = false;
      }
      hasLetter |= isLetter;
      before = Characters.isInvisible(c) && c != '\u200B' ? before : c;
    }
    return words;
  }
}
