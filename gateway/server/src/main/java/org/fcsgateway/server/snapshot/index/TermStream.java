package org.fcsgateway.server.snapshot.index;

import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRefBuilder;

/** The terms of one field of one unit, as Lucene takes them. It is filled anew for each unit. */
final class TermStream extends TokenStream {

  private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
  private final PositionIncrementAttribute distance =
      addAttribute(PositionIncrementAttribute.class);
  private final BytesRefBuilder bytes = new BytesRefBuilder();
  private List<String> texts = List.of();

  /** For each term: its text, start, end and distance from the one before. */
  private int[] places = new int[64];

  private int size;
  private int next;
  private boolean hasUnspaced;

  /** The pieces of some texts. */
  void cut(List<String> running) {
    start(running);
    for (int i = 0; i < running.size(); i++) {
      int text = i;
      int first = size;
      hasUnspaced |=
          Pieces.each(
              running.get(i),
              (start, end, gap) -> add(text, start, end, size == first ? Pieces.PARTED : gap));
    }
  }

  /** Each value whole, at the position of its place in the list. */
  void list(List<String> values) {
    start(values);
    for (int i = 0; i < values.size(); i++) {
      add(i, 0, values.get(i).length(), 1);
    }
  }

  private void start(List<String> given) {
    texts = given;
    size = 0;
    next = 0;
    hasUnspaced = false;
  }

  private void add(int text, int start, int end, int gap) {
    places = ArrayUtil.grow(places, size + 4);
    places[size++] = text;
    places[size++] = start;
    places[size++] = end;
    places[size++] = gap;
  }

  @Override
  public boolean incrementToken() {
    if (next < size) {
      IndexTerms.write(texts.get(places[next]), places[next + 1], places[next + 2], bytes);
      term.setBytesRef(bytes.get());
      distance.setPositionIncrement(places[next + 3]);
      next += 4;
      return true;
    }
    boolean flags = hasUnspaced;
    hasUnspaced = false;
    term.setBytesRef(IndexTerms.HAS_UNSPACED_LETTER);
    distance.setPositionIncrement(Pieces.PARTED);
    return flags;
  }
}
