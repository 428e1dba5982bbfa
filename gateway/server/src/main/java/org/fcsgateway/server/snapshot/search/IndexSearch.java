package org.fcsgateway.server.snapshot.search;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.lucene.util.FixedBitSet;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.lex.LexEntry;
import org.fcsgateway.core.lex.LexField;
import org.fcsgateway.core.match.PatternMatcher;
import org.fcsgateway.core.match.TextMatcher;
import org.fcsgateway.core.match.TokenMatcher;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Doubts;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.scan.PageOfHits;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Tally;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.server.snapshot.index.UnitIndex;
import org.fcsgateway.server.snapshot.index.UnitReader;

/**
 * One search in some units of an index. It counts all hits there, and reads only those of the page.
 */
public final class IndexSearch {
  private final UnitIndex index;
  private final UnitReader reader;
  private final Search search;
  private final Layers layers;
  private final Window window;
  private final Runnable interruption;
  private final FixedBitSet scope;
  private final JoinedSentences sentences;
  private final TextMatcher matcher;
  private final Doubts doubts;
  private final PageOfHits page = new PageOfHits();
  private final Function<Candidate, List<Hit>> hitsIn;

  /** The numbers of matches of the sentences that have several. */
  private byte[] matches = new byte[0];

  private long total;

  /** How many hits lie before the next one for the page. */
  private long passed;

  public IndexSearch(
      UnitIndex index,
      FixedBitSet scope,
      Search search,
      Layers layers,
      Window window,
      Runnable interruption)
      throws IOException {
    this.index = index;
    this.search = search;
    this.layers = layers;
    this.window = window;
    reader = new UnitReader(index);
    this.interruption = interruption;
    matcher = new TextMatcher(search.query());
    hitsIn = marker(matcher);
    this.scope = scope;
    doubts = new Doubts(search.query(), layers);
    sentences = new JoinedSentences(index, search.query(), matcher, scope, interruption);
  }

  private Function<Candidate, List<Hit>> marker(TextMatcher text) {
    if (search.query() instanceof Query.Advanced advanced) {
      PatternMatcher pattern = new PatternMatcher(advanced.pattern());
      return unit -> {
        Tokens tokens = requireNonNull(unit.tokens());
        return pattern.find(tokens, interruption).stream()
            .map(match -> new Hit(unit.text(), tokens.inText(List.of(match)), unit.withoutText()))
            .toList();
      };
    }
    if (search.query() instanceof Query.Lex) {
      return unit ->
          List.of(
              new Hit(
                  new LexEntry(unit.fields()::values).texts(LexField.LEMMA).get(0),
                  List.of(),
                  unit.withoutText()));
    }
    if (!index.hasTokens()) {
      return unit -> List.of(new Hit(unit.text(), text.marks(unit.text()), unit.withoutText()));
    }
    TokenMatcher tokens = new TokenMatcher(search.query(), layers);
    return unit ->
        List.of(
            new Hit(unit.text(), tokens.marks(requireNonNull(unit.tokens())), unit.withoutText()));
  }

  public Result run() throws IOException {
    FixedBitSet units = select();
    if (search.sort().isEmpty()) {
      read(units, 0, index.size());
    } else if (window.size() > 0 && window.start() < total) {
      new RecordOrder(index, search.sort(), new SortedPage(units), interruption)
          .walk(index.recordsOf(units));
    }
    Tally tally = tally(units);
    List<Diagnostic> diagnostics =
        Stream.concat(tally.diagnostics().stream(), doubts.diagnostic().stream()).toList();
    return new Result(
        window, page.hits(), Count.exact(total), total, tally.facets(true), diagnostics);
  }

  /**
   * Gives each unit that has hits, in the index's order, and then what the client should know.
   *
   * @param tokens the index of tokens, if the backend has one
   */
  public List<Diagnostic> walk(Optional<UnitIndex> tokens, Consumer<StoredUnit> taker)
      throws IOException {
    StoredUnit current =
        new StoredUnit(
            index,
            tokens,
            (unit, withOrigin) ->
                hitsIn.apply(
                    withOrigin || index.hasTokens() || search.query() instanceof Query.Lex
                        ? candidate(unit)
                        : Candidate.of(sentences.text(unit), Fields.NONE)));
    if (search.query() instanceof Query.Advanced advanced) {
      new PatternSelector(index, advanced.pattern(), interruption)
          .find(
              scope,
              layers.columns(),
              (unit, found) -> {
                interruption.run();
                taker.accept(current.at(unit, found));
              });
      return List.of();
    }
    current.walk(select(), taker, interruption);
    return doubts.diagnostic().stream().toList();
  }

  /** Takes the page's hits from records as they come in their order. */
  private final class SortedPage implements RecordOrder.Page {
    private final FixedBitSet units;

    SortedPage(FixedBitSet units) {
      this.units = units;
    }

    @Override
    public Window ahead() {
      return new Window(Math.max(0, window.start() - passed), Math.max(0, window.end() - passed));
    }

    @Override
    public long hits(int record) throws IOException {
      return hitsOf(units, record);
    }

    @Override
    public void skip(long hits) {
      passed += hits;
    }

    @Override
    public void take(int record) throws IOException {
      read(units, record, index.endOf(record));
    }
  }

  /** The number of hits from a unit to the end of its record. */
  private long hitsOf(FixedBitSet units, int from) throws IOException {
    long hits = 0;
    int end = index.endOf(from);
    for (int unit = from; unit < end; unit++) {
      hits += units.get(unit) ? count(unit) : 0;
    }
    return hits;
  }

  private FixedBitSet select() throws IOException {
    if (!(search.query() instanceof Query.Advanced advanced)) {
      UnitSelector selector = new UnitSelector(index, layers, search.values(), interruption);
      FixedBitSet units = selector.select(search.query(), scope);
      sentences.correct(units, matcher, search.values());
      total = units.cardinality();
      if (doubts.mayArise()) {
        countDoubts(selector, units);
      }
      return units;
    }
    FixedBitSet units = index.none();
    new PatternSelector(index, advanced.pattern(), interruption)
        .find(
            scope,
            layers.columns(),
            (unit, found) -> {
              int count = found.size();
              units.set(unit);
              total += count;
              if (count > 1) {
                matches = matches.length == 0 ? new byte[index.size()] : matches;
                matches[unit] = (byte) Math.min(count, Byte.MAX_VALUE);
              }
            });
    return units;
  }

  private void countDoubts(UnitSelector selector, FixedBitSet certain) throws IOException {
    FixedBitSet further = selector.select(doubts.possible(), selector.inDoubt());
    sentences.correct(further, new TextMatcher(doubts.possible()), search.values());
    further.andNot(certain);
    for (int unit = index.next(further, 0);
        unit < index.size();
        unit = index.next(further, index.endOf(unit))) {
      doubts.valueIn(reader.fields(unit)::values).ifPresent(doubts::add);
    }
  }

  private int count(int unit) throws IOException {
    int known = unit < matches.length ? Math.max(1, matches[unit]) : 1;
    return known < Byte.MAX_VALUE ? known : hitsIn.apply(candidate(unit)).size();
  }

  /** Takes the page's hits from a range of units. */
  private void read(FixedBitSet units, int from, int to) throws IOException {
    for (int unit = from; passed < window.end() && (unit = index.next(units, unit)) < to; unit++) {
      int count = count(unit);
      if (passed + count <= window.start() || !page.hasRoom()) {
        passed += count;
        continue;
      }
      for (Hit hit : hitsIn.apply(candidate(unit))) {
        if (window.contains(passed++) && page.hasRoom()) {
          page.add(
              new Hit(
                  hit.text(),
                  hit.marks(),
                  hit.origin(),
                  index.hasTokens() ? 0 : unit - index.firstOf(unit)));
        }
      }
    }
  }

  private Candidate candidate(int unit) throws IOException {
    Fields fields = reader.fields(unit);
    return index.hasTokens()
        ? Candidate.of(reader.tokens(unit), fields)
        : new Candidate(
            sentences.text(unit), fields, List.of(), null, sentences.tokens(unit).orElse(null));
  }

  private Tally tally(FixedBitSet units) throws IOException {
    Tally tally = new Tally(search.facets().keySet(), search.values());
    for (int unit = search.facets().isEmpty() ? index.size() : index.next(units, 0);
        unit < index.size();
        unit = index.next(units, index.endOf(unit))) {
      interruption.run();
      tally.add(reader.fields(unit), hitsOf(units, unit));
    }
    return tally;
  }
}
