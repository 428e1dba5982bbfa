package org.fcsgateway.adapters.corpus;

import com.ibm.icu.text.UnicodeSet;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TokenPattern;

/** Classes of characters for the expressions that an engine is sent. */
public final class CharacterSets {
  static final int ZERO_WIDTH_SPACE = 0x200B;
  private static final int LAST_INVISIBLE = 0xE0FFF;
  private static final int IOTA_SUBSCRIPT = 0x345;

  public static final Regex.Node SPACE =
      where(0x3000, c -> Characters.isSpace(c) || c == ZERO_WIDTH_SPACE);
  static final Regex.CharacterClass INVISIBLE =
      where(LAST_INVISIBLE, c -> Characters.isInvisible(c) && c != ZERO_WIDTH_SPACE);
  public static final Regex.CharacterClass ACCENT = where(0xFFFF, Characters::isAccent);

  /** A letter and an accent that NFC makes one character. */
  public static final Regex.Node DECOMPOSED_LETTER = decomposedLetters();

  private CharacterSets() {}

  private static Regex.Node decomposedLetters() {
    Map<Character, List<String>> byAccent =
        IntStream.range(0xC0, 0x2000)
            .mapToObj(c -> Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD))
            .filter(pair -> pair.length() == 2 && Characters.isAccent(pair.charAt(1)))
            .filter(pair -> Characters.nfc(pair).length() == 1)
            .collect(
                Collectors.groupingBy(pair -> pair.charAt(1), TreeMap::new, Collectors.toList()));
    List<Regex.Node> letters = new ArrayList<>();
    byAccent.forEach(
        (accent, pairs) ->
            letters.add(
                new Regex.Concatenation(
                    List.of(
                        of(pairs.stream().mapToInt(pair -> pair.charAt(0))),
                        new Regex.Text(accent.toString())))));
    return new Regex.Alternation(letters);
  }

  private static Regex.CharacterClass where(int last, IntPredicate test) {
    return of(IntStream.rangeClosed(1, last).filter(test));
  }

  static Regex.CharacterClass of(IntStream characters) {
    List<Regex.Range> ranges = new ArrayList<>();
    for (int c : characters.sorted().distinct().toArray()) {
      boolean goesOn = !ranges.isEmpty() && ranges.get(ranges.size() - 1).last() == c - 1;
      ranges.add(new Regex.Range(goesOn ? ranges.remove(ranges.size() - 1).first() : c, c));
    }
    return new Regex.CharacterClass(false, ranges, List.of());
  }

  static boolean holds(Regex.CharacterClass set, char c) {
    return Regex.of(set).matcher().test(String.valueOf(c));
  }

  /** A class or a text that no longer matches anything with the character in it. */
  public static Regex.Node without(char c, Regex.Node leaf) {
    Regex.Range only = new Regex.Range(c, c);
    Regex.Node nothing = new Regex.CharacterClass(true, List.of(), List.of("\\p{L}", "\\P{L}"));
    if (!(leaf instanceof Regex.CharacterClass set)) {
      return ((Regex.Text) leaf).text().indexOf(c) < 0 ? leaf : nothing;
    }
    if (!holds(set, c)) {
      return set;
    }
    if (set.negated()) {
      return new Regex.CharacterClass(
          true, Stream.concat(set.ranges().stream(), Stream.of(only)).toList(), set.properties());
    }
    List<Regex.Node> parts = new ArrayList<>(List.of(nothing));
    set.ranges().stream()
        .flatMap(
            range ->
                Stream.of(
                    new Regex.Range(range.first(), Math.min(range.last(), c - 1)),
                    new Regex.Range(Math.max(range.first(), c + 1), range.last())))
        .filter(range -> range.first() <= range.last())
        .forEach(range -> parts.add(new Regex.CharacterClass(false, List.of(range), List.of())));
    for (String property : set.properties()) {
      String opposite = (property.startsWith("\\p") ? "\\P" : "\\p") + property.substring(2);
      parts.add(new Regex.CharacterClass(true, List.of(only), List.of(opposite)));
    }
    return new Regex.Alternation(parts);
  }

  public static Regex.Node many(Regex.Node node, int least) {
    return new Regex.Repetition(node, least, TokenPattern.UNBOUNDED);
  }

  /** A text or a class with each of its letters in all cases. */
  public static Regex.Node inAnyCase(Regex.Node leaf) {
    if (leaf instanceof Regex.CharacterClass set) {
      UnicodeSet listed = new UnicodeSet();
      set.ranges().forEach(range -> listed.add(range.first(), range.last()));
      return new Regex.CharacterClass(set.negated(), ranges(withCases(listed)), set.properties());
    }
    return new Regex.Concatenation(
        ((Regex.Text) leaf)
            .text()
            .codePoints()
            .mapToObj(c -> withCases(new UnicodeSet(c, c)))
            .<Regex.Node>map(
                cases ->
                    cases.size() == 1
                        ? new Regex.Text(Character.toString(cases.charAt(0)))
                        : new Regex.CharacterClass(false, ranges(cases), List.of()))
            .toList());
  }

  /** Unicode pairs the iota subscript, which is an accent here, with the letter. */
  private static UnicodeSet withCases(UnicodeSet letters) {
    return new UnicodeSet(letters)
        .remove(IOTA_SUBSCRIPT)
        .closeOver(UnicodeSet.SIMPLE_CASE_INSENSITIVE)
        .remove(IOTA_SUBSCRIPT)
        .addAll(letters);
  }

  private static List<Regex.Range> ranges(UnicodeSet set) {
    List<Regex.Range> ranges = new ArrayList<>();
    set.ranges().forEach(range -> ranges.add(new Regex.Range(range.codepoint, range.codepointEnd)));
    return ranges;
  }
}
