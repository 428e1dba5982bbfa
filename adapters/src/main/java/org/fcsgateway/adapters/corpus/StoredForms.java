package org.fcsgateway.adapters.corpus;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Regex;

/**
 * Turns an expression for searched text into one for all the stored values that are searched as
 * such. CQP's own flags fold otherwise than the gateway does, so each letter is spelt out.
 */
public final class StoredForms {
  /** No character is folded to more letters than these. */
  private static final int LONGEST_FOLD = 3;

  private static final Map<String, List<Integer>> ACCENTED =
      IntStream.rangeClosed(0xC0, 0xFFFF)
          .filter(c -> !bare(c).isEmpty() && !bare(c).equals(Character.toString(c)))
          .boxed()
          .collect(Collectors.groupingBy(StoredForms::bare));

  /** From the scripts of India onwards, where CQP takes marks for accents that are none. */
  private static final Regex.Node BEYOND_ACCENTS =
      new Regex.CharacterClass(
          false,
          List.of(
              new Regex.Range(0x780, 0x1DBF),
              new Regex.Range(0x2C00, 0xD7FF),
              new Regex.Range(0xF900, 0x1EFFF)),
          List.of());

  private final Map<String, List<Integer>> sources;

  /** The letters that the corpus has and the folding drops, such as the tatweel. */
  private final List<Regex.Range> fillers;

  private final boolean hasInvisible;
  private final boolean hasLooseAccents;
  private final boolean ignoresAccents;
  private final BooleanSupplier hasDecomposedLetters;

  private StoredForms(
      Map<String, List<Integer>> sources,
      List<Regex.Range> fillers,
      boolean hasInvisible,
      boolean hasLooseAccents,
      boolean ignoresAccents,
      BooleanSupplier hasDecomposedLetters) {
    this.sources = sources;
    this.fillers = fillers;
    this.hasInvisible = hasInvisible;
    this.hasLooseAccents = hasLooseAccents;
    this.ignoresAccents = ignoresAccents;
    this.hasDecomposedLetters = hasDecomposedLetters;
  }

  public static StoredForms of(CorpusLexicon lexicon, String attribute, Folding folding) {
    Map<String, List<Integer>> sources = folding.isNone() ? Map.of() : folding.sources();
    Regex.CharacterClass dropped =
        CharacterSets.of(sources.getOrDefault("", List.of()).stream().mapToInt(c -> c));
    return new StoredForms(
        sources,
        !dropped.ranges().isEmpty() && lexicon.hasCharacter(attribute, dropped)
            ? dropped.ranges()
            : List.of(),
        lexicon.hasCharacter(attribute, CharacterSets.INVISIBLE),
        lexicon.hasCharacter(attribute, CharacterSets.ACCENT),
        folding.ignoresAccents(),
        () -> lexicon.hasCharacter(attribute, CharacterSets.DECOMPOSED_LETTER));
  }

  /** An expression of FCS-QL, with its /d spelt out where CQP's flag would drop too much. */
  public static Regex withExactAccents(CorpusLexicon lexicon, String attribute, Regex regex) {
    if (!regex.ignoresDiacritics() || !lexicon.hasCharacter(attribute, BEYOND_ACCENTS)) {
      return regex;
    }
    return new Regex(
        withAccents(lexicon, attribute, regex.root(), true), regex.ignoresCase(), false);
  }

  /**
   * An expression of FCS-QL for letters that may be decomposed, and that may have any accents if
   * those are ignored.
   */
  public static Regex.Node withAccents(
      CorpusLexicon lexicon, String attribute, Regex.Node expression, boolean ignored) {
    StoredForms forms =
        new StoredForms(
            ignored ? ACCENTED : Map.of(),
            List.of(),
            false,
            lexicon.hasCharacter(attribute, CharacterSets.ACCENT),
            ignored,
            () -> false);
    return forms.spell(
        ignored ? Regex.mapLeaves(expression, StoredForms::withoutAccents) : expression);
  }

  /** As for CQP's flag, the ends of a range lose their accents too. */
  private static Regex.Node withoutAccents(Regex.Node leaf) {
    if (!(leaf instanceof Regex.CharacterClass set)) {
      return mapTexts(leaf, Characters::withoutAccents);
    }
    IntUnaryOperator bare = c -> bare(c).codePoints().findFirst().orElse(c);
    return new Regex.CharacterClass(
        set.negated(),
        set.ranges().stream()
            .map(
                range -> {
                  Regex.Range plain =
                      new Regex.Range(
                          bare.applyAsInt(range.first()), bare.applyAsInt(range.last()));
                  return plain.first() <= plain.last() ? plain : range;
                })
            .toList(),
        set.properties());
  }

  public static Regex.Node mapTexts(Regex.Node node, UnaryOperator<String> change) {
    return Regex.mapLeaves(
        node,
        leaf -> leaf instanceof Regex.Text text ? new Regex.Text(change.apply(text.text())) : leaf);
  }

  private static String bare(int c) {
    return Characters.withoutAccents(Character.toString(c));
  }

  /** Takes an expression whose texts are folded. A space in them stands for any white space. */
  public Regex.Node spell(Regex.Node expression) {
    Regex.Node spelt =
        Regex.mapLeaves(
            expression,
            leaf ->
                leaf instanceof Regex.Text text
                    ? text(text.text())
                    : oneOf((Regex.CharacterClass) leaf));
    return hasInvisible
        ? new Regex.Concatenation(List.of(CharacterSets.many(CharacterSets.INVISIBLE, 0), spelt))
        : spelt;
  }

  /**
   * What the mask ? takes: one character, or where letters are decomposed, one with its accents.
   *
   * @param bare those of the characters that are no accents
   */
  public Regex.Node oneLetter(Regex.Node character, Regex.Node bare) {
    if (!hasLooseAccents || ignoresAccents || !hasDecomposedLetters.getAsBoolean()) {
      return character;
    }

    return new Regex.Concatenation(List.of(bare, CharacterSets.many(CharacterSets.ACCENT, 0)));
  }

  private Regex.Node text(String text) {
    int[] letters = text.codePoints().toArray();
    Map<Span, Regex.Node> stretches = new LinkedHashMap<>();
    for (int start = 0; start < letters.length; start++) {
      stretches.put(new Span(start, start + 1), letter(letters[start]));
      for (int end = start + 2; end <= Math.min(letters.length, start + LONGEST_FOLD); end++) {
        List<Integer> single = sources.get(new String(letters, start, end - start));
        if (single != null) {
          stretches.put(new Span(start, end), anyOf(single.stream(), true));
        }
      }
    }
    return stretches.size() == letters.length
        ? new Regex.Concatenation(List.copyOf(stretches.values()))
        : new Segmentations<Regex.Node>(stretches, Regex.Concatenation::new, Regex.Alternation::new)
            .ofAll(letters.length);
  }

  private Regex.Node letter(int c) {
    if (c == ' ') {
      return CharacterSets.many(followed(CharacterSets.SPACE, false), 1);
    }
    return anyOf(
        Stream.concat(
            Stream.of(c), sources.getOrDefault(Character.toString(c), List.of()).stream()),
        Characters.join(c, c));
  }

  private Regex.Node anyOf(Stream<Integer> characters, boolean takesAccents) {
    List<Integer> all = characters.toList();
    List<Regex.Node> forms = new ArrayList<>();
    forms.add(
        all.size() == 1
            ? new Regex.Text(Character.toString(all.get(0)))
            : CharacterSets.of(all.stream().mapToInt(c -> c)));
    if (hasLooseAccents) {
      // Where accents do not count, the bare letter stands for its decomposed forms too.
      all.stream()
          .limit(ignoresAccents ? 1 : all.size())
          .map(c -> Normalizer.normalize(Character.toString(c), Normalizer.Form.NFD))
          .filter(decomposed -> decomposed.codePoints().count() > 1)
          .forEach(decomposed -> forms.add(new Regex.Text(decomposed)));
    }
    return followed(forms.size() == 1 ? forms.get(0) : new Regex.Alternation(forms), takesAccents);
  }

  private Regex.Node oneOf(Regex.CharacterClass set) {
    List<Regex.Range> ranges = new ArrayList<>(set.ranges());
    if (!set.equals(Regex.ANY_CHARACTER)) {
      Predicate<String> listed =
          Regex.of(new Regex.CharacterClass(false, set.ranges(), set.properties())).matcher();
      IntStream.Builder further = IntStream.builder();
      sources.forEach(
          (folded, forms) -> {
            if (folded.codePoints().count() == 1) {
              List<String> alike =
                  Stream.concat(Stream.of(folded), forms.stream().map(Character::toString))
                      .toList();
              if (alike.stream().anyMatch(listed)) {
                alike.stream()
                    .filter(listed.negate())
                    .forEach(one -> further.add(one.codePointAt(0)));
              }
            }
          });
      ranges.addAll(CharacterSets.of(further.build()).ranges());
    }
    if (set.negated()) {
      ranges.addAll(fillers);
    }
    if (set.negated() && hasInvisible) {
      ranges.addAll(CharacterSets.INVISIBLE.ranges());
    }
    if (set.negated() && skipsAccents()) {
      ranges.addAll(CharacterSets.ACCENT.ranges());
    }
    return followed(new Regex.CharacterClass(set.negated(), ranges, set.properties()), true);
  }

  private boolean skipsAccents() {
    return hasLooseAccents && ignoresAccents;
  }

  /** One character, and what may follow it without counting. */
  private Regex.Node followed(Regex.Node character, boolean takesAccents) {
    List<Regex.Range> ignored = new ArrayList<>(fillers);
    if (hasInvisible) {
      ignored.addAll(CharacterSets.INVISIBLE.ranges());
    }
    if (takesAccents && skipsAccents()) {
      ignored.addAll(CharacterSets.ACCENT.ranges());
    }
    return ignored.isEmpty()
        ? character
        : new Regex.Concatenation(
            List.of(
                character,
                CharacterSets.many(new Regex.CharacterClass(false, ignored, List.of()), 0)));
  }
}
