package org.fcsgateway.core.query;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.text.Characters;

/**
 * The unit in which texts and queries are held against a full-text index: a longest run of
 * characters that no hit can begin or end within. Each whole word of a term is a word of its hits.
 */
public final class Words {
  /** Longer runs are data, which engines cut short. */
  private static final int LONGEST = 60;

  /** Takes a word by its place. */
  public interface Visitor {
    void word(int start, int end);
  }

  private Words() {}

  /** Visits the words of a text in NFC. */
  public static void each(String text, Visitor visitor) {
    int start = 0;
    for (int at = 0; at <= text.length(); ) {
      int c = at < text.length() ? text.codePointAt(at) : ' ';
      int next = at + Character.charCount(c);
      if (!Characters.join(c, c)) {
        if (at > start && at - start <= LONGEST) {
          visitor.word(start, at);
        }
        start = next;
      }
      at = next;
    }
  }

  /** The words of a term that no mask touches. */
  public static List<String> of(Term term) {
    List<String> words = new ArrayList<>();
    for (Word word : term.words()) {
      for (int i = 0; i < word.parts().size(); i++) {
        boolean first = i == 0;
        boolean last = i == word.parts().size() - 1;
        if (word.parts().get(i) instanceof Word.Literal literal) {
          each(
              literal.text(),
              (start, end) -> {
                if ((first || start > 0) && (last || end < literal.text().length())) {
                  words.add(literal.text().substring(start, end));
                }
              });
        }
      }
    }
    return words;
  }

  /** Whether even an engine with old Unicode tables takes the word for one token. */
  public static boolean isPlain(String word) {
    return word.chars()
        .allMatch(
            c ->
                Character.isLetterOrDigit(c)
                    && (c < 0x80
                        || (c >= 0xC0 && c < 0x180)
                        || (c >= 0x386 && c <= 0x3CE)
                        || (c >= 0x400 && c < 0x460)
                        || (c >= 0x5D0 && c <= 0x5EA)
                        || (c >= 0x621 && c <= 0x63A)
                        || (c >= 0x641 && c <= 0x64A)
                        || (c >= 0x1EA0 && c <= 0x1EF9)));
  }
}
