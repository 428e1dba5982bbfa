package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.util.List;
import java.util.function.IntPredicate;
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

/** Counts a token pattern's matches from the positions in the index, without reading a sentence. */
final class PatternSelector {
  /** The positions of all tests of one run take up to this many bits. */
  private static final int MOST_BITS = 32 << 20;

  private static final int MOST_SENTENCES = 200_000;

  /** Takes a sentence with the number of its matches, which is not 0. */
  interface Counter {
    void count(int unit, int matches);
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

  void count(FixedBitSet within, List<String> layers, Counter counter) throws IOException {
    FixedBitSet unindexed = index.none();
    for (String layer : layers) {
      unindexed.or(proposer.lexicon(layer).units(Lookup.of(IndexTerms.HAS_LONG_WORD), within));
    }
    for (int unit = index.next(unindexed, 0);
        unit < index.size();
        unit = index.next(unindexed, unit + 1)) {
      report(unit, matcher.find(reader.tokens(unit), interruption), counter);
    }
    if (pattern instanceof TokenPattern.Token token
        && token.test() instanceof TokenTest.Compare compare
        && proposer.lookup(compare.value()) instanceof Lookup.Listed listed
        && listed.terms().size() == 1) {
      for (LeafReaderContext segment : index.segments()) {
        proposer
            .lexicon(compare.layer())
            .each(
                segment.reader(),
                listed,
                term ->
                    countTerm(
                        term,
                        segment.docBase,
                        unit -> within.get(unit) && !unindexed.get(unit),
                        counter));
      }
      return;
    }
    FixedBitSet proposed = proposer.narrow(pattern, within);
    proposed.andNot(unindexed);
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
      count(run, counter);
    }
  }

  private void count(SentenceRun run, Counter counter) throws IOException {
    List<TokenPattern.Token> tokens = matcher.tokens();
    FixedBitSet[] passing = new FixedBitSet[tokens.size()];
    for (int i = 0; i < passing.length; i++) {
      passing[i] = run.passing(tokens.get(i).test());
    }
    PatternMatcher.Run matching =
        matcher.new Run((token, position) -> passing[token].get(position), interruption);
    for (int sentence = 0; sentence < run.size(); sentence++) {
      report(
          run.unit(sentence), matching.find(run.start(sentence), run.start(sentence + 1)), counter);
    }
  }

  /** The commonest query is one value, whose own list is the answer. A token may have it twice. */
  private void countTerm(TermsEnum term, int base, IntPredicate counts, Counter counter)
      throws IOException {
    interruption.run();
    PostingsEnum places = term.postings(null, PostingsEnum.POSITIONS);
    while (places.nextDoc() != DocIdSetIterator.NO_MORE_DOCS) {
      if (counts.test(base + places.docID())) {
        int tokens = places.freq();
        for (int left = tokens > 1 ? tokens : 0, last = -1; left > 0; left--) {
          int position = places.nextPosition();
          tokens -= position == last ? 1 : 0;
          last = position;
        }
        counter.count(base + places.docID(), tokens);
      }
    }
  }

  private static void report(int unit, List<Span> matches, Counter counter) {
    if (!matches.isEmpty()) {
      counter.count(unit, matches.size());
    }
  }
}
