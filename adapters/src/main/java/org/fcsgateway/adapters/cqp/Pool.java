package org.fcsgateway.adapters.cqp;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Predicate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;

/**
 * A backend's processes. They start when they are needed, and one that fails in any way is
 * replaced.
 */
final class Pool implements AutoCloseable {
  /** The command names no program that can be run. */
  static final class NoProgram extends RuntimeException {
    private static final long serialVersionUID = 1;

    NoProgram(IOException cause) {
      super(cause.getMessage(), cause);
    }
  }

  private final ProcessBuilder command;
  private final int size;
  private final long limit;
  private final Set<Session> all = new HashSet<>();
  private final Deque<Session> idle = new ArrayDeque<>();
  private boolean closed;

  Pool(ProcessBuilder command, int size, long limit) {
    this.command = command;
    this.size = size;
    this.limit = limit;
  }

  synchronized boolean isBusy() {
    return idle.isEmpty() && all.size() == size;
  }

  /** Another pool, of one process. */
  Pool spare() {
    return new Pool(command, 1, limit);
  }

  /** Does some work with a process: a preferred one, if such a one is free. */
  <T> T with(Predicate<Session> preferred, Deadline deadline, Function<Session, T> work) {
    Session session = borrow(preferred, deadline);
    boolean sound = false;
    try {
      session.begin(deadline);
      T result = work.apply(session);
      sound = !deadline.isOver();
      return result;
    } finally {
      giveBack(session, sound);
    }
  }

  private synchronized Session borrow(Predicate<Session> preferred, Deadline deadline) {
    try {
      while (!closed && !deadline.isOver()) {
        for (Session spent : idle.stream().filter(session -> !session.isUsable()).toList()) {
          idle.remove(spent);
          giveBack(spent, false);
        }
        if (!idle.isEmpty()) {
          Session session = idle.stream().filter(preferred).findFirst().orElse(idle.getFirst());
          idle.remove(session);
          return session;
        }
        if (all.size() < size) {
          Session session = new Session(new Child(command, limit));
          all.add(session);
          return session;
        }
        TimeUnit.NANOSECONDS.timedWait(this, deadline.remaining().toNanos());
      }
      throw new BackendFailure("no cqp process became free");
    } catch (IOException e) {
      throw new NoProgram(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BackendFailure("the search was interrupted", e);
    }
  }

  private synchronized void giveBack(Session session, boolean sound) {
    if (sound && !closed) {
      idle.addFirst(session);
    } else {
      all.remove(session);
      session.end();
    }
    notifyAll();
  }

  @Override
  public synchronized void close() {
    closed = true;
    all.forEach(Session::end);
    notifyAll();
  }
}
