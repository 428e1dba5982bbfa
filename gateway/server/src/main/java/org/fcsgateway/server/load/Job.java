package org.fcsgateway.server.load;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.scan.Heap;
import org.fcsgateway.core.settings.Place;

/** One piece of work in a lane. Its result fails at the deadline, even if the work goes on. */
final class Job<T> {
  private final Lane lane;
  private final Deadline deadline;
  private final Requester requester;
  private final Function<Turn, T> work;
  private final Owner owner;
  private final HeapAccount memory;
  private final CompletableFuture<T> result = new CompletableFuture<>();
  private volatile Lane.Place place;
  private volatile boolean isUnwanted;

  /** Whoever has let the job in. */
  interface Owner {
    /** What it fails with when its time is up. */
    Unavailable late(boolean hasWaited, Deadline deadline);

    /** It neither runs nor waits any more. */
    void release();
  }

  Job(Lane lane, Deadline deadline, Requester requester, Function<Turn, T> work, Owner owner) {
    this.lane = lane;
    this.deadline = deadline;
    this.requester = requester;
    this.work = work;
    this.owner = owner;
    memory = new HeapAccount(requester);
    place = lane.new Place(deadline, requester.thread(), this::attempt);
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Giving up has no result.
  CompletableFuture<T> start() {
    place.enter();
    Future<?> alarm =
        Threads.CLOCK.schedule(this::giveUp, deadline.remaining().toNanos(), TimeUnit.NANOSECONDS);
    requester
        .end()
        .ifPresent(
            end ->
                end.thenRun(
                    () -> {
                      if (!result.isDone()) {
                        isUnwanted = true;
                        giveUp();
                      }
                    }));
    return result.whenComplete((value, failure) -> alarm.cancel(false));
  }

  private void attempt(Turn turn) {
    T value;
    try {
      deadline.check();
      value = Heap.charging(memory, () -> work.apply(turn));
    } catch (RuntimeException | Error e) {
      if (memory.isShort() && !deadline.isOver()) {
        place = lane.new Place(deadline, requester.thread(), this::attempt);
        memory.whenThereIsRoom(place::enter);
      } else {
        end();
        result.completeExceptionally(deadline.isOver() ? late() : e);
      }
      return;
    }
    end();
    result.complete(value);
  }

  private void end() {
    memory.close();
    owner.release();
  }

  private void giveUp() {
    Unavailable late = late();
    if (memory.stopWaiting() || place.withdraw()) {
      end();
    }
    // Cancelling may itself wait for the backend, so neither the clock nor the answer waits for it.
    Threads.ERRANDS.execute(deadline::expire);
    Threads.ANSWERS.execute(() -> result.completeExceptionally(late));
  }

  private Unavailable late() {
    return isUnwanted
        ? new Unavailable(
            "was not searched to the end, since the client has closed its connection",
            Unavailable.Reason.UNWANTED)
        : owner.late(place.hasWaitedMuchOf(deadline.age()), deadline);
  }
}
