package org.fcsgateway.core.match;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TokenPattern;

/** A clause's masks or regular expression, as an expression for folded text. */
final class Expressions {
  static final Regex.Node SPACE = new Regex.Text(" ");

  private Expressions() {}

  /** A lone {@code *} is some word, never nothing. */
  static Regex.Node of(Word word) {
    return word.parts().equals(List.of(Word.Mask.ANY))
        ? new Regex.Repetition(Regex.ANY_CHARACTER, 1, TokenPattern.UNBOUNDED)
        : TokenMatcher.regex(word).root();
  }

  /** Some words, with one space between them. */
  static Regex.Node phrase(List<Regex.Node> words) {
    return new Regex.Concatenation(
        words.stream().flatMap(word -> Stream.of(SPACE, word)).skip(1).toList());
  }

  static Regex.Node folded(Regex.Node node, Folding folding) {
    return Regex.mapLeaves(
        node,
        leaf ->
            leaf instanceof Regex.Text text
                ? new Regex.Text(SearchedText.of(text.text(), folding).replaceAll("(?U)\\s+", " "))
                : leaf);
  }

  /**
   * Tests a folded character against a class.
   *
   * @param open the characters that a full stop or a negated class can stand for
   */
  static IntPredicate test(Regex.CharacterClass set, Folding folding, IntPredicate open) {
    if (set.equals(Regex.ANY_CHARACTER)) {
      return open;
    }
    Predicate<String> listed =
        Regex.of(new Regex.CharacterClass(false, set.ranges(), set.properties())).matcher();
    Map<Integer, Boolean> known = new HashMap<>();
    return c ->
        known.computeIfAbsent(
            c,
            absent -> {
              List<Integer> sources =
                  folding.isNone()
                      ? List.of()
                      : folding.sources().getOrDefault(Character.toString(c), List.of());
              boolean isListed =
                  Stream.concat(Stream.of(c), sources.stream())
                      .map(Character::toString)
                      .anyMatch(listed);
              return set.negated() ? !isListed && open.test(c) : isListed;
            });
  }

  /** Whether all that it can match in running text is letters and digits. */
  static boolean staysInWords(Regex.Node node) {
    boolean[] stays = {true};
    Regex.mapLeaves(
        node,
        leaf -> {
          stays[0] &=
              leaf instanceof Regex.CharacterClass set
                  ? set.negated()
                      || (set.properties().stream()
                              .allMatch(property -> property.matches("\\\\p\\{?[LMN][a-z]?}?"))
                          && set.ranges().stream()
                              .allMatch(
                                  range ->
                                      IntStream.rangeClosed(range.first(), range.last())
                                          .allMatch(Characters::isWord)))
                  : ((Regex.Text) leaf).text().codePoints().allMatch(Characters::isWord);
          return leaf;
        });
    return stays[0];
  }
}
