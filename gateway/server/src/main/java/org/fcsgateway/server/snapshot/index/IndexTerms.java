package org.fcsgateway.server.snapshot.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Normalizer2;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;
import org.jspecify.annotations.Nullable;

/**
 * How a word or value is written as a term: its skeleton, and then a zero byte and the word itself
 * if that differs. The skeleton has no case, marks or invisible characters, so all that a search
 * may take for the same word stands together in the dictionary.
 */
public final class IndexTerms {
  /** Lucene limits a term's length. A unit with a longer word is left to the matcher. */
  static final int LONGEST = 250;

  /** No text in UTF-8 has this byte. */
  static final byte FLAG = (byte) 0xFF;

  public static final BytesRef HAS_LONG_WORD = new BytesRef(new byte[] {FLAG, 1});

  /** A mask can run through letters of a script without spaces, each of which is a term. */
  public static final BytesRef HAS_UNSPACED_LETTER = new BytesRef(new byte[] {FLAG, 2});

  /** The distances between a unit's pieces do not hold where its tokens' spacing is unknown. */
  public static final BytesRef HAS_TOKEN_BORDER = new BytesRef(new byte[] {FLAG, 3});

  private static final Folding ACCENTS = Folding.NONE.with(false, true);

  /** A race only computes one twice. */
  private static final @Nullable String[] SKELETONS = new String[Character.MAX_VALUE + 1];

  private IndexTerms() {}

  /** Made character by character, so that the skeleton of a word's start starts its skeleton. */
  public static String skeleton(String word) {
    StringBuilder skeleton = new StringBuilder(word.length());
    for (int at = 0, c; at < word.length(); at += Character.charCount(c)) {
      c = word.codePointAt(at);
      String known = c < SKELETONS.length ? SKELETONS[c] : skeleton(c);
      if (known == null) {
        known = skeleton(c);
        SKELETONS[c] = known;
      }
      skeleton.append(known);
    }
    return skeleton.toString();
  }

  private static String skeleton(int c) {
    StringBuilder bare = new StringBuilder();
    Normalizer2 decomposition = Normalizer2.getNFKDInstance();
    decomposition
        .normalize(
            UCharacter.foldCase(withoutMarks(decomposition.normalize(Character.toString(c))), true))
        .codePoints()
        .filter(part -> part != 0)
        .forEach(part -> bare.appendCodePoint(part == 'ı' ? 'i' : part));
    return SearchedText.of(withoutMarks(bare.toString()), ACCENTS);
  }

  private static String withoutMarks(String text) {
    StringBuilder bare = new StringBuilder();
    text.codePoints()
        .filter(c -> !Characters.isMark(c) && !Characters.isInvisible(c))
        .forEach(bare::appendCodePoint);
    return bare.toString();
  }

  public static BytesRef of(String word) {
    BytesRefBuilder term = new BytesRefBuilder();
    write(word, 0, word.length(), term);
    return term.get();
  }

  /** The term for a filter's value, which may have any length. */
  public static BytesRef ofValue(String value) {
    return value.length() <= LONGEST ? of(value) : new BytesRef("\0" + Digest.of(value));
  }

  static void write(String text, int start, int end, BytesRefBuilder term) {
    if (end - start > LONGEST) {
      term.copyBytes(HAS_LONG_WORD);
      return;
    }
    int length = end - start;
    term.grow(2 * length + 1);
    byte[] bytes = term.bytes();
    boolean hasCapital = false;
    for (int at = 0; at < length; at++) {
      char c = text.charAt(start + at);
      if (c == 0 || c > 0x7F) {
        String word = text.substring(start, end);
        String skeleton = skeleton(word);
        term.copyChars(skeleton.equals(word) ? word : skeleton + '\0' + word);
        return;
      }
      boolean isCapital = c >= 'A' && c <= 'Z';
      hasCapital |= isCapital;
      bytes[at] = (byte) (isCapital ? c - 'A' + 'a' : c);
      bytes[length + 1 + at] = (byte) c;
    }
    bytes[length] = 0;
    term.setLength(hasCapital ? 2 * length + 1 : length);
  }

  static String word(BytesRef term) {
    String text = new String(term.bytes, term.offset, term.length, UTF_8);
    return text.substring(text.indexOf(0) + 1);
  }
}
