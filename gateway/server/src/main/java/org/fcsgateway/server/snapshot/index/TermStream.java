package org.fcsgateway.server.snapshot.index;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.analysis.tokenattributes.PositionIncrementAttribute;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.BytesRefBuilder;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.core.tokens.Tokens;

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
  private final Deque<BytesRef> flags = new ArrayDeque<>();

  /** The pieces of some texts. */
  void cut(List<String> running, Folding folding) {
    start(running.stream().map(text -> SearchedText.words(text, folding)).toList());
    for (int i = 0; i < texts.size(); i++) {
      int text = i;
      int first = size;
      if (Pieces.each(
          texts.get(i),
          (start, end, gap) -> add(text, start, end, size == first ? Pieces.PARTED : gap))) {
        flags.add(IndexTerms.HAS_UNSPACED_LETTER);
      }
      if (running.get(i).indexOf(Seams.TOKEN_BORDER) >= 0) {
        flags.add(IndexTerms.HAS_TOKEN_BORDER);
      }
    }
  }

  /** Each value whole, at the position of its place in the list. So is each of its alternatives. */
  void list(List<String> values, boolean skipsEmpty) {
    List<String> terms = new ArrayList<>(values.size());
    start(terms);
    int distance = 0;
    for (String value : values) {
      distance++;
      if (!skipsEmpty || !value.isEmpty()) {
        for (String one : Tokens.alternatives(value)) {
          add(terms.size(), 0, one.length(), distance);
          terms.add(one);
          distance = 0;
        }
      }
    }
  }

  private void start(List<String> given) {
    texts = given;
    size = 0;
    next = 0;
    flags.clear();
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
    term.setBytesRef(flags.peek());
    distance.setPositionIncrement(Pieces.PARTED);
    return flags.poll() != null;
  }
}
