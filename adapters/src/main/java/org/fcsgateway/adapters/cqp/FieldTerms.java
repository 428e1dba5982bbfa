package org.fcsgateway.adapters.cqp;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TokenPattern;

/**
 * Turns a clause on a structural attribute, whose value is running text, into an expression for the
 * whole value.
 */
final class FieldTerms {
  private static final List<String> WORD = List.of("\\p{L}\\p{N}\\p{M}");
  private static final Regex.Node LETTER = new Regex.CharacterClass(false, List.of(), WORD);
  private static final Regex.Node SPACE =
      new Regex.CharacterClass(false, List.of(), List.of("\\p{Z}\\t"));
  private static final Regex.Node BORDER =
      new Regex.Alternation(
          List.of(
              new Regex.CharacterClass(true, List.of(), WORD),
              new Regex.CharacterClass(
                  false,
                  List.of(),
                  List.of(
                      "\\p{Han}\\p{Hiragana}\\p{Katakana}\\p{Thai}\\p{Lao}\\p{Khmer}\\p{Myanmar}\\p{Tibetan}"))));

  private FieldTerms() {}

  static Regex regex(Query.Clause clause) {
    List<Regex.Node> parts = new ArrayList<>();
    for (Word word : clause.term().words()) {
      if (!parts.isEmpty()) {
        parts.add(many(SPACE, 1));
      }
      for (Word.Part part : word.parts()) {
        parts.add(
            part instanceof Word.Literal literal
                ? new Regex.Text(literal.text())
                : part == Word.Mask.ONE ? LETTER : many(LETTER, word.parts().size() == 1 ? 1 : 0));
      }
    }
    Regex.Node before =
        parts.get(0) instanceof Regex.Text text && !needsBorder(text.text().codePointAt(0))
            ? Regex.ANYTHING
            : optional(Regex.ANYTHING, BORDER);
    Regex.Node after =
        parts.get(parts.size() - 1) instanceof Regex.Text text
                && !needsBorder(text.text().codePointBefore(text.text().length()))
            ? Regex.ANYTHING
            : optional(BORDER, Regex.ANYTHING);
    parts.add(0, clause.whole() ? many(SPACE, 0) : before);
    parts.add(clause.whole() ? many(SPACE, 0) : after);
    return Regex.of(new Regex.Concatenation(parts));
  }

  private static boolean needsBorder(int c) {
    return Characters.join(c, 'a');
  }

  private static Regex.Node many(Regex.Node node, int least) {
    return new Regex.Repetition(node, least, TokenPattern.UNBOUNDED);
  }

  private static Regex.Node optional(Regex.Node first, Regex.Node second) {
    return new Regex.Repetition(new Regex.Concatenation(List.of(first, second)), 0, 1);
  }
}
