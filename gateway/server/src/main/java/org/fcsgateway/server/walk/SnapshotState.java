package org.fcsgateway.server.walk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.text.Folding;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.server.load.Turn;
import org.fcsgateway.server.snapshot.Snapshot;
import org.fcsgateway.server.snapshot.index.RunningWords;
import org.fcsgateway.server.snapshot.search.StoredUnit;

/** A snapshot, which stays open while it is read, whatever is built meanwhile. */
record SnapshotState(Snapshot held, Optional<Predicate<Fields>> isOpen, Folding folding, Turn turn)
    implements DataState {
  private record Matched(StoredUnit unit) implements MatchedUnit {
    @Override
    public Fields fields() {
      return unit.fields();
    }

    @Override
    public int hitCount() {
      return Math.max(1, unit.matches().size());
    }

    @Override
    public List<Hit> hits() {
      return unit.hits();
    }

    @Override
    public List<Hit> bareHits() {
      return unit.bareHits();
    }

    @Override
    public List<Span> runs() {
      return unit.matches();
    }

    @Override
    public List<String> column(String field) {
      return unit.column(field);
    }

    @Override
    public Optional<Tokens> recordTokens() {
      return unit.recordTokens();
    }
  }

  private record Stored(StoredUnit unit, boolean ofTokens, Folding folding) implements Passage {
    @Override
    public Fields fields() {
      return unit.fields();
    }

    @Override
    public int size() {
      return unit.size();
    }

    @Override
    public List<String> values(String field) {
      return ofTokens ? unit.column(field) : new RunningWords(unit.text(), folding).words();
    }
  }

  @Override
  public Result eachMatched(Search search, boolean wantsTokens, Consumer<MatchedUnit> taker) {
    try {
      List<Diagnostic> diagnostics =
          held.eachHit(search, isOpen, unit -> taker.accept(new Matched(unit)), turn::giveWay);
      return Walk.counting(Count.exact(0), diagnostics);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public boolean eachPassage(Search search, boolean ofTokens, Consumer<Passage> taker) {
    try {
      held.eachUnit(
          ofTokens,
          search.scope(),
          isOpen,
          unit -> taker.accept(new Stored(unit, ofTokens, folding)),
          turn::giveWay);
      return true;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Optional<Diagnostic> lacking(Layers.Layer layer, Search search) {
    return held.lacking(layer, search.scope());
  }

  @Override
  public <T> T remembered(Object key, Class<T> type, Supplier<T> work) {
    return held.totals().get(List.of(key, isOpen), type, work, this::giveWay);
  }

  @Override
  public void giveWay() {
    turn.giveWay();
  }

  @Override
  public Optional<Instant> snapshot() {
    return Optional.of(held.date());
  }
}
