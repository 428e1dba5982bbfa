package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.ReaderUtil;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.FixedBitSet;
import org.fcsgateway.core.match.PatternMatcher;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.TokenPattern;
import org.fcsgateway.core.tokens.TokenTest;
import org.fcsgateway.server.snapshot.index.IndexTerms;
import org.fcsgateway.server.snapshot.index.Lookup;
import org.fcsgateway.server.snapshot.index.UnitIndex;
import org.fcsgateway.server.snapshot.index.UnitReader;

/** Finds a token pattern's matches from the positions in the index, without reading a sentence. */
final class PatternSelector {
  /** The positions of all tests of one run take up to this many bits. */
  private static final int MOST_BITS = 32 << 20;

  private static final int MOST_SENTENCES = 200_000;

  /** Takes a sentence that has matches. */
  interface Taker {
    void take(int unit, List<Span> matches) throws IOException;
  }

  private final UnitIndex index;
  private final UnitReader reader;
  private final SentenceProposer proposer;
  private final TokenPattern pattern;
  private final PatternMatcher matcher;
  private final Runnable interruption;

  PatternSelector(UnitIndex index, TokenPattern pattern, Runnable interruption) {
    this.index = index;
    this.pattern = pattern;
    this.interruption = interruption;
    reader = new UnitReader(index);
    proposer = new SentenceProposer(index, interruption);
    matcher = new PatternMatcher(pattern);
  }

  /** Gives the sentences in their order. */
  void find(FixedBitSet within, List<String> layers, Taker taker) throws IOException {
    FixedBitSet unindexed = index.none();
    for (String layer : layers) {
      unindexed.or(proposer.lexicon(layer).units(Lookup.of(IndexTerms.HAS_LONG_WORD), within));
    }
    if (pattern instanceof TokenPattern.Token token
        && token.test() instanceof TokenTest.Compare compare
        && proposer.lookup(compare.value()) instanceof Lookup.Listed listed
        && listed.terms().size() == 1
        && !listed.terms().contains(IndexTerms.HAS_LONG_WORD)) {
      for (LeafReaderContext segment : index.segments()) {
        proposer
            .lexicon(compare.layer())
            .each(segment.reader(), listed, term -> findTerm(term, segment.docBase, within, taker));
      }
      return;
    }
    FixedBitSet proposed = proposer.narrow(pattern, within);
    proposed.or(unindexed);
    int longest = MOST_BITS / matcher.tokens().size();
    for (int unit = index.next(proposed, 0); unit < index.size(); ) {
      LeafReaderContext segment = index.segments().get(ReaderUtil.subIndex(unit, index.segments()));
      int end = segment.docBase + segment.reader().maxDoc();
      SentenceRun run = new SentenceRun(proposer, segment);
      for (;
          unit < end && run.length() < longest && run.size() < MOST_SENTENCES;
          unit = index.next(proposed, unit + 1)) {
        run.add(unit, reader.size(unit));
      }
      find(run, unindexed, taker);
    }
  }

  private void find(SentenceRun run, FixedBitSet unindexed, Taker taker) throws IOException {
    List<TokenPattern.Token> tokens = matcher.tokens();
    FixedBitSet[] passing = new FixedBitSet[tokens.size()];
    for (int i = 0; i < passing.length; i++) {
      passing[i] = run.passing(tokens.get(i).test());
    }
    int[] start = {0};
    PatternMatcher.Run matching =
        matcher.new Run((token, position) -> passing[token].get(start[0] + position), interruption);
    for (int sentence = 0; sentence < run.size(); sentence++) {
      int unit = run.unit(sentence);
      start[0] = run.start(sentence);
      List<Span> matches =
          unindexed.get(unit)
              ? matcher.find(reader.tokens(unit), interruption)
              : matching.find(0, run.start(sentence + 1) - start[0]);
      if (!matches.isEmpty()) {
        taker.take(unit, matches);
      }
    }
  }

  /** The commonest query is one value, whose own list is the answer. A token may have it twice. */
  private void findTerm(TermsEnum term, int base, FixedBitSet within, Taker taker)
      throws IOException {
    interruption.run();
    PostingsEnum places = term.postings(null, PostingsEnum.POSITIONS);
    while (places.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (within.get(base + places.docID())) {
        List<Span> matches = new ArrayList<>(places.freq());
        for (int left = places.freq(), last = -1; left > 0; left--) {
          int position = places.nextPosition();
          if (position != last) {
            matches.add(new Span(position, position + 1));
          }
          last = position;
        }
        taker.take(base + places.docID(), matches);
      }
    }
  }
}
