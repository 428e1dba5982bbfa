package org.fcsgateway.adapters.sql.fulltext;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.query.Word;

/** A word of a term as full-text engines can take it: whole, or as the start of a word. */
public record EngineWord(String text, boolean isPrefix) {
  /** Refuses any other mask. */
  static List<EngineWord> of(Term term) {
    List<EngineWord> words = new ArrayList<>();
    for (Word word : term.words()) {
      List<Word.Part> parts = word.parts();
      if (!(parts.get(0) instanceof Word.Literal literal)
          || (word.isMasked() && !parts.equals(List.of(literal, Word.Mask.ANY)))) {
        throw Code.UNSUPPORTED_MASKING.refusal(
            term.source(), "The database's full-text index has * at the end of a word only.");
      }
      words.add(new EngineWord(literal.text().replace('\0', ' '), word.isMasked()));
    }
    return words;
  }

  Refusal dropped() {
    return Code.STOP_WORD.refusal(
        text,
        "The database's full-text index leaves out \""
            + text
            + "\", as a stop word, a short word or punctuation.");
  }
}
