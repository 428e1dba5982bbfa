package org.fcsgateway.server.load;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.jspecify.annotations.Nullable;

/**
 * A few places in which searches run. Nobody can tell beforehand what a search will cost, so each
 * starts as a short one. Once it has run for a while it is a long one, and those get only some of
 * the places. One goes to the oldest, so that some end in time, and the rest to those that have run
 * least.
 */
final class Lane {
  /**
   * After so many nanoseconds a search goes down a level, and again each time that they grow by
   * half.
   */
  private static final long SHORT = 25_000_000;

  private static final long BETWEEN_LOOKS = 2_000_000;
  private static final long PAUSE = 20_000_000;

  /** A call that is younger will probably end as soon by itself. */
  private static final long WORTH_INTERRUPTING = 100_000_000;

  private final int places;
  private final int placesForLong;
  private final Set<Place> fresh = new LinkedHashSet<>();
  private final List<Place> running = new ArrayList<>();
  private final List<Place> paused = new ArrayList<>();
  private long arrivals;
  private boolean isWatched;

  Lane(int places, int placesForLong) {
    this.places = places;
    this.placesForLong = placesForLong;
  }

  /** One search's way through the lane. */
  final class Place implements Turn {
    private final Deadline deadline;
    private final LentThread lent;
    private final Consumer<Turn> work;
    private long arrival;

    /** For how long it has run before, and since when it runs now. */
    private long spent;

    private long since;
    private long nextLook;
    private @Nullable Thread thread;
    private volatile boolean isPaused;
    private @Nullable Deadline call;
    private long callStart;
    private boolean isInterrupted;

    Place(Deadline deadline, LentThread lent, Consumer<Turn> work) {
      this.lent = lent;
      this.deadline = deadline;
      this.work = work;
    }

    /** Has the work run as soon as there is a place. It holds no thread until then. */
    void enter() {
      synchronized (Lane.this) {
        arrival = arrivals++;
        fresh.add(this);
      }
      start(deal(false));
    }

    /** Tells whether the work had not started, and so never will. */
    boolean withdraw() {
      synchronized (Lane.this) {
        return fresh.remove(this);
      }
    }

    /** Whether it has spent much of a time in waiting for others. */
    boolean hasWaitedMuchOf(Duration time) {
      synchronized (Lane.this) {
        long run = running.contains(this) ? spent + System.nanoTime() - since : spent;
        return run < time.toNanos() / 4 * 3;
      }
    }

    @Override
    public void giveWay() {
      deadline.check();
      if (System.nanoTime() - nextLook < 0) {
        return;
      }
      boolean letsOneIn;
      synchronized (Lane.this) {
        // With no place kept free, a newcomer would otherwise wait for the very end.
        letsOneIn = places == placesForLong && !fresh.isEmpty();
        if (letsOneIn || isOutranked(System.nanoTime())) {
          stop();
          isPaused = true;
          paused.add(this);
        }
      }
      start(deal(letsOneIn));
      while (isPaused && !deadline.isOver()) {
        LockSupport.parkNanos(PAUSE);
        start(deal(false));
      }
      if (isPaused) {
        throw new BackendFailure("the time is up");
      }
      nextLook = System.nanoTime() + BETWEEN_LOOKS;
    }

    @Override
    public Deadline.Watch allowInterrupting(Deadline next) {
      setCall(next);
      return () -> setCall(null);
    }

    private void setCall(@Nullable Deadline next) {
      synchronized (Lane.this) {
        call = next;
        callStart = System.nanoTime();
        isInterrupted = false;
      }
    }

    private void begin(long now) {
      since = now;
      running.add(this);
    }

    private void stop() {
      if (running.remove(this)) {
        spent += System.nanoTime() - since;
      }
    }

    private int level(long now) {
      long run = isPaused ? spent : spent + now - since;
      int level = 0;
      for (long bound = SHORT; run >= bound; bound += bound / 2) {
        level++;
      }
      return level;
    }

    private boolean isOutranked(long now) {
      Comparator<Place> rank = byRank(now);
      return level(now) > 0
          && running.stream()
                  .filter(other -> other.level(now) > 0 && rank.compare(other, this) < 0)
                  .count()
              >= placesForLong;
    }
  }

  private Comparator<Place> byRank(long now) {
    long oldest =
        Stream.concat(running.stream(), paused.stream())
            .mapToLong(place -> place.arrival)
            .filter(any -> placesForLong > 1)
            .min()
            .orElse(-1);
    return Comparator.<Place>comparingInt(place -> place.arrival == oldest ? 0 : place.level(now))
        .thenComparingLong(place -> place.arrival);
  }

  /** Fills the free places. Gives those that need a thread. */
  private synchronized List<Place> deal(boolean freshFirst) {
    List<Place> started = new ArrayList<>(1);
    long now = System.nanoTime();
    while (running.size() < places && !(fresh.isEmpty() && paused.isEmpty())) {
      Optional<Place> due =
          paused.isEmpty()
              ? Optional.empty()
              : paused.stream().min(byRank(now)).filter(best -> !best.isOutranked(now));
      // Long ones keep their share, or under steady load all would start and none would end.
      if (due.isPresent() && (fresh.isEmpty() || (!freshFirst && longOnes(now) < placesForLong))) {
        Place place = due.get();
        paused.remove(place);
        place.begin(now);
        place.isPaused = false;
        LockSupport.unpark(place.thread);
      } else if (fresh.isEmpty()) {
        break;
      } else {
        Place place = fresh.iterator().next();
        fresh.remove(place);
        place.begin(now);
        place.nextLook = now + SHORT;
        started.add(place);
      }
    }
    if (!fresh.isEmpty()) {
      makeRoom(now);
    }
    return started;
  }

  private long longOnes(long now) {
    return running.stream().filter(place -> place.level(now) > 0).count();
  }

  /** Interrupts a call that has no claim to its place, for those who wait. */
  @SuppressWarnings("FutureReturnValueIgnored") // Looking again has no result.
  private void makeRoom(long now) {
    if (running.stream().filter(place -> place.isInterrupted).count() < fresh.size()) {
      running.stream()
          .filter(
              place ->
                  place.call != null
                      && !place.isInterrupted
                      && now - place.callStart >= WORTH_INTERRUPTING
                      && place.isOutranked(now))
          .max(byRank(now))
          .ifPresent(
              place -> {
                place.isInterrupted = true;
                Threads.ERRANDS.execute(requireNonNull(place.call)::expire);
              });
    }
    if (!isWatched) {
      isWatched = true;
      Threads.CLOCK.schedule(this::lookAgain, PAUSE, TimeUnit.NANOSECONDS);
    }
  }

  private void lookAgain() {
    synchronized (this) {
      isWatched = false;
    }
    start(deal(false));
  }

  private void start(List<Place> started) {
    for (Place place : started) {
      if (!place.lent.take(() -> start(runOne(place)))) {
        Threads.ERRANDS.execute(() -> run(place));
      }
    }
  }

  /** Goes on with whichever takes the place next, which spares waking another thread. */
  private void run(Place first) {
    for (Place place = first; place != null; ) {
      List<Place> next = runOne(place);
      place = next.isEmpty() ? null : next.remove(0);
      start(next);
    }
  }

  /** Gives those that take its place. */
  private List<Place> runOne(Place place) {
    place.thread = Thread.currentThread();
    try {
      place.work.accept(place);
    } finally {
      synchronized (this) {
        place.stop();
        paused.remove(place);
      }
    }
    return deal(false);
  }
}
