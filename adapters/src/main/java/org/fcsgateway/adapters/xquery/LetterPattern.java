package org.fcsgateway.adapters.xquery;

import com.ibm.icu.text.Normalizer2;
import com.ibm.icu.text.UnicodeSet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Seams;

/**
 * Writes a regular expression that each text with a term in it matches, in whichever form the term
 * is stored and however it is folded. It asks for the term's bare letters in their order, with no
 * other letter between them, though with a footnote's number. So it does not depend on how a server
 * normalises or folds.
 */
final class LetterPattern {
  private static final int MOST_LETTERS = 8;

  /** Nothing beyond has a decomposition. */
  private static final int LAST_COMPOSED = 0x2FA1D;

  /** What two characters have in common under any folding, they have in common under this. */
  private static final Folding WIDEST = new Folding(true, true, true, Folding.Turkish.SOME, false);

  /**
   * The vowels and final consonants of Hangul, which are to a syllable what marks are to a letter.
   */
  private static final UnicodeSet JAMO = new UnicodeSet(0x1160, 0x11FF).freeze();

  private static final LetterPattern INSTANCE = new LetterPattern();

  private final Map<Integer, String> folded = new HashMap<>();

  /** For a bare letter, the other characters that hold it. */
  private final Map<Integer, UnicodeSet> holders = new HashMap<>();

  /** The neighbours that one character can stand for, as "ß" does. */
  private final Set<List<Integer>> pairs = new HashSet<>();

  private final String between;

  private LetterPattern() {
    WIDEST.sources().forEach((result, sources) -> sources.forEach(c -> folded.put(c, result)));
    UnicodeSet vanishing = new UnicodeSet();
    for (int c = 0; c <= LAST_COMPOSED; c++) {
      if (!folded.containsKey(c)
          && !JAMO.contains(c)
          && !Characters.isInvisible(c)
          && Normalizer2.getNFDInstance().getDecomposition(c) == null) {
        continue;
      }
      int[] letters = bare(c).toArray();
      if (letters.length == 0 && isLetter(c)) {
        vanishing.add(c);
      }
      for (int i = 0; i < letters.length; i++) {
        holders.computeIfAbsent(letters[i], absent -> new UnicodeSet()).add(c);
        if (i > 0) {
          pairs.add(List.of(letters[i - 1], letters[i]));
        }
      }
    }
    holders.forEach(
        (letter, characters) -> {
          if (letter < 0x80) {
            closeGaps(characters);
          }
        });
    between = "[\\p{M}\\p{Z}\\p{C}\\p{P}\\p{S}0-9⁰¹²³⁴-⁹" + ranges(vanishing) + "]*";
  }

  /**
   * That of the term's longest stretch without a mask. Empty if the term has no letter or digit.
   */
  static Optional<String> of(Term term) {
    List<List<Integer>> stretches = new ArrayList<>(List.of(new ArrayList<>()));
    for (Word word : term.words()) {
      for (Word.Part part : word.parts()) {
        if (part instanceof Word.Literal literal) {
          literal
              .text()
              .codePoints()
              .flatMap(INSTANCE::bare)
              .forEach(stretches.get(stretches.size() - 1)::add);
        } else {
          stretches.add(new ArrayList<>());
        }
      }
    }
    List<Integer> longest = Collections.max(stretches, Comparator.comparingInt(List::size));
    return longest.isEmpty() ? Optional.empty() : Optional.of(INSTANCE.write(longest));
  }

  private String write(List<Integer> letters) {
    StringBuilder pattern = new StringBuilder();
    for (int i = 0; i < Math.min(letters.size(), MOST_LETTERS); i++) {
      int letter = letters.get(i);
      String any =
          "["
              + ranges(
                  new UnicodeSet(letter, letter)
                      .addAll(holders.getOrDefault(letter, UnicodeSet.EMPTY)))
              + "]";
      boolean mayBeShared = i > 0 && pairs.contains(letters.subList(i - 1, i + 1));
      pattern.append(i == 0 ? any : mayBeShared ? "(" + between + any + ")?" : between + any);
    }
    return pattern.toString();
  }

  private IntStream bare(int c) {
    return Normalizer2.getNFDInstance()
        .normalize(folded.getOrDefault(c, Character.toString(c)))
        .codePoints()
        .filter(part -> isLetter(part) && !JAMO.contains(part) && !Characters.isInvisible(part));
  }

  private static boolean isLetter(int c) {
    return Characters.isWord(c) && !Characters.isMark(c) && !Seams.isSuperscript(c);
  }

  /**
   * None of the characters has a meaning in an expression, since the ASCII ones are letters and
   * digits.
   */
  private static String ranges(UnicodeSet characters) {
    StringBuilder ranges = new StringBuilder();
    for (UnicodeSet.EntryRange range : characters.ranges()) {
      ranges.appendCodePoint(range.codepoint);
      if (range.codepointEnd > range.codepoint) {
        ranges.append('-').appendCodePoint(range.codepointEnd);
      }
    }
    return ranges.toString();
  }

  /** Servers try a class range by range, and the accented forms of a Latin letter lie scattered. */
  private static void closeGaps(UnicodeSet characters) {
    for (int[] block : new int[][] {{0x100, 0x24F}, {0x1E00, 0x1EFF}}) {
      if (characters.containsSome(block[0], block[1])) {
        characters.add(block[0], block[1]);
      }
    }
  }
}
