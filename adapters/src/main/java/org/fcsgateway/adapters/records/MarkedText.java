package org.fcsgateway.adapters.records;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.text.Span;

/**
 * Gathers text with highlights. Runs of white space become one space, or one empty line if they
 * hold one.
 */
final class MarkedText {
  private final StringBuilder text = new StringBuilder();
  private final List<Span> marks = new ArrayList<>();
  private boolean gap;
  private int lineBreaks;
  private boolean wasMarked;

  void paragraph() {
    gap = true;
    lineBreaks = 2;
  }

  void add(String piece, boolean marked) {
    for (int i = 0; i < piece.length(); i++) {
      char c = piece.charAt(i);
      if (Character.isWhitespace(c)) {
        gap = true;
        lineBreaks += c == '\n' ? 1 : 0;
        wasMarked &= marked;
      } else {
        append(c, marked);
      }
    }
  }

  void addVerbatim(String piece, boolean marked) {
    if (!piece.isEmpty()) {
      text.append(gap && !text.isEmpty() ? "\n\n" : "").append(piece);
      if (marked) {
        marks.add(new Span(text.length() - piece.length(), text.length()));
      }
      gap = false;
    }
  }

  private void append(char c, boolean marked) {
    if (gap && !text.isEmpty()) {
      text.append(lineBreaks > 1 ? "\n\n" : " ");
    }
    if (marked) {
      int start =
          wasMarked && lineBreaks < 2 ? marks.remove(marks.size() - 1).start() : text.length();
      marks.add(new Span(start, text.length() + 1));
    }
    text.append(c);
    wasMarked = marked;
    gap = false;
    lineBreaks = 0;
  }

  String text() {
    return text.toString();
  }

  List<Span> marks() {
    return marks;
  }
}
