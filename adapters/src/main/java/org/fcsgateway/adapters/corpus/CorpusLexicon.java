package org.fcsgateway.adapters.corpus;

import java.util.List;
import org.fcsgateway.core.tokens.Regex;

/** Tells which values occur in a corpus, so that a query need not allow for what does not. */
public interface CorpusLexicon {
  /** Whether an attribute may have a value that matches. True where the engine cannot be asked. */
  boolean hasValue(String attribute, Regex.Node value);

  default boolean hasCharacter(String attribute, Regex.Node character) {
    return hasValue(
        attribute, new Regex.Concatenation(List.of(Regex.ANYTHING, character, Regex.ANYTHING)));
  }
}
