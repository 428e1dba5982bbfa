package org.fcsgateway.adapters.corpus.cwb;

import static org.fcsgateway.adapters.corpus.CharacterSets.many;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.adapters.corpus.CharacterSets;
import org.fcsgateway.adapters.corpus.StoredForms;
import org.fcsgateway.adapters.corpus.TermTokens;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.tokens.Regex;

/**
 * Turns a clause on a structural attribute, whose value is running text, into an expression for the
 * whole value.
 */
final class FieldTerms {
  private static final List<String> WORD = List.of("\\p{L}\\p{N}\\p{M}");
  private static final Regex.Node LETTER = new Regex.CharacterClass(false, List.of(), WORD);
  private static final Regex.Node NO_LETTER = new Regex.CharacterClass(true, List.of(), WORD);
  private static final Regex.Node BARE_LETTER =
      new Regex.CharacterClass(false, List.of(), List.of("\\p{L}\\p{N}\\p{Mc}"));
  private static final Regex.Node BORDER =
      new Regex.Alternation(
          List.of(
              NO_LETTER,
              new Regex.CharacterClass(
                  false,
                  List.of(),
                  List.of(
                      "\\p{Han}\\p{Hiragana}\\p{Katakana}\\p{Thai}\\p{Lao}\\p{Khmer}\\p{Myanmar}\\p{Tibetan}"))));

  /** A value with a letter or a digit. */
  static final Regex WITH_LETTER =
      Regex.of(new Regex.Concatenation(List.of(Regex.ANYTHING, LETTER, Regex.ANYTHING)));

  private FieldTerms() {}

  static Regex regex(Query.Clause clause, StoredForms forms) {
    Regex.Node regexp = clause.matching().regexp();
    if (regexp != null && !clause.whole()) {
      throw Code.UNSUPPORTED_RELATION_MODIFIER.refusal(
          "regexp", "On this index a regular expression is for the whole value. Use ==/regexp.");
    }
    List<Regex.Node> parts =
        regexp == null
            ? parts(TermTokens.words(clause), forms)
            : List.of(
                StoredForms.mapTexts(regexp, text -> SearchedText.of(text, clause.folding())));
    Regex.Node before =
        clause.matching().atStart()
            ? many(NO_LETTER, 0)
            : parts.get(0) instanceof Regex.Text text && !needsBorder(text.text().codePointAt(0))
                ? Regex.ANYTHING
                : optional(Regex.ANYTHING, BORDER);
    Regex.Node after =
        clause.matching().atEnd()
            ? many(NO_LETTER, 0)
            : parts.get(parts.size() - 1) instanceof Regex.Text text
                    && !needsBorder(text.text().codePointBefore(text.text().length()))
                ? Regex.ANYTHING
                : optional(BORDER, Regex.ANYTHING);
    return Regex.of(
        new Regex.Concatenation(
            List.of(
                clause.whole() ? many(CharacterSets.SPACE, 0) : before,
                forms.spell(new Regex.Concatenation(parts)),
                clause.whole() ? many(CharacterSets.SPACE, 0) : after)));
  }

  private static List<Regex.Node> parts(List<Word> words, StoredForms forms) {
    List<Regex.Node> parts = new ArrayList<>();
    for (Word word : words) {
      if (!parts.isEmpty()) {
        parts.add(new Regex.Text(" "));
      }
      for (Word.Part part : word.parts()) {
        parts.add(
            part instanceof Word.Literal literal
                ? new Regex.Text(literal.text())
                : part == Word.Mask.ONE
                    ? forms.oneLetter(LETTER, BARE_LETTER)
                    : many(LETTER, word.parts().size() == 1 ? 1 : 0));
      }
    }
    return parts;
  }

  private static boolean needsBorder(int c) {
    return Characters.join(c, 'a');
  }

  private static Regex.Node optional(Regex.Node first, Regex.Node second) {
    return new Regex.Repetition(new Regex.Concatenation(List.of(first, second)), 0, 1);
  }
}
