package org.fcsgateway.server.federation;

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

/** The way of a fetch to one backend's route. */
final class BackendCalls {
  private final Member member;
  private final CheckedPages pages = new CheckedPages();

  BackendCalls(Member member) {
    this.member = member;
  }

  /** For a search: with its pages held against each other, and the last check. */
  Scan.Route forSearch(RestrictedFilter restricted, String trail, Turn turn) {
    return restricted.around(checked(trail, turn));
  }

  /** For reading all records that a caller may see. */
  Scan.Route forListing(RestrictedFilter restricted, String trail, Turn turn) {
    return restricted.around(inTurn(trail, turn));
  }

  /** For what the gateway keeps to itself, the restricted records too. */
  Scan.Route forSnapshot() {
    Scan.Route route = paced("");
    return (fetch, reader) ->
        HeapAccount.patiently(fetch.deadline(), () -> route.fetch(fetch, reader));
  }

  /** For the gateway's own trials, whose records reach no client. */
  Scan.Route forTrial(Turn turn) {
    return checked("", turn);
  }

  private Scan.Route checked(String trail, Turn turn) {
    Scan.Route route = inTurn(trail, turn);
    return member.can(Ability.TRUE_PAGES) ? route : pages.around(route);
  }

  private Scan.Route inTurn(String trail, Turn turn) {
    Scan.Route route = paced(trail);
    // A centre's own route may do what cannot be cancelled, or not twice.
    boolean isInterruptible =
        member.can(Ability.CANCELLATION) && !member.settings().section().has(BackendSettings.ROUTE);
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
    Guard guard = member.guard();
    Scan.Route paced =
        (fetch, reader) -> {
          guard.pace(fetch.deadline());
          member.routes().fetch(fetch, trail, reader);
          guard.noteAnswer();
        };
    return member
        .backend()
        .dictionary()
        .<Scan.Route>map(dictionary -> new DictionaryRoute(dictionary, member.isExact(), paced))
        .orElse(paced);
  }
}
