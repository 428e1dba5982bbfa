package org.fcsgateway.server.snapshot.index;

import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Gaps;

/**
 * Cuts text wherever a hit can begin or end: into words, and single characters for all else but
 * white space. So a term occurs in a text exactly where its pieces do, at the same distances.
 */
public final class Pieces {
  /** The distances between neighbours. No two steps add up to one, so nothing can lie between. */
  private static final int JOINED = 2;

  private static final int SPACED = 3;

  /** No term has this distance. */
  static final int PARTED = 4;

  /** Takes a piece by its place in the text, and its distance from the one before. */
  public interface Visitor {
    void piece(int start, int end, int distance);
  }

  private Pieces() {}

  /** Visits the pieces of a text, and tells whether any is a letter of a script without spaces. */
  public static boolean each(String text, Visitor visitor) {
    boolean unspaced = false;
    int distance = SPACED;
    for (int start = 0, end; start < text.length(); start = end) {
      end = wordEnd(text, start);
      if (end == start) {
        int c = text.codePointAt(start);
        end += Character.charCount(c);
        if (Characters.isSpace(c)) {
          end = Gaps.end(text, start);
          distance = Gaps.partsParagraphs(text, start, end) ? PARTED : SPACED;
          continue;
        }
        unspaced |= Characters.isWord(c);
      }
      visitor.piece(start, end, distance);
      distance = JOINED;
    }
    return unspaced;
  }

  /** Whether a text is one word of a script with spaces. */
  public static boolean isWord(String text) {
    return wordEnd(text, 0) == text.length();
  }

  private static int wordEnd(String text, int start) {
    int at = start;
    while (at < text.length()) {
      int c = text.codePointAt(at);
      if (!(c >= 'a' && c <= 'z') && (c == ' ' || !Characters.join(c, c))) {
        break;
      }
      at += Character.charCount(c);
    }
    return at;
  }
}
