package org.fcsgateway.server.walk;

import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Hit;
import org.fcsgateway.core.scan.HitWalk;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.tokens.Tokens;
import org.fcsgateway.server.backends.RestrictedFilter;
import org.fcsgateway.server.backends.RunningBackend;
import org.fcsgateway.server.cache.ResultCache;
import org.fcsgateway.server.load.HeapAccount;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The backend itself: in one transaction where it has those, and else watched for changes. */
final class LiveState implements DataState {
  private static final Logger LOG = LoggerFactory.getLogger(LiveState.class);
  private static final int LOOKUPS_AT_ONCE = 500;

  private final RunningBackend running;
  private final RestrictedFilter restricted;
  private final String trail;
  private final Pace pace;
  private final Optional<Listing.State> held;
  private boolean lacksRecords;

  LiveState(Subject subject, String trail, Pace pace, Optional<Listing.State> held) {
    running = subject.running();
    restricted = subject.restricted();
    this.trail = trail;
    this.pace = pace;
    this.held = held;
  }

  private record Matched(List<Hit> hits, Optional<Tokens> recordTokens) implements MatchedUnit {
    @Override
    public Fields fields() {
      return hits.get(0).origin().fields();
    }

    @Override
    public int hitCount() {
      return hits.size();
    }
  }

  private Scan.Source source(Scan.Route route) {
    return new Scan.Source(
        running.settings(),
        running.backend(),
        pace.around(route),
        ResultCache.NO_MEMORY,
        running.textRules());
  }

  @Override
  public Result eachMatched(Search search, boolean wantsTokens, Consumer<MatchedUnit> taker) {
    // Another's service is not read to its end for a chart.
    long most =
        pace.enough().isEmpty() || running.fields().areShown()
            ? Long.MAX_VALUE
            : running.settings().section().get(BackendSettings.COUNT_LIMIT);
    lacksRecords = false;
    UnitJoiner units = new UnitJoiner(search.query() instanceof Query.Advanced);
    BooleanSupplier hasEnough = () -> pace.hasEnough() || units.hitCount() >= most;
    Result result;
    try {
      result =
          pace.bounded(
              deadline -> {
                Consumer<List<List<Hit>>> giver = some -> give(some, wantsTokens, taker, deadline);
                Result own =
                    new HitWalk(
                            source(running.calls().forWalk(restricted, trail, pace.turn())),
                            search,
                            deadline,
                            hits -> {
                              giver.accept(units.add(hits));
                              requireOneState();
                            },
                            hasEnough)
                        .run();
                giver.accept(units.rest());
                return lacksRecords ? own.with(Walk.UNDELIVERED) : own;
              });
    } catch (HeapAccount.NoRoom | Refusal e) {
      throw e;
    } catch (RuntimeException e) {
      if (pace.enough().isEmpty() || units.hitCount() == 0) {
        throw e;
      }
      if (!pace.hasEnough()) {
        LOG.warn("Backend \"{}\" broke off: {}", running.name(), running.noteFailure(e));
      }
      return Walk.counting(
          Count.minimum(0),
          List.of(partial("It broke off before all hits were read. Try again later.")));
    }
    return result.count().isExact() || !hasEnough.getAsBoolean()
        ? result
        : result.with(
            partial(
                units.hitCount() >= most
                    ? "Only its first hits were read, since there are over "
                        + most
                        + ". Narrow the search."
                    : "Only its first hits could be read in time. Narrow the search."));
  }

  private static Diagnostic partial(String message) {
    return Code.PARTIAL_RESULT.with(null, message);
  }

  /** Where only the whole will do, there is no use in reading on. */
  private void requireOneState() {
    if (pace.enough().isEmpty() && hasChanged()) {
      throw new Refusal(HitWalk.CHANGED);
    }
  }

  private void give(
      List<List<Hit>> units, boolean wantsTokens, Consumer<MatchedUnit> taker, Deadline deadline) {
    for (int from = 0; from < units.size(); from += LOOKUPS_AT_ONCE) {
      List<List<Hit>> some = units.subList(from, Math.min(units.size(), from + LOOKUPS_AT_ONCE));
      List<Candidate> origins = some.stream().map(hits -> hits.get(0).origin()).toList();
      lacksRecords |= origins.stream().anyMatch(origin -> origin.fields().surrogate().isPresent());
      List<Optional<Tokens>> tokens =
          wantsTokens && origins.stream().anyMatch(origin -> origin.tokens() == null)
              ? pace.call(
                  deadline,
                  own ->
                      running
                          .backend()
                          .tokensOf(origins.stream().map(Candidate::fields).toList(), own))
              : Collections.nCopies(some.size(), Optional.empty());
      for (int i = 0; i < some.size(); i++) {
        taker.accept(new Matched(some.get(i), tokens.get(i)));
      }
    }
  }

  @Override
  public boolean eachPassage(Search search, boolean ofTokens, Consumer<Passage> taker) {
    if (pace.hasEnough()) {
      return false;
    }
    try {
      return pace.bounded(
          deadline -> {
            new LivePassages(running, deadline, ofTokens, taker)
                .read(running.calls().forListing(restricted, trail, pace.turn()), search);
            return true;
          });
    } catch (HeapAccount.NoRoom e) {
      throw e;
    } catch (RuntimeException e) {
      LOG.debug(
          "Backend \"{}\": its words were not counted: {}",
          running.name(),
          BackendFailure.describe(e));
      return false;
    }
  }

  @Override
  public Optional<Result> counted(Search search) {
    return running.isExact() || pace.hasEnough()
        ? Optional.empty()
        : Optional.of(
            pace.bounded(
                deadline ->
                    Scan.run(
                        source(running.calls().forSearch(restricted, trail, pace.turn())),
                        search,
                        new Window(0, 0),
                        deadline)));
  }

  @Override
  public boolean hasChanged() {
    return held.filter(Listing.State::hasChanged).isPresent();
  }

  @Override
  public void giveWay() {
    pace.deadline().check();
  }

  @Override
  public Optional<Instant> snapshot() {
    return Optional.empty();
  }
}
