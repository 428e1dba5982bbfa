package org.fcsgateway.server.walk;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.server.routing.TokenMarks;
import org.fcsgateway.server.snapshot.index.RunningWords;
import org.jspecify.annotations.Nullable;

/**
 * A unit with its matches: in CQL they make one hit, and in FCS-QL each is one. It holds only until
 * the walk goes on.
 */
public final class UnitHits {
  /** Takes what stands near a match. */
  public interface Neighbours {
    /**
     * Takes one value.
     *
     * @param hit counts the unit's hits
     * @param isNew false where the same place was near an earlier match
     */
    void take(String value, int hit, boolean isNew);
  }

  private final MatchedUnit unit;
  private final Wording wording;
  private @Nullable List<Hit> hits;
  private @Nullable Hit bare;
  private @Nullable List<Span> runs;
  private @Nullable BitSet dropped;
  private Layers.@Nullable Layer lineLayer;
  private @Nullable Line line;

  UnitHits(MatchedUnit unit, Wording wording) {
    this.unit = unit;
    this.wording = wording;
  }

  public Fields fields() {
    return unit.fields();
  }

  public int hitCount() {
    return wording.isPattern() ? occurrences() : 1;
  }

  /** A hit in which no term is marked counts as one. */
  public int occurrences() {
    return Math.max(1, matchCount()) - (dropped == null ? 0 : dropped.cardinality());
  }

  private int matchCount() {
    return wording.isPattern()
        ? unit.hitCount()
        : runs().isEmpty() ? first().marks().size() : runs().size();
  }

  private List<Hit> read() {
    if (hits == null) {
      hits = unit.hits();
    }
    return hits;
  }

  /** Its first hit, for the text and the marks. */
  private Hit first() {
    if (bare == null) {
      Hit own = (hits != null || wording.isOnTokens() ? read() : unit.bareHits()).get(0);
      bare =
          wording.isLookup()
              ? new Hit(own.text(), List.of(new Span(0, own.text().length())), own.origin())
              : own;
    }
    return bare;
  }

  private List<Span> runs() {
    if (runs == null) {
      runs = unit.runs().isEmpty() && wording.isOnTokens() ? wording.runs(read()) : unit.runs();
    }
    return runs;
  }

  /** Where each match stands in the text. */
  private List<Span> marks() {
    return !wording.isPattern()
        ? first().marks()
        : read().stream()
            .map(Hit::marks)
            .map(
                own ->
                    own.isEmpty()
                        ? new Span(0, 0)
                        : new Span(own.get(0).start(), own.get(own.size() - 1).end()))
            .toList();
  }

  private boolean isKept(int match) {
    return dropped == null || !dropped.get(match);
  }

  /** Drops the matches that fail a test, and tells whether any is left. */
  boolean keep(Sieve.OnWords test) {
    BitSet failed = dropped == null ? new BitSet() : dropped;
    int count = matchCount();
    for (int match = 0; match < count; match++) {
      if (!(test.window() == 0
          ? value(test.layer(), match).equals(test.value())
          : hasNear(test, match))) {
        failed.set(match);
      }
    }
    dropped = failed;
    return count == 0 ? test.window() == 0 && test.value().isEmpty() : failed.cardinality() < count;
  }

  private boolean hasNear(Sieve.OnWords test, int match) {
    Line own = line(test.layer());
    boolean[] has = {false};
    own.eachNear(match, test.window(), at -> has[0] |= own.values().apply(at).equals(test.value()));
    return has[0];
  }

  /** Gives each match's value on a layer, which may be empty, with the number of its hit. */
  public void eachValue(Layers.Layer layer, ObjIntConsumer<String> values) {
    int count = matchCount();
    if (count == 0) {
      values.accept("", 0);
    }
    for (int match = 0; match < count; match++) {
      if (isKept(match)) {
        values.accept(value(layer, match), wording.isPattern() ? match : 0);
      }
    }
  }

  private String value(Layers.Layer layer, int match) {
    if (wording.readsTokens(layer)) {
      return line(layer).value(match, wording.mostWords());
    }
    String marked = wording.value(marks().get(match).of(first().text()));
    Span run =
        marked.length() <= wording.mostWords() ? Line.NOWHERE : line(layer).matches().get(match);
    return run.end() - run.start() > wording.mostWords()
        ? line(layer).value(match, wording.mostWords())
        : marked;
  }

  /** Gives the values that are not empty within a window of each match. */
  public void eachNeighbour(Layers.Layer layer, int window, Neighbours taker) {
    Line own = line(layer);
    BitSet seen = own.matches().size() > 1 ? new BitSet() : null;
    for (int match = 0; match < own.matches().size(); match++) {
      int hit = wording.isPattern() ? match : 0;
      own.eachNear(
          match,
          isKept(match) ? window : 0,
          at -> {
            String value = own.values().apply(at);
            if (!value.isEmpty()) {
              taker.take(value, hit, seen == null || !seen.get(at));
            }
            if (seen != null) {
              seen.set(at);
            }
          });
    }
  }

  private Line line(Layers.Layer layer) {
    if (line == null || !layer.equals(lineLayer)) {
      line =
          !wording.readsTokens(layer)
              ? inText()
              : runs().isEmpty()
                  ? carriedOver(layer)
                  : of(unit.column(layer.field()), layer, runs());
      lineLayer = layer;
    }
    return line;
  }

  private static Line of(List<String> column, Layers.Layer layer, List<Span> matches) {
    return new Line(at -> layer.shown(column.get(at)), matches, new Span(0, column.size()));
  }

  private Line inText() {
    RunningWords words = new RunningWords(first().text(), wording.folding());
    return new Line(
        words.words()::get,
        marks().stream().map(words::run).toList(),
        new Span(0, words.words().size()));
  }

  private Line carriedOver(Layers.Layer layer) {
    String text = first().text();
    Optional<Tokens> tokens = tokens().filter(own -> own.size() > 0);
    if (tokens.isEmpty()) {
      return new Line(at -> "", Collections.nCopies(marks().size(), Line.NOWHERE), Line.NOWHERE);
    }
    TokenMarks places = new TokenMarks(tokens.get(), text);
    Map<String, Integer> earlier = new HashMap<>();
    List<Span> matches = new ArrayList<>();
    for (Span mark : marks()) {
      // Where the tokens do not spell the text, equal marks take the runs that spell them in turn.
      List<Span> possible = places.runs(mark);
      int turn = earlier.merge(mark.of(text), 1, Integer::sum) - 1;
      matches.add(
          possible.isEmpty() ? Line.NOWHERE : possible.get(Math.min(turn, possible.size() - 1)));
    }
    return new Line(
        of(tokens.get().column(layer.field()), layer, matches).values(), matches, places.whole());
  }

  /** Those of its hits, or else of their record. */
  public Optional<Tokens> tokens() {
    return Optional.ofNullable(read().get(0).origin().tokens()).or(unit::recordTokens);
  }

  /** Its hits, with no marks but those of the matches that are kept. */
  public List<Hit> hits() {
    if (dropped == null || dropped.isEmpty()) {
      return read();
    }
    if (wording.isPattern()) {
      return kept(read());
    }
    Hit hit = read().get(0);
    List<Span> marks =
        runs().isEmpty()
            ? kept(hit.marks())
            : requireNonNull(hit.origin().tokens()).inText(kept(runs()));
    return List.of(new Hit(hit.text(), marks, hit.origin(), hit.sentence()));
  }

  private <T> List<T> kept(List<T> matches) {
    return IntStream.range(0, matches.size()).filter(this::isKept).mapToObj(matches::get).toList();
  }
}
