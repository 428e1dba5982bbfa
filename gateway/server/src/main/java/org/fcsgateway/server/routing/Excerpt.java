package org.fcsgateway.server.routing;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.settings.Section;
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

  /** What a client gets in place of a hit that cannot be shown. */
  public static Optional<Diagnostic> surrogate(Hit hit) {
    return hit.origin()
        .fields()
        .surrogate()
        .or(
            () ->
                isShowable(hit)
                    ? Optional.empty()
                    : Optional.of(Code.RECORD_UNREADABLE.with(null, "This record has no text.")));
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
   * What {@code context} allows.
   *
   * @param around how many words may stand on either side of the first mark
   * @param marked how many words of that mark are shown
   */
  record Limits(int around, int marked) {
    static Optional<Limits> of(Section section) {
      return section
          .find(BackendSettings.CONTEXT)
          .map(words -> new Limits(words, section.get(BackendSettings.MAX_MATCH)));
    }
  }

  /** The same by a backend's settings. */
  public static Hit of(Hit hit, Section backend) {
    return of(hit, Limits.of(backend));
  }

  /** Takes a hit that is showable. */
  static Hit of(Hit hit, Optional<Limits> limits) {
    List<Span> marks = new ArrayList<>(hit.marks());
    marks.removeIf(mark -> !isVisible(mark.of(hit.text())));
    Span whole = Span.trimmed(hit.text(), 0, hit.text().length());
    if (limits.isEmpty()) {
      return new Hit(hit.text(), marks.isEmpty() ? List.of(whole) : marks, hit.origin());
    }
    // A mark that stands for the whole unit must not lift the limit.
    Limits own = limits.get();
    return marks.isEmpty()
        ? cut(hit, List.of(whole), new Limits(0, Math.max(1, own.around())))
        : cut(hit, marks, own);
  }

  /** The start of a text that is shown beside a hit, with no more words than that may have. */
  static String beside(String text, Optional<Limits> limits) {
    long most = limits.map(own -> 2L * own.around() + own.marked()).orElse(Long.MAX_VALUE);
    List<Span> words = limits.isEmpty() ? List.of() : words(text);
    return words.size() <= most ? text : text.substring(0, words.get((int) most - 1).end()) + AFTER;
  }

  private static Hit cut(Hit hit, List<Span> marks, Limits limits) {
    String text = hit.text();
    Tokens tokens = hit.origin().tokens();
    List<Span> words = tokens == null ? words(text) : tokensAndWords(tokens, text);
    Span first = marks.get(0);
    int markFrom = (int) words.stream().takeWhile(word -> word.end() <= first.start()).count();
    int markTo = (int) words.stream().takeWhile(word -> word.start() < first.end()).count();
    boolean isTooLong = markTo - markFrom > limits.marked();
    int from = Math.max(0, markFrom - limits.around());
    int to =
        isTooLong ? markFrom + limits.marked() : Math.min(words.size(), markTo + limits.around());
    Span kept =
        new Span(
            from == 0
                ? 0
                : Math.min(first.start(), words.get(Math.min(from, words.size() - 1)).start()),
            to == words.size()
                ? text.length()
                : Math.max(isTooLong ? 0 : first.end(), words.get(Math.max(0, to - 1)).end()));
    String before = from == 0 ? "" : BEFORE;
    int shift = before.length() - kept.start();
    return new Hit(
        before + kept.of(text) + (to == words.size() ? "" : AFTER),
        marks.stream()
            .filter(mark -> mark.start() < kept.end())
            .map(mark -> new Span(mark.start() + shift, Math.min(mark.end(), kept.end()) + shift))
            .toList(),
        tokens == null ? hit.origin() : Candidate.of(slice(tokens, kept), hit.origin().fields()));
  }

  /** In markup, words may stand between the tokens. A multiword token is one. */
  private static List<Span> tokensAndWords(Tokens tokens, String text) {
    List<Span> all = new ArrayList<>();
    int done = 0;
    for (Span token :
        Stream.concat(tokens.spans().stream(), Stream.of(new Span(text.length(), text.length())))
            .toList()) {
      int start = done;
      String gap = text.substring(Math.min(start, token.start()), token.start());
      words(gap).stream()
          .filter(word -> word.of(gap).codePoints().anyMatch(Characters::isWord))
          .forEach(word -> all.add(new Span(start + word.start(), start + word.end())));
      if (token.start() >= done && token.start() < text.length()) {
        all.add(token);
      }
      done = token.end();
    }
    return all;
  }

  private static Tokens slice(Tokens tokens, Span kept) {
    List<Span> spans = tokens.spans();
    int from = (int) spans.stream().takeWhile(token -> token.start() < kept.start()).count();
    int to =
        Math.max(from, (int) spans.stream().takeWhile(token -> token.end() <= kept.end()).count());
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
