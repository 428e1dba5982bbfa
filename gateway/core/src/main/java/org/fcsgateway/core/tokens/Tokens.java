package org.fcsgateway.core.tokens;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.fcsgateway.core.text.Span;

/**
 * A tokenised sentence. Its text is its words with one space between them, unless it has been given
 * {@linkplain #withGaps gaps}.
 *
 * @param columns each field with one value for each token, in NFC
 */
public record Tokens(Map<String, List<String>> columns, String textField) {
  /** The gaps are columns, so that a slice of the columns keeps them. No field has such a name. */
  private static final String BEFORE = "the gap before";

  private static final String AFTER = "the gap after";

  /**
   * The same tokens with text around them that is shown, but is no token.
   *
   * @param gaps what stands before each token, and then what follows the last
   */
  public Tokens withGaps(List<String> gaps) {
    Map<String, List<String>> all = new HashMap<>(columns);
    all.put(BEFORE, gaps.subList(0, size()));
    all.put(AFTER, gaps.subList(1, size() + 1));
    return new Tokens(all, textField);
  }

  public List<String> column(String field) {
    return requireNonNull(columns.get(field), field);
  }

  public int size() {
    return column(textField).size();
  }

  public String text() {
    List<String> words = column(textField);
    List<String> after = columns.get(AFTER);
    if (after == null) {
      return String.join(" ", words);
    }
    StringBuilder text = new StringBuilder(opening());
    for (int i = 0; i < words.size(); i++) {
      text.append(words.get(i)).append(after.get(i));
    }
    return text.toString();
  }

  private String opening() {
    List<String> before = columns.getOrDefault(BEFORE, List.of());
    return before.isEmpty() ? "" : before.get(0);
  }

  /** Where each token stands in the text. */
  public List<Span> spans() {
    List<Span> spans = new ArrayList<>();
    List<String> after = columns.get(AFTER);
    int start = opening().length();
    for (String word : column(textField)) {
      int gap = after == null ? 1 : after.get(spans.size()).length();
      spans.add(new Span(start, start + word.length()));
      start += word.length() + gap;
    }
    return spans;
  }

  /** Where some runs of tokens stand in the text, in order and without overlap. */
  public List<Span> inText(List<Span> runs) {
    List<Span> spans = spans();
    return Span.merge(
        runs.stream()
            .map(run -> new Span(spans.get(run.start()).start(), spans.get(run.end() - 1).end()))
            .toList());
  }
}
