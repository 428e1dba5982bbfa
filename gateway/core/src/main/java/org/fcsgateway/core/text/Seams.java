package org.fcsgateway.core.text;

import static java.util.stream.Collectors.joining;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The places where a text may be spelled in two ways: with or without a space between two tokens,
 * the hyphen at a line's end, or a footnote's number. A term finds either spelling.
 *
 * <p>The reader of markup notes the first two with characters that Unicode keeps invisible and
 * unassigned, and no hit shows those. A {@linkplain SearchedText#withSeams searched text} has one
 * noncharacter for each seam.
 */
public final class Seams {
  /** In a text as it is read: between two tokens whose spacing is not known. */
  public static final char TOKEN_BORDER = '\u2065';

  /** In a text as it is read: after a hyphen at which the markup says that a word goes on. */
  public static final char LINE_END = '\uFFF0';

  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";
  private static final String OPTIONAL = SUPERSCRIPTS + " -";
  private static final char FIRST = '\uFDE0';
  static final char SPACE = FIRST + 10;
  static final char HYPHEN = FIRST + 11;

  /** English tokenisers cut "don't" before its n. */
  private static final Pattern NEGATION =
      Pattern.compile(
          "(?<![\\p{L}\\p{M}\\p{N}])([\\p{L}\\p{M}\\p{N}]++)" + SPACE + "([nN])(?=['’])");

  private Seams() {}

  /** A text without the reader's notes. */
  public static String removed(String read) {
    return read.indexOf(TOKEN_BORDER) < 0 && read.indexOf(LINE_END) < 0
        ? read
        : read.replace(String.valueOf(TOKEN_BORDER), "").replace(String.valueOf(LINE_END), "");
  }

  /** Where some spans of a text lie once the reader's notes are {@linkplain #removed removed}. */
  public static List<Span> moved(List<Span> spans, String read) {
    int[] notes =
        IntStream.range(0, read.length())
            .filter(at -> read.charAt(at) == TOKEN_BORDER || read.charAt(at) == LINE_END)
            .toArray();
    IntUnaryOperator moved =
        at -> {
          int found = Arrays.binarySearch(notes, at);
          return at - (found < 0 ? -found - 1 : found);
        };
    return spans.stream()
        .map(span -> new Span(moved.applyAsInt(span.start()), moved.applyAsInt(span.end())))
        .toList();
  }

  public static boolean isSuperscript(int c) {
    return c >= 0xB2 && c <= 0x2079 && (c <= 0xB9 || c >= 0x2070) && SUPERSCRIPTS.indexOf(c) >= 0;
  }

  /** Digits as superscript ones. */
  public static String raised(String digits) {
    return digits
        .chars()
        .mapToObj(c -> String.valueOf(SUPERSCRIPTS.charAt(c - '0')))
        .collect(joining());
  }

  static char marker(int superscript) {
    return (char) (FIRST + SUPERSCRIPTS.indexOf(superscript));
  }

  /** Whether a character of a searched text is a seam. */
  public static boolean isSeam(int c) {
    return c >= FIRST && c <= HYPHEN;
  }

  public static boolean isMarker(int c) {
    return c >= FIRST && c < SPACE;
  }

  /** What a term may have in a seam's place. Any other character stands for itself. */
  public static int spelling(int c) {
    return isSeam(c) ? OPTIONAL.charAt(c - FIRST) : c;
  }

  /** Where the seam at a place ends. A marker may have several digits. */
  public static int end(String text, int start) {
    int at = start + 1;
    while (isMarker(text.charAt(start)) && at < text.length() && isMarker(text.charAt(at))) {
      at++;
    }
    return at;
  }

  /** Whether the seams of a searched text let a match start at a place. */
  public static boolean allowStart(String text, int at) {
    char c = text.charAt(at);
    return (at == 0 || text.charAt(at - 1) != HYPHEN)
        && (!isSeam(c) || (isMarker(c) && startsWord(text, end(text, at))));
  }

  /** Whether they let one end at a place. */
  public static boolean allowEnd(String text, int at) {
    char c = text.charAt(at - 1);
    return (at == text.length() || text.charAt(at) != HYPHEN)
        && (!isSeam(c) || (isMarker(c) && !startsWord(text, at)));
  }

  private static boolean startsWord(String text, int at) {
    return at < text.length() && Characters.isWord(text.codePointAt(at));
  }

  /** Each word that a term can find in a searched text with seams, and in their order. */
  static String words(String text) {
    StringBuilder words = new StringBuilder(text.length());
    for (int at = 0; at < text.length(); at++) {
      if (text.charAt(at) == SPACE || !isSeam(text.charAt(at))) {
        words.append(text.charAt(at));
      }
    }
    String parted = words.toString();
    if (parted.contains(SPACE + "n") || parted.contains(SPACE + "N")) {
      NEGATION
          .matcher(parted)
          .results()
          .forEach(word -> words.append("\n\n").append(word.group(1)).append(word.group(2)));
    }
    return words.toString().replace(SPACE, ' ');
  }
}
