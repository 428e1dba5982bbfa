package org.fcsgateway.core.markup;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A document's elements and texts, numbered in their order. It is kept in a few arrays, since a
 * tree of objects would weigh many times as much as the text, and is walked without recursion.
 */
final class Outline {
  static final int ROOT = 0;
  private static final String TEXT = "#text";
  private static final String[] NO_ATTRIBUTES = {};

  /** Follows a walk. */
  interface Visitor {
    /** Tells whether to go into an element. Only then is it left, too. */
    boolean enter(int node);

    default void leave(int element) {}
  }

  private final StringBuilder characters = new StringBuilder();

  /** For each node, its attributes' names and values in turn. */
  private String[][] attributes;

  private final BitSet html = new BitSet();
  private String[] names;
  private int[] parents;

  /** For each node, the first one after it and all that it holds. */
  private int[] ends;

  /** For each node, how many characters stand before it. */
  private int[] offsets;

  private int size;
  private int open = -1;

  /** Takes how many nodes are likely to come. */
  Outline(int expected) {
    names = new String[expected];
    attributes = new String[expected][];
    parents = new int[expected];
    ends = new int[expected];
    offsets = new int[expected];
  }

  /**
   * Takes names without their prefixes, in lower case, and each attribute's value after its name.
   */
  void addStart(String name, List<String> given, boolean isHtml) {
    open = add(name);
    html.set(open, isHtml);
    if (!given.isEmpty()) {
      attributes[open] = given.toArray(String[]::new);
    }
  }

  void addText(CharSequence text) {
    add(TEXT);
    characters.append(text);
  }

  void addEnd() {
    ends[open] = size;
    open = parents[open];
  }

  private int add(String name) {
    if (size == names.length) {
      int larger = size + size / 4 + 8;
      names = Arrays.copyOf(names, larger);
      attributes = Arrays.copyOf(attributes, larger);
      parents = Arrays.copyOf(parents, larger);
      ends = Arrays.copyOf(ends, larger);
      offsets = Arrays.copyOf(offsets, larger);
    }
    names[size] = name;
    attributes[size] = NO_ATTRIBUTES;
    parents[size] = open;
    ends[size] = size + 1;
    offsets[size] = characters.length();
    return size++;
  }

  int size() {
    return size;
  }

  /** The empty string for what the root stands in. */
  String name(int node) {
    return node < 0 ? "" : names[node];
  }

  boolean isText(int node) {
    return TEXT.equals(names[node]);
  }

  boolean isHtml(int node) {
    return html.get(node);
  }

  int parent(int node) {
    return parents[node];
  }

  /** The first node after this one and all that it holds. */
  int end(int node) {
    return ends[node];
  }

  /** The empty string if the element lacks it. */
  String attribute(int element, String name) {
    String[] given = attributes[element];
    for (int i = 0; i < given.length; i += 2) {
      if (given[i].equals(name)) {
        return given[i + 1];
      }
    }
    return "";
  }

  /** The elements that stand directly in another. */
  IntStream children(int element) {
    return IntStream.iterate(element + 1, node -> node < ends[element], node -> ends[node])
        .filter(node -> !isText(node));
  }

  /** All texts, end to end. */
  CharSequence characters() {
    return characters;
  }

  /** Where a node starts among the {@link #characters}. */
  int offset(int node) {
    return node == size ? characters.length() : offsets[node];
  }

  int length(int node) {
    return offset(ends[node]) - offsets[node];
  }

  /** All text in a node. */
  String text(int node) {
    return characters.substring(offsets[node], offset(ends[node]));
  }

  boolean isBlank(int node) {
    for (int at = offsets[node], end = offset(ends[node]); at < end; at++) {
      if (!Character.isWhitespace(characters.charAt(at))) {
        return false;
      }
    }
    return true;
  }

  /** Visits some siblings, from one up to the node after the last, and all in them. */
  void walk(int first, int end, Visitor visitor) {
    int outer = parents[first];
    int inside = outer;
    for (int node = first; node < end || inside != outer; ) {
      if (inside != outer && node == ends[inside]) {
        visitor.leave(inside);
        inside = parents[inside];
      } else if (visitor.enter(node) && !isText(node)) {
        inside = node++;
      } else {
        node = ends[node];
      }
    }
  }
}
