package org.fcsgateway.adapters.corpus.spans;

/**
 * Where a span lies in a corpus.
 *
 * @param document empty where positions count through the whole corpus
 * @param end the position after its last token
 */
public record Extent(String document, long start, long end) {
  static final Extent NOWHERE = new Extent("", 0, 0);

  boolean contains(Extent other) {
    return document.equals(other.document) && start <= other.start && other.end <= end;
  }

  boolean overlaps(Extent other) {
    return document.equals(other.document) && start < other.end && other.start < end;
  }
}
