package org.fcsgateway.adapters.cqp;

import static java.util.stream.Collectors.joining;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;

/**
 * The values of one attribute in one corpus. CQP cannot print its lexicon, so they are gathered
 * from the tokens, slice by slice. What was read is kept, so the next scan goes on where time ran
 * out.
 */
final class ValueList {
  /** The most characters of one list, and of all that a backend keeps. */
  static final int MOST_CHARACTERS = 32_000_000;

  /**
   * A part of the corpus.
   *
   * @param rows the query whose matches are cut into slices
   * @param slice how many of them are read at once
   * @param tokens the query, within a slice, for the tokens that count
   */
  record Part(String rows, int slice, String tokens) {}

  /** What is listed. */
  record Source(Corpus corpus, String attribute, List<Part> parts) {}

  private final Source source;
  private final long born = System.nanoTime();
  private final Lock lock = new ReentrantLock();

  /** Each slice's new values as lines, which take far less room than strings of their own. */
  private final List<String> packed = new ArrayList<>();

  private final AtomicLong characters = new AtomicLong();
  private int part;
  private long row;

  ValueList(Source source) {
    this.source = source;
  }

  boolean isOlderThan(Duration age) {
    return System.nanoTime() - born > age.toNanos();
  }

  long characters() {
    return characters.get();
  }

  void forEach(Consumer<String> values, Pool pool, Deadline deadline) {
    for (String lines : complete(pool, deadline)) {
      deadline.check();
      unpack(lines, values);
    }
  }

  private static void unpack(String lines, Consumer<String> values) {
    for (int start = 0, end; start < lines.length(); start = end + 1) {
      end = lines.indexOf('\n', start);
      values.accept(lines.substring(start, end));
    }
  }

  private List<String> complete(Pool pool, Deadline deadline) {
    try {
      if (!lock.tryLock(deadline.remaining().toNanos() * 9 / 10, TimeUnit.NANOSECONDS)) {
        throw unfinished();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BackendFailure("the scan was interrupted", e);
    }
    try {
      if (part < source.parts().size()) {
        readOn(pool, deadline);
      }
      return List.copyOf(packed);
    } finally {
      lock.unlock();
    }
  }

  private void readOn(Pool pool, Deadline deadline) {
    Set<String> seen = new HashSet<>();
    packed.forEach(lines -> unpack(lines, seen::add));
    long slowest = 0;
    while (part < source.parts().size()) {
      if (characters() > MOST_CHARACTERS) {
        throw Code.UNSUPPORTED_OPERATION.refusal(
            "scan", "This index has too many values for a scan.");
      }
      // Running into the timeout would cost a process, and count as a failure of the backend.
      if (deadline.remaining().toNanos() < slowest * 3 / 2) {
        throw unfinished();
      }
      long began = System.nanoTime();
      readSlice(source.parts().get(part), seen, pool, deadline);
      slowest = Math.max(slowest, System.nanoTime() - began);
    }
  }

  private void readSlice(Part current, Set<String> seen, Pool pool, Deadline deadline) {
    long end = Math.min(row + current.slice(), Integer.MAX_VALUE);
    String slice = CqpScript.name(1);
    CqpScript script =
        new CqpScript(
            source.corpus(),
            List.of(
                new CqpScript.Step(slice + " = " + current.rows(), true),
                new CqpScript.Step("cut " + slice + " " + row + " " + (end - 1), false),
                new CqpScript.Step("size " + slice, false),
                new CqpScript.Step(slice, false),
                new CqpScript.Step(CqpScript.RESULT + " = " + current.tokens(), true)),
            2,
            false);
    record Slice(int rows, List<String> values) {}
    Slice read =
        pool.with(
            any -> true,
            deadline,
            session -> {
              Output output = session.group(script, source.attribute(), deadline);
              return new Slice(output.size(), output.groups(output.size()));
            });
    String lines =
        read.values().stream().filter(seen::add).map(value -> value + "\n").collect(joining());
    packed.add(lines);
    characters.addAndGet(lines.length());
    boolean over = read.rows() < current.slice();
    row = over ? 0 : end;
    part += over ? 1 : 0;
  }

  private static Refusal unfinished() {
    return Code.UNAVAILABLE.refusal(
        null, "The values of this index are still being listed. Ask again, and the work goes on.");
  }
}
