package org.fcsgateway.server.load;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.scan.Heap;

/**
 * One search's part of the heap's budget. A search never waits while it holds a part: it gives all
 * back, and starts again when there is room. So none can wait for another that waits for it.
 */
public final class HeapAccount implements Heap.Account {
  /** So much is not worth counting. It is also the step in which claims grow. */
  private static final long PETTY = 256 << 10;

  /** All below is guarded by this. */
  private static final List<HeapAccount> WAITING = new ArrayList<>();

  /** What the finished searches of each request hold for its response. */
  private static final Map<Requester, Long> KEPT = new HashMap<>();

  private static long taken;

  /** There is no room for a claim at present. */
  public static final class NoRoom extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoRoom() {
      super("other searches have left no memory for it", null, false, false);
    }
  }

  private final Requester requester;
  private long working;
  private long kept;
  private volatile long granted;
  private long wanted;
  private Runnable restart = () -> {};

  HeapAccount(Requester requester) {
    this.requester = requester;
  }

  /** For work in the background, which cannot start again. It waits for room instead. */
  public static void patiently(Deadline deadline, Runnable work) {
    HeapAccount account = new HeapAccount(Requester.GATEWAY);
    try {
      Heap.charging(
          new Heap.Account() {
            @Override
            public void work(long bytes) {
              try {
                account.work(bytes);
              } catch (NoRoom e) {
                CompletableFuture<Boolean> room = new CompletableFuture<>();
                account.whenThereIsRoom(() -> room.complete(true));
                if (!room.completeOnTimeout(
                        false, deadline.remaining().toNanos(), TimeUnit.NANOSECONDS)
                    .join()) {
                  throw e;
                }
              }
            }

            @Override
            public void keep(long bytes) {}
          },
          () -> {
            work.run();
            return true;
          });
    } finally {
      account.close();
    }
  }

  @Override
  public void work(long bytes) {
    working = Math.max(working, bytes);
    cover();
  }

  @Override
  public void keep(long bytes) {
    kept += bytes;
    cover();
  }

  private void cover() {
    long needed = Math.min(Heap.LARGEST_CLAIM, working + kept);
    if (needed > PETTY && needed > granted) {
      synchronized (WAITING) {
        if (!take(Math.min(Heap.LARGEST_CLAIM, needed + PETTY))) {
          // It has not come to its end, so it is likely to need more.
          wanted = Math.min(Heap.LARGEST_CLAIM, 2 * needed);
          throw new NoRoom();
        }
      }
    }
  }

  /** A request does not wait for what it holds itself. */
  private boolean take(long total) {
    long others = taken - granted - KEPT.getOrDefault(requester, 0L);
    if (others > 0 && taken - granted + total > Heap.BUDGET) {
      return false;
    }
    taken += total - granted;
    granted = total;
    return true;
  }

  /** Whether its last attempt has ended for lack of room. */
  boolean isShort() {
    return wanted > granted;
  }

  /** Gives back all that it holds, and has something done once it holds what it lacked. */
  void whenThereIsRoom(Runnable action) {
    working = 0;
    kept = 0;
    restart = action;
    long held;
    synchronized (WAITING) {
      held = granted;
      granted = 0;
      WAITING.add(this);
    }
    giveBack(held);
  }

  /** Tells whether it was waiting for room. */
  boolean stopWaiting() {
    synchronized (WAITING) {
      return WAITING.remove(this);
    }
  }

  /** Gives back what it needed for its work, and the rest when the response is written. */
  @SuppressWarnings("FutureReturnValueIgnored") // Giving back cannot fail.
  void close() {
    if (wanted == 0 && granted == 0) {
      return;
    }
    long held;
    long rest;
    synchronized (WAITING) {
      WAITING.remove(this);
      held = granted;
      granted = 0;
      rest = requester.end().isPresent() ? Math.min(kept, held) : 0;
      if (rest > 0) {
        KEPT.merge(requester, rest, Long::sum);
      }
    }
    giveBack(held - rest);
    requester.end().ifPresent(end -> end.whenComplete((done, failure) -> forget(requester)));
  }

  private static void forget(Requester request) {
    long bytes;
    synchronized (WAITING) {
      bytes = requireNonNullElse(KEPT.remove(request), 0L);
    }
    giveBack(bytes);
  }

  private static void giveBack(long bytes) {
    List<HeapAccount> served = new ArrayList<>();
    synchronized (WAITING) {
      taken -= bytes;
      for (HeapAccount account : WAITING) {
        if (account.take(account.wanted)) {
          served.add(account);
        }
      }
      WAITING.removeAll(served);
    }
    served.forEach(account -> account.restart.run());
  }
}
