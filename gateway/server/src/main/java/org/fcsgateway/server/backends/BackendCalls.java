package org.fcsgateway.server.backends;

import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.server.load.Guard;
import org.fcsgateway.server.load.HeapAccount;
import org.fcsgateway.server.load.Turn;
import org.fcsgateway.server.paging.MappedBatch;
import org.fcsgateway.server.paging.Pager;

/** The way of a fetch to one backend's route. */
public final class BackendCalls {
  private final RunningBackend running;
  private final Pager pager;

  BackendCalls(RunningBackend running) {
    this.running = running;
    pager = new Pager(running.backend(), running.isExact());
  }

  /** For a search: with its pages held against each other, and the last check. */
  public Scan.Route forSearch(RestrictedFilter restricted, String trail, Turn turn) {
    return restricted.around(pager.forSearch(inTurn(trail, turn)));
  }

  /** The same for going through all its hits. */
  public Scan.Route forWalk(RestrictedFilter restricted, String trail, Turn turn) {
    return restricted.around(pager.forWalk(inTurn(trail, turn)));
  }

  /** For reading all records that a caller may see. */
  public Scan.Route forListing(RestrictedFilter restricted, String trail, Turn turn) {
    return restricted.around(pager.forListing(inTurn(trail, turn)));
  }

  /** For what the gateway keeps to itself, the restricted records too. */
  public Scan.Route forSnapshot() {
    Scan.Route route = pager.forListing(paced(""));
    return (fetch, reader) ->
        HeapAccount.patiently(fetch.deadline(), () -> route.fetch(fetch, reader));
  }

  /** For the gateway's own trials, whose records reach no client. */
  public Scan.Route forTrial(Turn turn) {
    return pager.forSearch(inTurn("", turn));
  }

  private Scan.Route inTurn(String trail, Turn turn) {
    Scan.Route route = paced(trail);
    // A centre's own route may do what cannot be cancelled, or not twice.
    boolean isInterruptible =
        running.can(Ability.CANCELLATION)
            && !running.settings().section().has(BackendSettings.ROUTE);
    return (fetch, reader) -> {
      turn.giveWay();
      if (!isInterruptible) {
        route.fetch(fetch, reader);
        return;
      }
      while (!getsOn(route, fetch, reader, turn)) {
        turn.giveWay();
      }
    };
  }

  /**
   * False if the call was interrupted before its first candidate. After that its reader knows where
   * to go on.
   */
  @SuppressWarnings("try") // The watches only have to last as long as the call.
  private static boolean getsOn(Scan.Route route, Fetch fetch, Consumer<Batch> reader, Turn turn) {
    Deadline call = new Deadline(fetch.deadline());
    AtomicBoolean hasDelivered = new AtomicBoolean();
    UnaryOperator<Candidate> noting =
        candidate -> {
          hasDelivered.setPlain(true);
          return candidate;
        };
    try (Deadline.Watch unused = fetch.deadline().watch(call::expire);
        Deadline.Watch unused2 = turn.allowInterrupting(call)) {
      route.fetch(
          new Fetch(fetch.search(), fetch.offset(), fetch.size(), fetch.cursor(), call),
          batch -> reader.accept(MappedBatch.of(batch, noting)));
      return true;
    } catch (HeapAccount.NoRoom | Refusal e) {
      throw e; // These may come in the middle of a candidate, where there is no going on.
    } catch (RuntimeException e) {
      if (!call.isOver() || fetch.deadline().isOver()) {
        throw e;
      }
      return hasDelivered.getPlain();
    }
  }

  private Scan.Route paced(String trail) {
    Guard guard = running.guard();
    // A repository's rate is for its downloads, and not for reading them.
    boolean isMirrored = running.resourceField().isPresent();
    Scan.Route paced =
        (fetch, reader) -> {
          if (!isMirrored) {
            guard.pace(fetch.deadline());
          }
          running.routes().fetch(fetch, trail, reader);
          guard.noteAnswer();
        };
    return running
        .backend()
        .dictionary()
        .<Scan.Route>map(dictionary -> new DictionaryRoute(dictionary, running.isExact(), paced))
        .orElseGet(() -> MarkupLayers.around(paced, running.textRules().layers()));
  }
}
