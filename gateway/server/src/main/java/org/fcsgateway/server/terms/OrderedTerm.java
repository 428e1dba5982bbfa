package org.fcsgateway.server.terms;

import org.fcsgateway.server.snapshot.index.IndexTerms;

/**
 * A term in the one order that all backends' terms are merged in: by its letters without case and
 * accents, then the plain spelling first, then by code point.
 */
public record OrderedTerm(String bare, String value) implements Comparable<OrderedTerm> {
  public static OrderedTerm of(String value) {
    return new OrderedTerm(IndexTerms.skeleton(value), value);
  }

  @Override
  public int compareTo(OrderedTerm other) {
    int order = byCodePoint(bare, other.bare);
    if (order == 0) {
      order = Boolean.compare(!value.equals(bare), !other.value.equals(bare));
    }
    return order != 0 ? order : byCodePoint(value, other.value);
  }

  private static int byCodePoint(String one, String other) {
    for (int at = 0; at < Math.min(one.length(), other.length()); at++) {
      if (one.charAt(at) != other.charAt(at)) {
        return Integer.compare(one.codePointAt(at), other.codePointAt(at));
      }
    }
    return Integer.compare(one.length(), other.length());
  }
}
