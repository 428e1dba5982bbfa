package org.fcsgateway.server.snapshot.index;

import java.io.IOException;
import java.util.function.Consumer;
import org.apache.lucene.index.LeafReader;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/** The terms of one field, and the units that have them. */
public record Lexicon(UnitIndex index, String field, Runnable interruption) {
  /** From this many units on, skipping through a term's list is faster than reading it. */
  private static final int WORTH_SKIPPING = 512;

  /** Takes a dictionary that stands at a wanted term. */
  public interface Visitor {
    void term(TermsEnum dictionary) throws IOException;
  }

  public void each(LeafReader segment, Lookup lookup, Visitor visitor) throws IOException {
    TermsEnum dictionary = Terms.getTerms(segment, field).iterator();
    if (lookup instanceof Lookup.Listed listed) {
      for (BytesRef term : listed.terms()) {
        if (dictionary.seekExact(term)) {
          visitor.term(dictionary);
        }
      }
      return;
    }
    Lookup.Alike alike = (Lookup.Alike) lookup;
    for (String skeleton :
        alike.spellings().stream().map(IndexTerms::skeleton).distinct().toList()) {
      BytesRef start = new BytesRef(skeleton);
      for (BytesRef term =
              dictionary.seekCeil(start) == TermsEnum.SeekStatus.END ? null : dictionary.term();
          term != null && continues(term, start, alike.isStart());
          term = dictionary.next()) {
        interruption.run();
        if (alike.test().test(IndexTerms.word(term))) {
          visitor.term(dictionary);
        }
      }
    }
  }

  private static boolean continues(BytesRef term, BytesRef start, boolean mayGoOn) {
    if (!StringHelper.startsWith(term, start)) {
      return false;
    }
    byte next = term.length == start.length ? 0 : term.bytes[term.offset + start.length];
    return next == 0 || (mayGoOn && next != IndexTerms.FLAG);
  }

  /** Gives each word that one of some units has, once for each segment. */
  public void eachWord(FixedBitSet within, Consumer<String> words) throws IOException {
    boolean isAll = within.cardinality() == index.size();
    PostingsEnum units = null;
    for (LeafReaderContext segment : index.segments()) {
      TermsEnum dictionary = Terms.getTerms(segment.reader(), field).iterator();
      for (BytesRef term = dictionary.next(); term != null; term = dictionary.next()) {
        interruption.run();
        if (term.length > 0 && term.bytes[term.offset] == IndexTerms.FLAG) {
          break;
        }
        units = isAll ? null : dictionary.postings(units, PostingsEnum.NONE);
        if (units == null || meets(units, segment.docBase, within)) {
          words.accept(IndexTerms.word(term));
        }
      }
    }
  }

  private boolean meets(DocIdSetIterator documents, int base, FixedBitSet within)
      throws IOException {
    int document = documents.nextDoc();
    while (document != DocIdSetIterator.NO_MORE_DOCS && !within.get(base + document)) {
      document = documents.advance(index.next(within, base + document) - base);
    }
    return document != DocIdSetIterator.NO_MORE_DOCS;
  }

  /** At most how many units have one of the terms. */
  public long frequency(Lookup lookup) throws IOException {
    if (lookup instanceof Lookup.Alike alike && alike.isStart()) {
      return index.size(); // Learning it would cost as much as finding them.
    }
    long[] units = {0};
    for (LeafReaderContext segment : index.segments()) {
      each(segment.reader(), lookup, dictionary -> units[0] += dictionary.docFreq());
    }
    return units[0];
  }

  /** Those of some units that have one of the terms. */
  public FixedBitSet units(Lookup lookup, FixedBitSet within) throws IOException {
    FixedBitSet found = index.none();
    @Nullable PostingsEnum[] reused = new PostingsEnum[1];
    for (LeafReaderContext segment : index.segments()) {
      each(
          segment.reader(),
          lookup,
          dictionary -> {
            PostingsEnum units = dictionary.postings(reused[0], PostingsEnum.NONE);
            reused[0] = units;
            collect(units, segment, within, found);
          });
    }
    return found;
  }

  /** Adds those of a segment's documents that lie in a set. */
  public void collect(
      DocIdSetIterator documents, LeafReaderContext segment, FixedBitSet within, FixedBitSet found)
      throws IOException {
    interruption.run();
    int base = segment.docBase;
    boolean skips = documents.cost() >= WORTH_SKIPPING;
    for (int document = documents.nextDoc(); document != DocIdSetIterator.NO_MORE_DOCS; ) {
      if (within.get(base + document)) {
        found.set(base + document);
        document = documents.nextDoc();
      } else {
        document =
            skips
                ? documents.advance(index.next(within, base + document) - base)
                : documents.nextDoc();
      }
    }
  }
}
