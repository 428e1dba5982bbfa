package org.fcsgateway.core.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.text.Folding;

/** A query in LexCQL. Its booleans combine sets of entries. */
public sealed interface LexQuery {
  /** How a value must relate to the term. */
  enum Relation {
    /** It has each of the term's tokens, in any order. */
    TOKENS,
    WHOLE,
    DIFFERS,
    /** Draft 0.3's {@code partialMatch}. */
    CONTAINS,
    /** It stands for the entity with that URI. */
    IS
  }

  /**
   * One value must satisfy all of it.
   *
   * @param fields none if it is about the entry's language
   * @param term as one word, whose literal text may hold spaces
   * @param regexp what stands in place of the term: an expression for RE2, of which the anchors
   *     count
   * @param language that of the values which count
   */
  record Clause(
      Set<LexField> fields,
      Relation relation,
      Word term,
      Optional<String> regexp,
      Set<Matching.Modifier> modifiers,
      Optional<String> language)
      implements LexQuery {
    /**
     * What does not count, given what the backend folds. Whole values are compared as they are
     * unless a modifier asks.
     */
    public Folding folding(Folding usual) {
      Folding base =
          relation == Relation.TOKENS
              ? usual
              : new Folding(false, false, false, usual.turkish(), false);
      Folding own =
          new Matching(modifiers, base, false, false, false, null, null).on(base, false).folding();
      return term.isMasked() || regexp.isPresent() ? own.keepingLength() : own;
    }

    /** The term's runs of letters, digits and masks. */
    public List<Word> tokens() {
      List<Word> tokens = new ArrayList<>();
      List<Word.Part> token = new ArrayList<>();
      for (Word.Part part : term.parts()) {
        if (!(part instanceof Word.Literal literal)) {
          token.add(part);
          continue;
        }
        String[] pieces = literal.text().split("[^\\p{L}\\p{M}\\p{N}]+", -1);
        for (int i = 0; i < pieces.length; i++) {
          if (i > 0) {
            end(token, tokens);
          }
          if (!pieces[i].isEmpty()) {
            token.add(new Word.Literal(pieces[i]));
          }
        }
      }
      end(token, tokens);
      return tokens;
    }

    private static void end(List<Word.Part> token, List<Word> tokens) {
      if (!token.isEmpty()) {
        tokens.add(new Word(List.copyOf(token)));
        token.clear();
      }
    }
  }

  record Combination(Query.Operator operator, LexQuery left, LexQuery right) implements LexQuery {}
}
