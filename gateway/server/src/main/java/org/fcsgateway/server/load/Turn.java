package org.fcsgateway.server.load;

import org.fcsgateway.core.backend.Deadline;

/** A running search's side of sharing a backend, or the processors, with others. */
public interface Turn {
  /** For work that runs beside the searches. */
  Turn ALWAYS =
      new Turn() {
        @Override
        public void giveWay() {}

        @Override
        public Deadline.Watch allowInterrupting(Deadline call) {
          return () -> {};
        }
      };

  /**
   * Waits if others should go first, and throws once the time is up. Cheap enough for any loop, but
   * not to be called with a connection or a lock in hand.
   */
  void giveWay();

  /** Until the watch is closed, the deadline of this one call may be expired to free the place. */
  Deadline.Watch allowInterrupting(Deadline call);
}
