package org.fcsgateway.core.markup;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.core.tokens.WrittenForms;

/**
 * A sentence that is stored as a list of tokens, on its way to running text.
 *
 * @param written the runs of words that are each written as one token
 */
public record TokenisedSentence(Tokens words, Map<Span, String> written) {
  /** With the text that the tokens were cut from. They are shown only if they spell it. */
  public ReadText inText(String running) {
    String text = Characters.nfc(Seams.removed(running));
    text = Span.trimmed(text, 0, text.length()).of(text);
    List<String> gaps = new ArrayList<>(words.size() + 1);
    int done = 0;
    for (String form : forms()) {
      int start = form.isEmpty() ? done : text.indexOf(form, done);
      if (start < 0) {
        return ReadText.sentence(text, WrittenForms.added(words, written), false);
      }
      gaps.add(between(text, done, start));
      done = start + form.length();
    }
    gaps.add(text.substring(done));
    return ReadText.sentence(text, WrittenForms.added(words.withGaps(gaps), written), true);
  }

  private static String between(String text, int start, int end) {
    return end == start + 1 && text.charAt(start) == ' ' ? " " : text.substring(start, end);
  }

  /**
   * Without such a text. The tokens are then read as those of markup are, each on a line of its
   * own.
   *
   * @param glued the words that are known to have no space before them
   * @param isGlueUsed whether all others are known to have one
   */
  public ReadText spaced(BitSet glued, boolean isGlueUsed) {
    VisibleText visible = new VisibleText();
    List<Span> places = new ArrayList<>(words.size());
    for (String form : forms()) {
      if (!form.isEmpty()) {
        visible.widen(glued.get(places.size()) ? VisibleText.Gap.GLUED : VisibleText.Gap.LINE);
      }
      visible.mark(isGlueUsed ? VisibleText.Spacing.LOST : VisibleText.Spacing.GUESSED);
      visible.append(form);
      places.add(visible.sinceMark());
    }
    String text = visible.result();
    List<String> gaps = new ArrayList<>(places.size() + 1);
    int done = 0;
    for (Span place : places) {
      gaps.add(Seams.removed(between(text, done, place.start())));
      done = place.end();
    }
    gaps.add("");
    return ReadText.sentence(
        Characters.nfc(text), WrittenForms.added(words.withGaps(gaps), written), true);
  }

  /** What is written for each word: nothing for the later words of a multiword token. */
  public List<String> forms() {
    List<String> own = words.column(words.textField());
    if (written.isEmpty()) {
      return own;
    }
    List<String> forms = new ArrayList<>(own);
    written.forEach(
        (run, form) -> {
          Collections.fill(forms.subList(run.start(), run.end()), "");
          forms.set(run.start(), form);
        });
    return forms;
  }
}
