package org.fcsgateway.core.text;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import com.ibm.icu.lang.UCharacter;
import com.ibm.icu.lang.UCharacterCategory;
import com.ibm.icu.lang.UProperty;
import com.ibm.icu.lang.UScript;
import com.ibm.icu.text.CollationKey;
import com.ibm.icu.text.Collator;
import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import com.ibm.icu.util.ULocale;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What Unicode's collation, names and decompositions say that a letter is made of. */
final class LetterData {
  private static final Collator BY_LETTER = collator(Collator.PRIMARY);
  private static final Collator BY_ACCENT = collator(Collator.SECONDARY);

  /** The collation has most letters with a stroke or hook, and the alef wasla, as their own. */
  private static final Pattern MARKED =
      Pattern.compile("(LATIN SMALL LETTER \\w+|ARABIC LETTER ALEF) (WITH .*|WASLA|BAR)");

  private static final Set<Integer> GLYPH_VARIANTS =
      Set.of(
          UCharacter.DecompositionType.COMPAT,
          UCharacter.DecompositionType.INITIAL,
          UCharacter.DecompositionType.MEDIAL,
          UCharacter.DecompositionType.FINAL,
          UCharacter.DecompositionType.ISOLATED,
          UCharacter.DecompositionType.WIDE,
          UCharacter.DecompositionType.NARROW);

  /** For each script, the first of the letters that sort as one. */
  private static final Map<Integer, Map<CollationKey, Integer>> FIRSTS = new ConcurrentHashMap<>();

  private static final Map<CollationKey, String> PAIRS = pairs();

  private LetterData() {}

  private static Collator collator(int strength) {
    Collator collator = Collator.getInstance(ULocale.ROOT);
    collator.setStrength(strength);
    return collator.freeze();
  }

  private static Map<CollationKey, String> pairs() {
    Map<CollationKey, String> pairs = new HashMap<>();
    for (char first = 'a'; first <= 'z'; first++) {
      for (char second = 'a'; second <= 'z'; second++) {
        pairs.put(BY_LETTER.getCollationKey("" + first + second), "" + first + second);
      }
    }
    return pairs;
  }

  private static boolean isWholeLetter(int c) {
    return UCharacter.isLetter(c) && Normalizer2.getNFKDInstance().getDecomposition(c) == null;
  }

  /** A letter that only stretches the line, as the tatweel of Arabic does. */
  private static boolean isFiller(int c) {
    return UCharacter.getType(c) == UCharacterCategory.MODIFIER_LETTER
        && BY_ACCENT.compare(Character.toString(c), "") == 0;
  }

  /** A letter without the stroke, hook or other sign that no decomposition takes off. */
  static String base(int c) {
    if (!isWholeLetter(c) || Characters.isUnspaced(c) || UScript.getScript(c) == UScript.HANGUL) {
      return Character.toString(c);
    }
    if (isFiller(c)) {
      return "";
    }
    int lower = UCharacter.toLowerCase(c);
    Matcher name = MARKED.matcher(requireNonNullElse(UCharacter.getName(lower), ""));
    int named = name.matches() ? UCharacter.getCharFromName(name.group(1)) : -1;
    int base = sortedWith(named > 0 && isWholeLetter(named) ? named : lower);
    return Character.toString(base == lower ? c : lower == c ? base : UCharacter.toUpperCase(base));
  }

  private static int sortedWith(int c) {
    String letter = Character.toString(c);
    int first =
        FIRSTS
            .computeIfAbsent(UScript.getScript(c), LetterData::firsts)
            .getOrDefault(BY_LETTER.getCollationKey(letter), c);
    return BY_ACCENT.compare(letter, Character.toString(first)) == 0 ? c : first;
  }

  private static Map<CollationKey, Integer> firsts(int script) {
    Map<CollationKey, Integer> firsts = new HashMap<>();
    for (String letter : new UnicodeSet().applyIntPropertyValue(UProperty.SCRIPT, script)) {
      int c = letter.codePointAt(0);
      if (isWholeLetter(c)
          && UCharacter.toLowerCase(c) == c
          && BY_LETTER.compare(letter, "") != 0) {
        firsts.putIfAbsent(BY_LETTER.getCollationKey(letter), c);
      }
    }
    return firsts;
  }

  /** The plain letters of a ligature, or of a letter's or digit's form for some place or width. */
  static String plainLetters(int c) {
    String own = Character.toString(c);
    int script = UScript.getScript(c);
    if (!(UCharacter.isLetter(c) || UCharacter.isDigit(c)) || script == UScript.HANGUL) {
      return own;
    }
    if (isFiller(c)) {
      return "";
    }
    if (GLYPH_VARIANTS.contains(UCharacter.getIntPropertyValue(c, UProperty.DECOMPOSITION_TYPE))) {
      String parts = Normalizer2.getNFKCInstance().normalize(own).strip();
      // Some are whole phrases, and others have a sign that is no letter.
      return parts.codePoints().allMatch(Characters::isWord)
          ? parts
              .codePoints()
              .mapToObj(part -> part == c ? own : plainLetters(part))
              .collect(joining())
          : own;
    }
    String pair =
        script == UScript.LATIN && isWholeLetter(c) && UCharacter.toLowerCase(c) != 'ß'
            ? PAIRS.get(BY_LETTER.getCollationKey(own))
            : null;
    return pair == null
        ? own
        : UCharacter.isULowercase(c)
            ? pair
            : Character.toUpperCase(pair.charAt(0)) + pair.substring(1);
  }
}
