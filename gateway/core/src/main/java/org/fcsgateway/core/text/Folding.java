package org.fcsgateway.core.text;

import static java.util.stream.Collectors.joining;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The differences between characters that a search leaves out of account.
 *
 * @param evensTypography whether apostrophes, quotes, hyphens, the long s and ligatures are plain
 * @param keepsLength whether case is folded letter for letter, so that a mask still fits "ß"
 */
public record Folding(
    boolean ignoresCase,
    boolean ignoresAccents,
    boolean evensTypography,
    Turkish turkish,
    boolean keepsLength) {
  public static final Folding NONE = new Folding(false, false, false, Turkish.NONE, false);

  /** How much of a text is in a language that pairs I with ı, and İ with i. */
  public enum Turkish {
    NONE,
    /** All four are then one letter, so that no hit is lost in either language. */
    SOME,
    ALL
  }

  private static final UnicodeSet QUOTES = new UnicodeSet("[[:Quotation_Mark:]ʼ′″]").freeze();
  private static final String APOSTROPHES = "'‘’‚‛ʼ′‹›＇";

  /** No letter with a case, an accent or a ligature lies beyond. */
  private static final int LAST_LETTER = 0x1FFFF;

  private static final Map<Folding, Map<String, List<Integer>>> SOURCES = new ConcurrentHashMap<>();

  public boolean isNone() {
    return !ignoresCase && !ignoresAccents && !evensTypography;
  }

  public Folding with(boolean anyCase, boolean anyAccents) {
    return new Folding(
        anyCase,
        anyAccents,
        evensTypography,
        anyCase ? turkish : Turkish.NONE,
        anyCase && keepsLength);
  }

  public Folding keepingLength() {
    return new Folding(ignoresCase, ignoresAccents, evensTypography, turkish, ignoresCase);
  }

  /** The characters that it changes, by what each becomes. */
  public Map<String, List<Integer>> sources() {
    return SOURCES.computeIfAbsent(
        this,
        absent ->
            IntStream.rangeClosed(0, LAST_LETTER)
                .filter(
                    c ->
                        UCharacter.isDefined(c)
                            && !(Characters.isUnspaced(c)
                                && Normalizer2.getNFKCInstance().isInert(c))
                            && !fold(Character.toString(c)).equals(Character.toString(c)))
                .boxed()
                .collect(Collectors.groupingBy(c -> fold(Character.toString(c)))));
  }

  /** Folds one character with its marks. */
  String fold(String cluster) {
    // One step may bring out what another folds, as the apostrophe of "ŉ" or the long s of "ẛ".
    String once = foldOnce(cluster);
    return once.equals(cluster) || !evensTypography ? once : foldOnce(once);
  }

  private String foldOnce(String cluster) {
    String text = Characters.nfc(cluster);
    if (evensTypography) {
      text = text.codePoints().mapToObj(Folding::plain).collect(joining());
    }
    if (ignoresCase) {
      text = text.codePoints().mapToObj(this::caseless).collect(joining());
    }
    // To those who write it, й is no и with an accent.
    if (ignoresAccents
        && !text.isEmpty()
        && Characters.takesAccents(text.codePointAt(0))
        && !text.equals("й")
        && !text.equals("Й")) {
      text =
          Characters.withoutAccents(text)
              .codePoints()
              .mapToObj(c -> c < 0x80 ? Character.toString(c) : LetterData.base(c))
              .collect(joining());
    }
    return Characters.nfc(text);
  }

  private static String plain(int c) {
    if (c < 0x80) {
      return Character.toString(c);
    }
    if (QUOTES.contains(c)) {
      return APOSTROPHES.indexOf(c) >= 0 ? "'" : "\"";
    }
    return Characters.isHyphen(c) ? "-" : LetterData.plainLetters(c);
  }

  private String caseless(int c) {
    if (c == 'İ' || (c == 'ı' && turkish == Turkish.SOME)) {
      return "i";
    }
    if (c == 'I' && turkish == Turkish.ALL) {
      return "ı";
    }
    // Unicode would turn Greek's iota subscript, which is an accent here, into a letter.
    boolean simply = keepsLength || (c >= 0x1F80 && c <= 0x1FFF);
    return Characters.isMark(c)
        ? Character.toString(c)
        : simply
            ? Character.toString(UCharacter.foldCase(c, true))
            : UCharacter.foldCase(Character.toString(c), true);
  }
}
