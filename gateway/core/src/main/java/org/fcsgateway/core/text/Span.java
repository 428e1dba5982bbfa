package org.fcsgateway.core.text;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** A stretch of text, from {@code start} up to but not including {@code end}. */
public record Span(int start, int end) {
  /** Sorts spans and joins those that overlap. */
  public static List<Span> merge(List<Span> spans) {
    if (spans.size() < 2) {
      return spans;
    }
    List<Span> sorted = new ArrayList<>(spans);
    sorted.sort(Comparator.comparingInt(Span::start));
    List<Span> merged = new ArrayList<>();
    for (Span span : sorted) {
      int last = merged.size() - 1;
      if (last >= 0 && span.start < merged.get(last).end) {
        merged.set(
            last, new Span(merged.get(last).start, Math.max(merged.get(last).end, span.end)));
      } else {
        merged.add(span);
      }
    }
    return merged;
  }

  /** The span of a text's part without the white space around it. */
  public static Span trimmed(String text, int start, int end) {
    int from = start;
    int to = end;
    while (from < to && Characters.isSpace(text.charAt(from))) {
      from++;
    }
    while (to > from && Characters.isSpace(text.charAt(to - 1))) {
      to--;
    }
    return new Span(from, to);
  }

  public boolean isEmpty() {
    return start >= end;
  }

  public String of(String text) {
    return text.substring(start, end);
  }
}
