package org.fcsgateway.core.text;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.util.regex.Pattern;

/** The classes of characters that the rules for hits speak of. */
public final class Characters {
  private static final int WORD_CATEGORIES =
      1 << Character.UPPERCASE_LETTER
          | 1 << Character.LOWERCASE_LETTER
          | 1 << Character.TITLECASE_LETTER
          | 1 << Character.MODIFIER_LETTER
          | 1 << Character.OTHER_LETTER
          | 1 << Character.NON_SPACING_MARK
          | 1 << Character.ENCLOSING_MARK
          | 1 << Character.COMBINING_SPACING_MARK
          | 1 << Character.DECIMAL_DIGIT_NUMBER
          | 1 << Character.LETTER_NUMBER
          | 1 << Character.OTHER_NUMBER;

  private static final UnicodeSet UNSPACED =
      new UnicodeSet(
              "[[:Han:][:Hiragana:][:Katakana:][:Bopomofo:][:Yi:][:Tibetan:][:Javanese:][:Balinese:]"
                  + "[:Line_Break=Complex_Context:]\\u30FC\\uFF70\\uFF9E\\uFF9F\\u3006]")
          .freeze();

  private static final UnicodeSet INVISIBLE =
      new UnicodeSet("[:Default_Ignorable_Code_Point:]").freeze();

  /**
   * The marks of Latin, Greek and Cyrillic, the points of Hebrew, Arabic and Syriac, and Unicode's
   * other diacritics, but for those that spell a syllable.
   */
  private static final UnicodeSet ACCENTS =
      new UnicodeSet(
              "[[\\u0300-\\u036F\\u0483-\\u0487\\u0591-\\u074A\\u08CA-\\u08FF\\u1AB0-\\u1AFF\\u1DC0-\\u1DFF\\uFE20-\\uFE2F"
                  + "[[:Diacritic:]&[:InSC=Other:]-[\\u07A6-\\u07B0\\u0E00-\\u0FFF\\u3099\\u309A]]]&[:Mn:]]")
          .freeze();

  /** The two dots of katakana are hyphens to Unicode, but part words. */
  private static final UnicodeSet HYPHENS =
      new UnicodeSet("[[[:Hyphen:]-[\\u30FB\\uFF65]]\\u05BE\\u2012\\u2013\\u2212\\u2E40]").freeze();

  private static final Pattern SPACES = Pattern.compile("[\\p{javaWhitespace}\\p{Z}\\x85]+");

  private Characters() {}

  /** A letter, digit or combining mark. */
  public static boolean isWord(int c) {
    // ICU knows a newer Unicode than the JDK does, and numbers these categories alike.
    return (WORD_CATEGORIES >> (c < 0x500 ? Character.getType(c) : UCharacter.getType(c)) & 1) != 0;
  }

  public static boolean isMark(int c) {
    return c >= 0x300
        && (UCharacter.getIntPropertyValue(c, UProperty.GENERAL_CATEGORY_MASK) & 0x1C0) != 0;
  }

  /** White space, the no-break kinds included. */
  public static boolean isSpace(int c) {
    return Character.isWhitespace(c) || (c >= 0x85 && (c == 0x85 || Character.isSpaceChar(c)));
  }

  /**
   * Unicode's default-ignorable characters: the soft hyphen, joiners, direction marks and others.
   */
  public static boolean isInvisible(int c) {
    // The most used alphabets lie below the third of them.
    return c < 0x61C ? c == 0xAD || c == 0x34F : INVISIBLE.contains(c);
  }

  /** Belongs to a script that is written without spaces between words. */
  public static boolean isUnspaced(int c) {
    return c >= 0xE00 && UNSPACED.contains(c);
  }

  /**
   * Whether two neighbouring characters are inside one word, so that no hit may end between them.
   */
  public static boolean join(int left, int right) {
    return isWord(left) && isWord(right) && !isUnspaced(left) && !isUnspaced(right);
  }

  /** Whether a line may break between two characters that have no space between them. */
  public static boolean needNoSpace(int left, int right) {
    return (isUnspaced(left) && (isUnspaced(right) || isWidePunctuation(right)))
        || (isWidePunctuation(left) && isUnspaced(right));
  }

  private static boolean isWidePunctuation(int c) {
    return (c > 0x3000 && c <= 0x303F) || (c > 0xFF00 && c <= 0xFF65);
  }

  public static boolean isHyphen(int c) {
    return c == '-' || c == 0xAD || (c >= 0x58A && HYPHENS.contains(c));
  }

  /** A hyphen, or one of the signs that OCR writes for the hyphen at a line's end. */
  public static boolean mayBreakWord(int c) {
    return isHyphen(c) || c == '¬' || c == '=';
  }

  /**
   * A mark that writers may leave out. The vowel signs of Indic scripts and kana's voicing are
   * none.
   */
  public static boolean isAccent(int c) {
    return c >= 0x300 && ACCENTS.contains(c);
  }

  static boolean takesAccents(int c) {
    return join(c, c) && !isMark(c);
  }

  /** The text without its accents, in NFC. */
  public static String withoutAccents(String text) {
    StringBuilder bare = new StringBuilder();
    Normalizer2.getNFDInstance()
        .normalize(text)
        .codePoints()
        .filter(c -> !isAccent(c))
        .forEach(bare::appendCodePoint);
    return nfc(bare.toString());
  }

  /** The text with single spaces between its words, and none around them. */
  public static String squeeze(String text) {
    return SPACES.matcher(text).replaceAll(" ").strip();
  }

  public static String nfc(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) >= 0x300) {
        return Normalizer2.getNFCInstance().normalize(text);
      }
    }
    return text;
  }

  /** A text, or its start and an ellipsis if it has more than so many characters. */
  public static String shortened(String text, int most) {
    return text.codePointCount(0, text.length()) > most
        ? text.substring(0, text.offsetByCodePoints(0, most)) + "…"
        : text;
  }
}
