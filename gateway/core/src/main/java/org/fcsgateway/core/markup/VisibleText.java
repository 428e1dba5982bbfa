package org.fcsgateway.core.markup;

import java.util.Map;
import java.util.regex.Pattern;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.Span;
import org.jspecify.annotations.Nullable;

/** Gathers the characters that a reader sees, and decides what stands between them. */
final class VisibleText {
  /** What lies between the text so far and the next character, from the least to the most. */
  enum Gap {
    NONE,
    /** A space, unless the script has none. */
    WORD,
    SPACE,
    LINE,
    /** Two tokens are known to have no space between them. */
    GLUED,
    /** The word goes on. */
    JOINED,
    BLOCK
  }

  /** How much is known of the space before a token. */
  enum Spacing {
    KNOWN,
    /** It is shown as the markup has it, but a term may have it otherwise. */
    LOST,
    GUESSED
  }

  private static final Pattern NEGATION = Pattern.compile("(?i)n['’]t\\b");
  private static final Pattern ELISION = Pattern.compile("(?i)(?<![\\p{L}\\p{P}])(\\p{L}|qu)['’]$");

  private final StringBuilder text = new StringBuilder();
  private Gap gap = Gap.NONE;
  private Spacing spacing = Spacing.KNOWN;

  /** The forms of the word at hand, while it has several, and what stands before it. */
  private @Nullable WordForms forms;

  private Gap beforeForms = Gap.NONE;

  /** Where the first character since the last {@link #mark} stands, or -1. */
  private int marked = -1;

  void widen(Gap wider) {
    gap = wider.compareTo(gap) > 0 ? wider : gap;
  }

  /** Makes a line's end of a block's. */
  void dropBlock() {
    gap = Gap.LINE;
  }

  boolean isAtBlock() {
    return gap == Gap.BLOCK || (text.isEmpty() && forms == null);
  }

  /** Says that a token starts with the next character. */
  void mark(Spacing before) {
    closeForms();
    spacing = before;
    marked = -1;
  }

  /** All since the {@link #mark}, which may be nothing. */
  Span sinceMark() {
    int end = length();
    spacing = Spacing.KNOWN;
    return new Span(marked < 0 ? end : marked, end);
  }

  int length() {
    closeForms();
    return text.length();
  }

  void append(CharSequence characters, int start, int end) {
    for (int i = start, next; i < end; i = next) {
      char c = characters.charAt(i);
      next = i + 1;
      if (c == ' ' || (c >= '\t' && c <= '\r')) {
        widen(c == '\n' || c == '\r' ? Gap.LINE : Gap.SPACE);
      } else if (forms != null && isInWord() && forms.extend(c)) {
        gap = Gap.NONE;
      } else if (c != Seams.TOKEN_BORDER && c != Seams.LINE_END) {
        put(characters, i, end);
        next = plainEnd(characters, i + 1, end);
        text.append(characters, i + 1, next);
      }
    }
  }

  /** The end of the words from a place on that single spaces part, which need no decision. */
  private static int plainEnd(CharSequence characters, int start, int end) {
    int stop = start;
    for (int at = start; at < end && at <= stop + 1; at++) {
      char c = characters.charAt(at);
      if (c < ' ' || c == Seams.TOKEN_BORDER || c == Seams.LINE_END) {
        break;
      }
      stop = c == ' ' ? stop : at + 1;
    }
    return stop;
  }

  void append(String characters) {
    append(characters, 0, characters.length());
  }

  private void put(CharSequence characters, int at, int end) {
    closeForms();
    if ((gap != Gap.NONE || spacing != Spacing.KNOWN) && !text.isEmpty()) {
      text.append(
          spacing == Spacing.KNOWN
              ? spelled(Character.codePointAt(characters, at))
              : betweenTokens(characters, at, end));
    }
    gap = Gap.NONE;
    spacing = Spacing.KNOWN;
    marked = marked < 0 ? text.length() : marked;
    text.append(characters.charAt(at));
  }

  private boolean isInWord() {
    return gap == Gap.NONE || gap == Gap.JOINED;
  }

  /** A line break is kept where a search may have to join the words on its sides. */
  private String spelled(int next) {
    int last = text.codePointBefore(text.length());
    return switch (gap) {
      case BLOCK -> "\n\n";
      case NONE, GLUED -> "";
      case JOINED ->
          Characters.mayBreakWord(last) && last != 0xAD ? String.valueOf(Seams.LINE_END) : "";
      case WORD -> Characters.needNoSpace(last, next) ? "" : " ";
      case SPACE -> " ";
      case LINE -> Characters.needNoSpace(last, next) || Characters.mayBreakWord(last) ? "\n" : " ";
    };
  }

  private String betweenTokens(CharSequence characters, int at, int end) {
    int last = text.codePointBefore(text.length());
    int next = Character.codePointAt(characters, at);
    if (gap == Gap.BLOCK || gap == Gap.JOINED) {
      return spelled(next);
    }
    boolean isNegation =
        (next == 'n' || next == 'N') && NEGATION.matcher(characters).region(at, end).lookingAt();
    boolean isGlued = gap == Gap.NONE || gap == Gap.GLUED;
    if (Characters.join(last, next) && !isNegation) {
      return isGlued ? "" : " ";
    }
    boolean clings =
        isNegation
            || Characters.needNoSpace(last, next)
            || (spacing == Spacing.GUESSED && gap != Gap.SPACE && usuallyCling(last, next));
    return Seams.TOKEN_BORDER + (isGlued || clings ? "" : " ");
  }

  /** Only what is shown rests on this. */
  private boolean usuallyCling(int last, int next) {
    int after = Character.getType(next);
    int before = Character.getType(last);
    return ",.;:!?…'’”%".indexOf(next) >= 0
        || after == Character.END_PUNCTUATION
        || "‘“„¿¡".indexOf(last) >= 0
        || before == Character.START_PUNCTUATION
        || ELISION.matcher(text.substring(Math.max(0, text.length() - 4))).find();
  }

  /** Adds the readings of one place, each by a name for its side. A word has each of its forms. */
  void appendReadings(Map<String, String> readings) {
    boolean goesOn = isInWord() && spacing == Spacing.KNOWN && WordForms.startInWord(readings);
    if (forms != null && goesOn && forms.isOpen()) {
      forms.add(readings);
    } else {
      closeForms();
      int start = text.length();
      while (goesOn && start > 0 && WordForms.isInWord(text.charAt(start - 1))) {
        start--;
      }
      beforeForms = start < text.length() ? Gap.NONE : gap;
      forms = new WordForms(text.substring(start), readings);
      text.setLength(start);
    }
    gap = Gap.NONE;
  }

  private void closeForms() {
    if (forms != null) {
      String all = forms.toString();
      Gap after = gap;
      forms = null;
      gap = beforeForms;
      append(all);
      widen(after);
    }
  }

  String result() {
    closeForms();
    return text.toString();
  }
}
