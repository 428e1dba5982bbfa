package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.util.ArrayUtil;
import org.apache.lucene.util.FixedBitSet;
import org.fcsgateway.core.tokens.TokenTest;
import org.jspecify.annotations.Nullable;

/**
 * Some sentences of one segment, laid end to end, so that a test of a token becomes a set of
 * positions.
 */
final class SentenceRun {
  private final SentenceProposer lexicons;
  private final LeafReaderContext segment;

  /** Their numbers in the segment, and where each starts. The last start is the end of all. */
  private int[] documents = new int[16];

  private int[] starts = new int[17];
  private int size;
  private @Nullable PostingsEnum reused;

  SentenceRun(SentenceProposer lexicons, LeafReaderContext segment) {
    this.lexicons = lexicons;
    this.segment = segment;
  }

  void add(int unit, int tokens) {
    documents = ArrayUtil.grow(documents, size + 1);
    starts = ArrayUtil.grow(starts, size + 2);
    documents[size] = unit - segment.docBase;
    starts[size + 1] = starts[size] + tokens;
    size++;
  }

  int size() {
    return size;
  }

  int unit(int sentence) {
    return segment.docBase + documents[sentence];
  }

  int start(int sentence) {
    return starts[sentence];
  }

  /** How many tokens they have. */
  int length() {
    return starts[size];
  }

  /** The positions whose tokens pass a test. Without a test, all do. */
  FixedBitSet passing(@Nullable TokenTest test) throws IOException {
    FixedBitSet positions = new FixedBitSet(length());
    if (test instanceof TokenTest.Compare compare) {
      lexicons
          .lexicon(compare.layer())
          .each(
              segment.reader(),
              lexicons.lookup(compare.value()),
              dictionary -> mark(dictionary, positions));
    } else if (test instanceof TokenTest.Or or) {
      for (TokenTest part : or.tests()) {
        positions.or(passing(part));
      }
    } else {
      positions.set(0, length());
      if (test instanceof TokenTest.Not not) {
        positions.andNot(passing(not.test()));
      }
      for (TokenTest part :
          test instanceof TokenTest.And and ? and.tests() : List.<TokenTest>of()) {
        positions.and(passing(part));
      }
    }
    return positions;
  }

  private void mark(TermsEnum dictionary, FixedBitSet positions) throws IOException {
    PostingsEnum term = dictionary.postings(reused, PostingsEnum.POSITIONS);
    reused = term;
    for (int sentence = 0; sentence < size; ) {
      int document =
          term.docID() < documents[sentence] ? term.advance(documents[sentence]) : term.docID();
      if (document == documents[sentence]) {
        for (int left = term.freq(); left > 0; left--) {
          positions.set(starts[sentence] + term.nextPosition());
        }
        sentence++;
      } else {
        // Numbers differ by at least one, which bounds how far ahead the document can be.
        int limit = (int) Math.min(size, sentence + 1L + document - documents[sentence]);
        int place = Arrays.binarySearch(documents, sentence, limit, document);
        sentence = place < 0 ? -place - 1 : place;
      }
    }
  }
}
