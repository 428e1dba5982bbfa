package org.fcsgateway.core.tokens;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Span;

/**
 * A tokenised sentence. Its text is its words with one space between them, unless it has been given
 * {@linkplain #withGaps gaps}.
 *
 * @param columns each field with one value for each token, in NFC
 */
public record Tokens(Map<String, List<String>> columns, String textField) {
  /** Stands between the values of a token that has several on one layer. Any of them counts. */
  public static final char OR = '\uFDEF';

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
    List<String> after = columns.get(AFTER);
    StringBuilder text = new StringBuilder(opening());
    for (int i = 0; i < size(); i++) {
      if (!WrittenForms.continues(this, i)) {
        text.append(WrittenForms.shown(this, i));
      }
      if (!WrittenForms.continues(this, i + 1)) {
        text.append(after != null ? after.get(i) : i < size() - 1 ? " " : "");
      }
    }
    return text.toString();
  }

  /** These tokens and some later ones, with some text between. Both must have their gaps. */
  public Tokens followedBy(String between, Tokens later) {
    Map<String, List<String>> all = new HashMap<>();
    columns.forEach(
        (field, own) ->
            all.put(field, Stream.concat(own.stream(), later.column(field).stream()).toList()));
    List<String> gaps = new ArrayList<>(column(BEFORE));
    gaps.add(column(AFTER).get(size() - 1) + between + later.opening());
    gaps.addAll(later.column(AFTER));
    return new Tokens(all, textField).withGaps(gaps);
  }

  /** What stands before each token, and then what follows the last. None unless it has gaps. */
  public List<String> gaps() {
    return columns.containsKey(AFTER)
        ? Stream.concat(Stream.of(opening()), column(AFTER).stream()).toList()
        : List.of();
  }

  /** The alternatives in one token's value. Most have one. */
  public static List<String> alternatives(String value) {
    return value.indexOf(OR) < 0 ? List.of(value) : List.of(value.split(String.valueOf(OR), -1));
  }

  private String opening() {
    List<String> before = columns.getOrDefault(BEFORE, List.of());
    return before.isEmpty() ? "" : before.get(0);
  }

  /** Where each token stands in the text. The words of a multiword token share its place. */
  public List<Span> spans() {
    List<Span> spans = new ArrayList<>();
    List<String> after = columns.get(AFTER);
    int start = opening().length();
    for (int i = 0; i < size(); i++) {
      int end = start + WrittenForms.shown(this, i).length();
      spans.add(new Span(start, end));
      if (!WrittenForms.continues(this, i + 1)) {
        start = end + (after == null ? 1 : after.get(i).length());
      }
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

  /** The same tokens with other layers. Their gaps and written forms stay. */
  public Tokens withLayers(Map<String, List<String>> layers, String text) {
    Map<String, List<String>> all = new HashMap<>(layers);
    columns.forEach(
        (name, values) -> {
          if (name.equals(BEFORE) || name.equals(AFTER) || WrittenForms.isColumn(name)) {
            all.put(name, values);
          }
        });
    return new Tokens(all, text);
  }
}
