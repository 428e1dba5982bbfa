package org.fcsgateway.server.walk;

import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.HitWalk;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.tokens.Layers;

/** The hits and the words of one search, in one state of its backend's data. For one thread. */
public final class Walk {
  /** Says that an index has lost hits in its audit. */
  public static final Diagnostic LOSES_HITS =
      Code.PARTIAL_RESULT.with(
          null, "Its index is known to lose some words, so hits may be missing.");

  /** Says that a service has counted hits for which it has sent no record. */
  public static final Diagnostic UNDELIVERED =
      Code.PARTIAL_RESULT.with(
          null, "It could not deliver some of its hits, so their values are not known.");

  private final Subject subject;
  private final DataState state;
  private final Wording wording;

  Walk(Subject subject, DataState state) {
    this.subject = subject;
    this.state = state;
    wording = new Wording(subject.running(), subject.search().query(), state::giveWay);
  }

  public Subject subject() {
    return subject;
  }

  /** The same state, in a part of the backend. */
  public Walk within(List<Filter> scope) {
    return new Walk(subject.within(scope), state);
  }

  /** The date of the snapshot, if it reads one. */
  public Optional<Instant> snapshot() {
    return state.snapshot();
  }

  /**
   * Gives each unit with hits that pass the filter. The result has their count, which is exact if
   * the walk has come to its end, and the diagnostics.
   *
   * @param fields those that the taker reads
   * @param layers those that it reads
   */
  public Result hits(
      Collection<String> fields, Collection<Layers.Layer> layers, Consumer<UnitHits> taker) {
    Sieve sieve = subject.sieve();
    if (sieve.passesNone()) {
      return counting(Count.exact(0), List.of());
    }
    RecordTest records =
        new RecordTest(
            sieve.onRecords().filter(any -> !sieve.isInQuery()),
            sieve.onFields(),
            subject.search().values());
    boolean wantsTokens =
        Stream.concat(layers.stream(), sieve.onWords().stream().map(Sieve.OnWords::layer))
            .anyMatch(wording::readsTokens);
    long[] hits = {0};
    Result own =
        state.eachMatched(
            subject.asked(fields),
            wantsTokens,
            unit -> {
              UnitHits found = new UnitHits(unit, wording);
              if (!records.passes(unit::fields)) {
                if (records.isInDoubt() && keeps(found)) {
                  records.noteDoubt();
                }
              } else if (keeps(found)) {
                hits[0] += found.hitCount();
                taker.accept(found);
              }
            });
    Result all = counting(new Count(hits[0], own.count().precision()), own.diagnostics());
    return withNotes(records.diagnostic().map(all::with).orElse(all));
  }

  /** A result without a page. */
  static Result counting(Count count, List<Diagnostic> diagnostics) {
    return new Result(new Window(0, 0), List.of(), count, count.value(), Map.of(), diagnostics);
  }

  private boolean keeps(UnitHits found) {
    for (Sieve.OnWords test : subject.sieve().onWords()) {
      if (!found.keep(test)) {
        return false;
      }
    }
    return true;
  }

  private Result withNotes(Result result) {
    Result own =
        snapshot().isEmpty() && subject.running().losesHits() ? result.with(LOSES_HITS) : result;
    for (Sieve.OnWords test : subject.sieve().onWords()) {
      own = withLackOf(test.layer(), own);
    }
    return hasChanged() ? own.with(HitWalk.CHANGED) : own;
  }

  /** Adds to a result that some of the texts lack a layer that was read, if they do. */
  public Result withLackOf(Layers.Layer layer, Result result) {
    return state
        .lacking(layer, subject.search())
        .filter(lack -> wording.readsTokens(layer) && !result.diagnostics().contains(lack))
        .map(result::with)
        .orElse(result);
  }

  /** Whether what it has read so far may be of different moments. */
  public boolean hasChanged() {
    return state.hasChanged();
  }

  /**
   * The count and some facets as a service gives them, where its word is taken for what a hit is.
   */
  public Optional<Result> counted(Map<String, Integer> facets) {
    Search own = subject.search();
    return subject.sieve().testsHits()
        ? Optional.empty()
        : state
            .counted(
                new Search(own.query(), own.scope(), List.of(), facets, List.of(), own.values()))
            .map(this::withNotes);
  }

  /**
   * What going through the hits will have to say, as far as that can be learnt beforehand. Its
   * count has no value.
   */
  public Result outlook() {
    // Only going through them tells of values in doubt. A snapshot gives the rest without reading a
    // hit.
    if (subject.mayDoubt() || subject.sieve().passesNone()) {
      return hits(List.of(), List.of(), found -> {});
    }
    Search own = subject.search();
    return withNotes(
        snapshot().isPresent()
            ? state.eachMatched(subject.asked(List.of()), false, unit -> {})
            : state
                .counted(new Search(own.query(), own.scope()))
                .orElseGet(() -> counting(Count.exact(0), List.of())));
  }

  /** Whether each hit is one occurrence. */
  public boolean hasOneMatchToAHit() {
    return wording.isPattern() || wording.isLookup();
  }

  /**
   * Whether a layer is read from tokens, or without a layer whether the query is decided on them.
   */
  public boolean readsTokens(Optional<Layers.Layer> layer) {
    return layer.map(wording::readsTokens).orElse(wording.isOnTokens());
  }

  /** Gives each unit of the records that pass the filter, or tells that it cannot in time. */
  public boolean passages(boolean ofTokens, Collection<String> fields, Consumer<Passage> taker) {
    Sieve sieve = subject.sieve();
    RecordTest records =
        new RecordTest(sieve.onRecords(), sieve.onFields(), subject.search().values());
    return sieve.passesNone()
        || state.eachPassage(
            subject.asked(fields),
            ofTokens,
            passage -> {
              if (records.passes(passage::fields)) {
                taker.accept(passage);
              }
            });
  }

  /**
   * Works something out from the passages, unless a snapshot still knows it. It must not be
   * changed.
   */
  public <T> T remembered(Object key, Class<T> type, Supplier<T> work) {
    return subject.sieve().testsRecords()
        ? work.get()
        : state.remembered(List.of(key, subject.search().scope()), type, work);
  }
}
