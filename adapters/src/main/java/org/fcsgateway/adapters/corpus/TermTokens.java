package org.fcsgateway.adapters.corpus;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.match.TokenSpelling;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Regex;
import org.fcsgateway.core.tokens.TokenPattern;
import org.fcsgateway.core.tokens.TokenTest;

/** Turns a clause into a pattern for the runs of whole tokens that its term spells. */
public final class TermTokens {
  /** Up to so many pieces, each way to join them is written without a look at the lexicon. */
  private static final int FEW_PIECES = 4;

  private static final Regex.Node SPACE = new Regex.Text(" ");

  private static final Regex.Node NO_ACCENT =
      new Regex.CharacterClass(true, CharacterSets.ACCENT.ranges(), List.of());

  private record Piece(Regex.Node expression, boolean startsWord) {}

  private final CorpusLexicon lexicon;
  private final String attribute;
  private final boolean isSet;
  private final Query.Clause clause;
  private final StoredForms forms;

  public TermTokens(CorpusLexicon lexicon, String attribute, boolean isSet, Query.Clause clause) {
    this.lexicon = lexicon;
    this.attribute = attribute;
    this.isSet = isSet;
    this.clause = clause;
    forms = StoredForms.of(lexicon, attribute, clause.folding());
  }

  public TokenPattern pattern() {
    Regex.Node regexp = clause.matching().regexp();
    if (regexp != null) {
      return token(
          StoredForms.mapTexts(
              Regex.mapLeaves(regexp, TermTokens::withinToken),
              text -> SearchedText.of(text, clause.folding())));
    }
    List<Piece> pieces = new ArrayList<>();
    List<Word> words = words(clause);
    for (Word word : words) {
      List<Word> cut = TokenSpelling.cut(word);
      for (int i = 0; i < cut.size(); i++) {
        pieces.add(new Piece(expression(cut.get(i)), i == 0));
      }
    }
    boolean joinsWords = words.size() > 1 && lexicon.hasCharacter(attribute, CharacterSets.SPACE);
    Map<Span, TokenPattern> tokens = new LinkedHashMap<>();
    for (int start = 0, end; start < pieces.size(); start = end) {
      end = start + 1;
      while (end < pieces.size() && (joinsWords || !pieces.get(end).startsWord())) {
        end++;
      }
      addTokens(pieces, new Span(start, end), tokens);
    }
    return new Segmentations<TokenPattern>(
            tokens, TokenPattern.Sequence::new, TokenPattern.Choice::new)
        .ofAll(pieces.size());
  }

  /** The term's words, folded and without invisible characters. */
  public static List<Word> words(Query.Clause clause) {
    return clause
        .term()
        .searched(clause.folding())
        .orElseThrow(
            () -> Code.EMPTY_TERM.refusal(null, "Nothing is left of a term once it is folded."))
        .words();
  }

  /** Adds the tokens that some neighbouring pieces may have become. */
  private void addTokens(List<Piece> pieces, Span joinable, Map<Span, TokenPattern> tokens) {
    boolean few = joinable.end() - joinable.start() <= FEW_PIECES;
    for (int start = joinable.start(); start < joinable.end(); start++) {
      List<Regex.Node> parts = new ArrayList<>();
      for (int last = start; last < joinable.end(); last++) {
        if (last > start && pieces.get(last).startsWord()) {
          parts.add(SPACE);
        }
        parts.add(pieces.get(last).expression());
        Regex.Node joined = new Regex.Concatenation(List.copyOf(parts));
        boolean unchecked = few || last == start;
        if (!unchecked && !occurs(joined, Regex.ANYTHING)) {
          break;
        }
        if (unchecked || occurs(joined, new Regex.Text(""))) {
          tokens.put(new Span(start, last + 1), token(joined));
        }
      }
    }
  }

  private Regex.Node expression(Word piece) {
    return new Regex.Concatenation(
        piece.parts().stream()
            .map(
                part ->
                    part instanceof Word.Literal literal
                        ? new Regex.Text(literal.text())
                        : part == Word.Mask.ANY
                            ? Regex.ANYTHING
                            : forms.oneLetter(Regex.ANY_CHARACTER, NO_ACCENT))
            .toList());
  }

  private boolean occurs(Regex.Node start, Regex.Node rest) {
    Regex.Node spelt = forms.spell(start);
    return lexicon.hasValue(
        attribute,
        new Regex.Concatenation(
            isSet ? List.of(Regex.ANYTHING, spelt, Regex.ANYTHING) : List.of(spelt, rest)));
  }

  private TokenPattern token(Regex.Node expression) {
    return new TokenPattern.Token(
        new TokenTest.Compare(attribute, Regex.of(forms.spell(expression))));
  }

  private static Regex.Node withinToken(Regex.Node leaf) {
    if (leaf instanceof Regex.CharacterClass set
        ? !set.negated() && CharacterSets.holds(set, ' ')
        : ((Regex.Text) leaf).text().codePoints().anyMatch(Characters::isSpace)) {
      throw Code.UNSUPPORTED_RELATION_MODIFIER.refusal(
          "regexp",
          "Here a regular expression is for one token, so it cannot have white space. Use FCS-QL for several.");
    }
    return leaf;
  }
}
