package org.fcsgateway.adapters.documents.passages;

import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.fcsgateway.core.markup.MarkupRules;
import org.fcsgateway.core.markup.ReadText;
import org.fcsgateway.core.markup.TokenisedSentence;
import org.fcsgateway.core.text.Span;

/** The text of a passage, as its format has it. */
public sealed interface Content {
  /** Plain text, which is split into sentences. It may go on with the paragraph before it. */
  record Running(String text, boolean continues) implements Content {}

  /** Plain text that is one unit. */
  record Whole(String text) implements Content {}

  /** A table's cell, which is stored as {@code format} says. */
  record Cell(String text) implements Content {}

  /**
   * For the one reader of marked-up text.
   *
   * @param isUtterance whether it is one sentence that stands for an utterance
   */
  record Markup(String stored, MarkupRules rules, boolean isUtterance) implements Content {}

  /** An entry of a dictionary in TEI. */
  record Entry(String stored, MarkupRules rules) implements Content {}

  /**
   * A tokenised sentence.
   *
   * @param written the runs of words that are each written as one token
   * @param text how its running text comes about
   */
  record Sentence(
      List<String> words,
      Map<Span, String> written,
      Annotation annotation,
      Function<TokenisedSentence, ReadText> text,
      boolean isUtterance)
      implements Content {}

  /**
   * The further columns of a sentence's words. One that has no name of its own goes by its number.
   */
  interface Annotation {
    /** The columns with a word's times, in seconds. */
    String START = "start";

    String END = "end";

    Collection<String> names();

    /** One value for each word, which is empty if there is no such column. */
    List<String> column(String name);

    static Annotation of(Map<String, List<String>> columns, int words) {
      return new Annotation() {
        @Override
        public Collection<String> names() {
          return columns.keySet();
        }

        @Override
        public List<String> column(String name) {
          return columns.getOrDefault(name, Collections.nCopies(words, ""));
        }
      };
    }
  }
}
