package org.fcsgateway.core.markup;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import java.util.stream.Collectors;
import org.fcsgateway.core.text.Characters;

/** Gathers what a reader sees of a document's elements and text. */
final class VisibleText implements MarkupEvents {
  /** What lies between the text so far and the next character, from the least to the most. */
  private enum Gap {
    NONE,
    SPACE,
    LINE,
    JOINED,
    BLOCK
  }

  /** Says what an element is, given its name and how many have started before it. */
  interface Kinds {
    ElementKind of(String plainName, int number);
  }

  private final Set<String> skipped;
  private final Kinds kinds;
  private final StringBuilder text = new StringBuilder();
  private final Deque<ElementKind> open = new ArrayDeque<>();
  private Gap gap = Gap.NONE;
  private int elements;

  /** How many of the open elements are hidden, or lie in a hidden one. */
  private int hidden;

  /** Whether the last thing seen was the end of one of several readings. */
  private boolean afterReading;

  VisibleText(Set<String> skipped, Kinds kinds) {
    this.skipped = skipped.stream().map(ElementKind::plain).collect(Collectors.toSet());
    this.kinds = kinds;
  }

  @Override
  public void start(String plainName, boolean joins) {
    ElementKind kind = kinds.of(plainName, elements++);
    if (hidden > 0 || kind == ElementKind.HIDDEN || skipped.contains(plainName)) {
      hidden++;
      return;
    }
    if (afterReading) {
      widen(Gap.SPACE);
    }
    if (joins && kind != ElementKind.BLOCK) {
      widen(Gap.JOINED);
      open.push(ElementKind.INLINE);
    } else {
      part(kind);
      open.push(kind);
    }
  }

  @Override
  public void end() {
    if (hidden > 0) {
      hidden--;
    } else {
      part(open.pop());
      afterReading = open.peek() == ElementKind.ALTERNATIVES;
    }
  }

  private void part(ElementKind kind) {
    widen(kind == ElementKind.BLOCK ? Gap.BLOCK : kind == ElementKind.BREAK ? Gap.LINE : Gap.NONE);
  }

  private void widen(Gap wider) {
    gap = wider.compareTo(gap) > 0 ? wider : gap;
  }

  @Override
  public void text(String characters) {
    // White space between readings only lays the source out.
    if (hidden > 0 || (open.peek() == ElementKind.ALTERNATIVES && characters.isBlank())) {
      return;
    }
    for (int i = 0; i < characters.length(); i++) {
      char c = characters.charAt(i);
      if (c == ' ' || (c >= '\t' && c <= '\r')) {
        widen(c == '\n' || c == '\r' ? Gap.LINE : Gap.SPACE);
      } else {
        if (gap != Gap.NONE && !text.isEmpty()) {
          text.append(spelled(characters.codePointAt(i)));
        }
        gap = Gap.NONE;
        afterReading = false;
        text.append(c);
      }
    }
  }

  /** A line break is kept where a search may have to join the words on its sides. */
  private String spelled(int next) {
    int last = text.codePointBefore(text.length());
    boolean mayJoin = Characters.needNoSpace(last, next) || Characters.isHyphen(last);
    return gap == Gap.BLOCK
        ? "\n\n"
        : gap == Gap.JOINED ? "" : (gap == Gap.LINE && mayJoin) ? "\n" : " ";
  }

  String result() {
    return text.toString();
  }
}
