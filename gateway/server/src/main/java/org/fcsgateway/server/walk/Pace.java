package org.fcsgateway.server.walk;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.server.load.Turn;
import org.fcsgateway.server.snapshot.RecordLister;

/**
 * How long the reading of a backend may take.
 *
 * @param deadline ends all of it
 * @param enough after this, what has been read so far must do; empty if only the whole will
 * @param patience for each call, where no earlier end is set
 */
record Pace(Deadline deadline, Optional<Deadline> enough, Duration patience, Turn turn) {
  /** For a client that waits for one answer, and would rather have a part than none. */
  static Pace within(Deadline deadline, Turn turn) {
    Duration left = deadline.remaining();
    return new Pace(
        deadline, Optional.of(new Deadline(left.multipliedBy(4).dividedBy(5))), left, turn);
  }

  boolean hasEnough() {
    return enough.filter(Deadline::isOver).isPresent();
  }

  /** Does some work that is cancelled while there is still time to answer. */
  <T> T bounded(Function<Deadline, T> work) {
    return enough.isEmpty()
        ? work.apply(deadline)
        : RecordLister.within(
            enough.get().remaining().plus(deadline.remaining()).dividedBy(2), deadline, work);
  }

  /** Does one call of such work. */
  <T> T call(Deadline bound, Function<Deadline, T> work) {
    return enough.isPresent() ? work.apply(bound) : RecordLister.within(patience, bound, work);
  }

  Scan.Route around(Scan.Route route) {
    return (fetch, reader) ->
        call(
            fetch.deadline(),
            own -> {
              route.fetch(
                  new Fetch(fetch.search(), fetch.offset(), fetch.size(), fetch.cursor(), own),
                  reader);
              return true;
            });
  }
}
