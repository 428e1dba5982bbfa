package org.fcsgateway.core.tokens;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.fcsgateway.core.text.Span;

/**
 * A tokenised sentence. Its text is its words with one space between them.
 *
 * @param columns each field with one value for each token, in NFC
 */
public record Tokens(Map<String, List<String>> columns, String textField) {
  public List<String> column(String field) {
    return requireNonNull(columns.get(field), field);
  }

  public int size() {
    return column(textField).size();
  }

  public String text() {
    return String.join(" ", column(textField));
  }

  /** Where each token stands in the text. */
  public List<Span> spans() {
    List<Span> spans = new ArrayList<>();
    int start = 0;
    for (String word : column(textField)) {
      spans.add(new Span(start, start + word.length()));
      start += word.length() + 1;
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
