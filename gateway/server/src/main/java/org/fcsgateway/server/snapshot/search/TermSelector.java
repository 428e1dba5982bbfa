package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.PostingsEnum;
import org.apache.lucene.util.FixedBitSet;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.query.Word;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Seams;
import org.fcsgateway.core.text.SearchedText;
import org.fcsgateway.server.snapshot.index.IndexTerms;
import org.fcsgateway.server.snapshot.index.Lexicon;
import org.fcsgateway.server.snapshot.index.Lookup;
import org.fcsgateway.server.snapshot.index.Pieces;
import org.fcsgateway.server.snapshot.index.UnitIndex;

/** Finds the units in whose text, or in one of whose fields, a term occurs. */
final class TermSelector {
  /** Tokens may have been cut beside a sign, between letters without spaces, and before "n't". */
  private static final Pattern MAY_CROSS_BORDER =
      Pattern.compile("[^\\s[\\p{L}\\p{M}\\p{N}&&[^\\x{E00}-\\x{10FFFF}]]]|[nN]\\s*$");

  private static final Pattern INNER_HYPHEN =
      Pattern.compile("(?<=[\\p{L}\\p{M}*?])-(?=[\\p{L}*?])");
  private static final int MOST_HYPHENS = 5;

  /** Some units that may hold a term. */
  private interface Proposal {
    FixedBitSet of(TermSelector term, FixedBitSet within) throws IOException;
  }

  /** The matcher's word on one unit. */
  interface Judge {
    boolean holds(int unit) throws IOException;
  }

  /** A piece of a term, at its distance from the start. */
  private record Piece(Lookup lookup, int position) {}

  private final Lexicon lexicon;
  private final UnitIndex index;
  private final Query.Clause clause;

  TermSelector(Lexicon lexicon, Query.Clause clause) {
    this.lexicon = lexicon;
    this.clause = clause;
    index = lexicon.index();
  }

  /** At most how many units it finds. */
  long frequency() throws IOException {
    long least = index.size();
    for (Piece piece : pieces()) {
      least = Math.min(least, lexicon.frequency(piece.lookup()));
    }
    return least;
  }

  FixedBitSet select(FixedBitSet within, Judge judge) throws IOException {
    FixedBitSet doubtful = lexicon.units(Lookup.of(IndexTerms.HAS_LONG_WORD), within);
    List<Piece> pieces = pieces();
    boolean isLiteral = !clause.term().isMasked() && !pieces.isEmpty();
    boolean hasMarker = clause.term().source().chars().anyMatch(Seams::isSuperscript);
    FixedBitSet found;
    if (isLiteral && !clause.whole() && !hasMarker) {
      found = phrase(pieces, within);
      if (pieces.size() > 1 && MAY_CROSS_BORDER.matcher(searched()).find()) {
        doubtful.or(withAll(pieces, lexicon.units(Lookup.of(IndexTerms.HAS_TOKEN_BORDER), within)));
      }
    } else if (!isLiteral
        && !hasMarker
        && clause.matching().comparison() == null
        && TextMatcher.findsSingleWords(clause)) {
      found = lexicon.units(singleWords(), within);
      doubtful.or(
          withAll(pieces, lexicon.units(Lookup.of(IndexTerms.HAS_UNSPACED_LETTER), within)));
    } else {
      found = withAll(pieces, within);
      doubtful.or(found);
    }
    addAtLineEnds(doubtful, within, TermSelector::withAllPieces);
    if (clause.whole() || clause.matching().isAnchored()) {
      doubtful.or(found);
    }
    for (int unit = index.next(doubtful, 0);
        unit < index.size();
        unit = index.next(doubtful, unit + 1)) {
      lexicon.interruption().run();
      if (judge.holds(unit)) {
        found.set(unit);
      } else {
        found.clear(unit);
      }
    }
    return found;
  }

  /** Some of the units that each occurrence touches, also if it runs across several. */
  FixedBitSet touched(FixedBitSet within) throws IOException {
    FixedBitSet units = withRarestPiece(within);
    addAtLineEnds(units, within, TermSelector::withRarestPiece);
    units.or(lexicon.units(Lookup.of(IndexTerms.HAS_LONG_WORD), within));
    return units;
  }

  private FixedBitSet withRarestPiece(FixedBitSet within) throws IOException {
    List<Piece> pieces = RarestFirst.sort(pieces(), piece -> lexicon.frequency(piece.lookup()));
    return withAll(pieces.stream().limit(1).toList(), within);
  }

  private FixedBitSet withAllPieces(FixedBitSet within) throws IOException {
    return withAll(pieces(), within);
  }

  private String searched() {
    return SearchedText.of(clause.term().source(), clause.folding());
  }

  /** Adds the units where a hyphen of the term may end a line, so that the index lacks it. */
  private void addAtLineEnds(FixedBitSet units, FixedBitSet within, Proposal proposal)
      throws IOException {
    if (!clause.folding().evensTypography() || words().isEmpty()) {
      return;
    }
    String[] parts = INNER_HYPHEN.split(searched(), -1);
    if (parts.length > MOST_HYPHENS + 1) {
      units.or(within);
      return;
    }
    for (int dropped = 1; dropped < 1 << (parts.length - 1); dropped++) {
      StringBuilder term = new StringBuilder(parts[0]);
      for (int i = 1; i < parts.length; i++) {
        term.append((dropped >> (i - 1) & 1) == 0 ? "-" : "").append(parts[i]);
      }
      Query.Clause joined =
          new Query.Clause(clause.field(), false, Term.parse(term.toString()), clause.matching());
      units.or(proposal.of(new TermSelector(lexicon, joined), within));
    }
  }

  private List<Word> words() {
    boolean isSpelled =
        clause.matching().regexp() == null && clause.matching().comparison() == null;
    return clause
        .term()
        .searched(clause.folding())
        .filter(any -> isSpelled)
        .map(Term::words)
        .orElse(List.of());
  }

  private Lookup singleWords() {
    TextMatcher matcher =
        new TextMatcher(new Query.Clause(null, false, clause.term(), clause.matching()));
    String start =
        words().stream()
            .findFirst()
            .map(word -> word.parts().get(0) instanceof Word.Literal head ? head.text() : "")
            .orElse("");
    return Lookup.startingLike(start, word -> matcher.matches(word, field -> List.of()));
  }

  /** The pieces that each occurrence has. Their positions hold only in a term without masks. */
  private List<Piece> pieces() {
    List<Piece> pieces = new ArrayList<>();
    int[] position = {0};
    for (Word word : words()) {
      for (int i = 0; i < word.parts().size(); i++) {
        if (word.parts().get(i) instanceof Word.Literal literal) {
          String text = literal.text();
          boolean afterMask = i > 0;
          boolean beforeMask = i < word.parts().size() - 1;
          Pieces.each(
              text,
              (start, end, distance) -> {
                position[0] += distance;
                lookup(
                        text.substring(start, end),
                        afterMask && start == 0,
                        beforeMask && end == text.length())
                    .ifPresent(lookup -> pieces.add(new Piece(lookup, position[0])));
              });
        }
      }
    }
    return pieces;
  }

  /** The index has superscript digits only where they are no marker. */
  private Optional<Lookup> lookup(String piece, boolean afterMask, boolean beforeMask) {
    if (piece.chars().noneMatch(Seams::isSuperscript)) {
      return Optional.of(plainLookup(piece, afterMask, beforeMask));
    }
    List<String> spellings = List.of(piece, SearchedText.words(piece, Folding.NONE));
    return afterMask || beforeMask || piece.chars().allMatch(Seams::isSuperscript)
        ? Optional.empty()
        : Optional.of(
            new Lookup.Alike(
                spellings,
                false,
                word -> spellings.contains(SearchedText.of(word, clause.folding()))));
  }

  /** Beside a mask, letters may be only a part of the word that the index has. */
  private Lookup plainLookup(String piece, boolean afterMask, boolean beforeMask) {
    Folding folding = clause.folding();
    if ((afterMask || beforeMask) && Pieces.isWord(piece)) {
      return Lookup.startingLike(
          afterMask ? "" : piece, word -> SearchedText.of(word, folding).contains(piece));
    }
    return folding.ignoresCase() || folding.ignoresAccents()
        ? new Lookup.Alike(
            List.of(piece), false, word -> SearchedText.of(word, folding).equals(piece))
        : Lookup.of(IndexTerms.of(piece));
  }

  private FixedBitSet withAll(List<Piece> pieces, FixedBitSet within) throws IOException {
    FixedBitSet found = within.clone();
    for (Piece piece : pieces) {
      found = found.scanIsEmpty() ? found : lexicon.units(piece.lookup(), found);
    }
    return found;
  }

  private FixedBitSet phrase(List<Piece> pieces, FixedBitSet within) throws IOException {
    if (pieces.size() == 1) {
      return lexicon.units(pieces.get(0).lookup(), within);
    }
    FixedBitSet found = index.none();
    for (LeafReaderContext segment : index.segments()) {
      List<PhraseMatches.Slot> slots = new ArrayList<>();
      for (Piece piece : pieces) {
        List<PostingsEnum> spellings = new ArrayList<>();
        lexicon.each(
            segment.reader(),
            piece.lookup(),
            dictionary -> spellings.add(dictionary.postings(null, PostingsEnum.POSITIONS)));
        slots.add(new PhraseMatches.Slot(spellings, piece.position()));
        if (spellings.isEmpty()) {
          break;
        }
      }
      lexicon.collect(PhraseMatches.of(slots), segment, within, found);
    }
    return found;
  }
}
