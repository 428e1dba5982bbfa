package org.fcsgateway.core.text;

/** The runs of white space between words. An invisible character does not end one. */
public final class Gaps {
  private static final char PARAGRAPH = '\u2029';

  private Gaps() {}

  /** Where the gap that starts at a place ends. */
  public static int end(String text, int start) {
    int at = start;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      if (!Characters.isSpace(c) && !Characters.isInvisible(c)) {
        break;
      }
      at += Character.charCount(c);
    }
    return at;
  }

  /** Whether a gap holds an empty line, which no phrase and no sentence goes across. */
  public static boolean partsParagraphs(String text, int start, int end) {
    return lineBreaks(text, start, end) > 1;
  }

  static int lineBreaks(String text, int start, int end) {
    int breaks = 0;
    char before = ' ';
    for (int at = start; at < end; at++) {
      char c = text.charAt(at);
      breaks += c == PARAGRAPH ? 2 : (isLineBreak(c) && !(c == '\n' && before == '\r')) ? 1 : 0;
      before = Characters.isSpace(c) ? c : before;
    }
    return breaks;
  }

  static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r' || c == 0x85 || c == '\u2028';
  }
}
