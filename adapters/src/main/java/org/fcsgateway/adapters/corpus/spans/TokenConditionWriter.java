package org.fcsgateway.adapters.corpus.spans;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.fcsgateway.adapters.corpus.CharacterSets;
import org.fcsgateway.adapters.corpus.CorpusLexicon;
import org.fcsgateway.adapters.corpus.StoredForms;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TokenTest;

/**
 * Writes the test of one token.
 *
 * @param isSpelt whether the expressions are for stored values already, as those of a CQL term are
 */
record TokenConditionWriter(EngineCorpus corpus, CorpusLexicon lexicon, boolean isSpelt) {
  /** An engine takes an expression that it cannot compile for one that matches nothing. */
  private static final int MOST_CHARACTERS = 400;

  Optional<String> write(TokenTest test, Bound bound) {
    if (test instanceof TokenTest.Compare compare) {
      return stored(compare, bound)
          .filter(value -> size(value) <= MOST_CHARACTERS)
          .flatMap(value -> corpus.test(compare.layer(), value, bound));
    }
    if (test instanceof TokenTest.Not not) {
      return write(not.test(), bound.opposite()).map(inner -> "!(" + inner + ")");
    }
    return test instanceof TokenTest.And and
        ? bound.all(each(and.tests(), bound), parts -> "(" + String.join(" & ", parts) + ")")
        : bound.any(
            each(((TokenTest.Or) test).tests(), bound),
            parts -> "(" + String.join(" | ", parts) + ")");
  }

  private List<Optional<String>> each(List<TokenTest> tests, Bound bound) {
    return tests.stream().map(test -> write(test, bound)).toList();
  }

  /** Each engine's flags fold in a way of its own, so cases and accents are spelt out. */
  private Optional<Regex.Node> stored(TokenTest.Compare compare, Bound bound) {
    Regex regex = compare.value();
    // A class takes one character, which is not the whole of a decomposed letter.
    boolean isDecomposed =
        !regex.ignoresDiacritics()
            && Regex.of(regex.root()).values().isEmpty()
            && lexicon.hasCharacter(compare.layer(), CharacterSets.ACCENT)
            && lexicon.hasCharacter(compare.layer(), CharacterSets.DECOMPOSED_LETTER);
    if (isSpelt) {
      return isDecomposed && bound == Bound.NARROW && hasOpenClass(regex.root())
          ? Optional.empty()
          : Optional.of(regex.root());
    }
    UnaryOperator<Regex.Node> widen =
        leaf -> {
          if (!(leaf instanceof Regex.CharacterClass set)) {
            return leaf;
          }
          Regex.Node one =
              regex.ignoresCase() && !set.properties().isEmpty() ? Regex.ANY_CHARACTER : set;
          return isDecomposed
              ? new Regex.Alternation(
                  List.of(
                      one,
                      new Regex.Concatenation(
                          List.of(
                              Regex.ANY_CHARACTER, CharacterSets.many(CharacterSets.ACCENT, 1)))))
              : one;
        };
    Regex.Node wide = Regex.mapLeaves(regex.root(), widen);
    if (bound == Bound.NARROW && !wide.equals(regex.root())) {
      return Optional.empty();
    }
    Regex.Node spelt =
        StoredForms.withAccents(lexicon, compare.layer(), wide, regex.ignoresDiacritics());
    return Optional.of(
        regex.ignoresCase() ? Regex.mapLeaves(spelt, CharacterSets::inAnyCase) : spelt);
  }

  /** A mask would take the accent of the letter before it. */
  private static boolean hasOpenClass(Regex.Node node) {
    return !Regex.mapLeaves(
            node,
            leaf ->
                leaf instanceof Regex.CharacterClass set && set.negated()
                    ? new Regex.Text("")
                    : leaf)
        .equals(node);
  }

  /** Its characters and classes, with each repetition written out. */
  private static long size(Regex.Node node) {
    if (node instanceof Regex.Repetition repetition) {
      return Math.max(1, Math.max(repetition.min(), repetition.max())) * size(repetition.body());
    }
    if (node instanceof Regex.Concatenation all) {
      return all.parts().stream().mapToLong(TokenConditionWriter::size).sum();
    }
    return node instanceof Regex.Alternation any
        ? any.parts().stream().mapToLong(TokenConditionWriter::size).sum()
        : 1;
  }
}
