package org.fcsgateway.benchmark;

import java.util.Arrays;
import java.util.Collections;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;

/** The two ways of measuring: many connections at once, and one request at a time. */
final class Load {
  /** One piece of work that checks its own answer. The number differs each time. */
  interface Task {
    void run(int number) throws Exception;
  }

  /** The same, over a connection. */
  interface Request {
    void send(Wire wire, int number) throws Exception;
  }

  private static final AtomicInteger NUMBERS = new AtomicInteger();

  private Load() {}

  /** Requests a second. Any wrong answer ends the benchmark. */
  static double throughput(Server server, int connections, int seconds, Request request)
      throws Exception {
    ExecutorService threads = Executors.newFixedThreadPool(connections);
    long start = System.nanoTime();
    Callable<Long> client =
        () -> {
          try (Wire wire = new Wire(server.port())) {
            long done = 0;
            for (; System.nanoTime() - start < seconds * 1e9; done++) {
              request.send(wire, NUMBERS.getAndIncrement());
            }
            return done;
          }
        };
    try {
      long done = 0;
      for (Future<Long> count : threads.invokeAll(Collections.nCopies(connections, client))) {
        done += count.get();
      }
      return done * 1e9 / (System.nanoTime() - start);
    } finally {
      threads.shutdownNow();
    }
  }

  /** The milliseconds of each task. They take turns, so that a slow moment strikes all alike. */
  static Rounds time(int warmUps, int rounds, Task... tasks) throws Exception {
    double[][] times = new double[tasks.length][rounds];
    for (int round = -warmUps; round < rounds; round++) {
      for (int i = 0; i < tasks.length; i++) {
        long start = System.nanoTime();
        tasks[i].run(round + warmUps);
        times[i][Math.max(0, round)] = (System.nanoTime() - start) / 1e6;
      }
    }
    return new Rounds(times);
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
