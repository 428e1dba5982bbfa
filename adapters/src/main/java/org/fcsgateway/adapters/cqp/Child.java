package org.fcsgateway.adapters.cqp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Decoding;

/** One {@code cqp -c} process, used by one search at a time. */
final class Child {
  /** All that some commands printed. */
  record Printed(String out, String err) {}

  private static final String OUT_END = "-::-EOL-::-";

  /**
   * Errors come only on stderr, which over ssh may lag behind stdout. So each exchange ends with an
   * error of its own, the name of a corpus that cannot exist, and lasts until that has come too.
   */
  private static final String ERR_END = "FcsGatewayEnd";

  private final Process process;
  private final long limit;
  private final Pipe out = new Pipe(OUT_END::equals);
  private final Pipe err = new Pipe(line -> line.contains("`" + ERR_END + "'"));
  private long received;

  Child(ProcessBuilder command, long limit) throws IOException {
    this.limit = limit;
    process = command.start();
    out.start(process.getInputStream());
    err.start(process.getErrorStream());
  }

  /** Starts the count towards the size limit afresh. */
  synchronized void resetLimit() {
    received = 0;
  }

  boolean isAlive() {
    return process.isAlive();
  }

  /** Runs commands that each end with a semicolon and a line break. */
  Printed ask(String commands, Charset charset, Deadline deadline) {
    Deadline.Watch watch = deadline.watch(this::kill);
    try (watch) {
      send((commands + ERR_END + ";\n.EOL.;\n").getBytes(charset));
      return await(charset, deadline);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BackendFailure("the search was interrupted", e);
    }
  }

  private void send(byte[] commands) {
    try {
      process.getOutputStream().write(commands);
      process.getOutputStream().flush();
    } catch (IOException e) {
      kill(); // The pipes then end, and its last words tell more than this exception.
    }
  }

  private synchronized Printed await(Charset charset, Deadline deadline)
      throws InterruptedException {
    while (!(out.complete && err.complete)) {
      if (received > limit) {
        throw new BackendFailure("its answer is larger than max-answer (" + limit + " bytes)");
      }
      if (deadline.isOver()) {
        throw new BackendFailure("the time is up");
      }
      if (out.closed || err.closed) {
        if (!err.closed) {
          wait(200);
        }
        String last = err.take(charset).strip();
        throw new BackendFailure(
            "cqp has ended"
                + (last.isEmpty() ? "" : ": " + last.substring(Math.max(0, last.length() - 300))));
      }
      TimeUnit.NANOSECONDS.timedWait(this, deadline.remaining().toNanos());
    }
    // The first line of the error that marks the end came before its second, which was recognised.
    return new Printed(out.take(charset), err.take(charset).replaceFirst("CQP Error:\\s*\\z", ""));
  }

  /** Ends the process and all that it started. */
  void kill() {
    List<ProcessHandle> descendants = process.descendants().toList();
    // Unlike the process's own method, the handle's does not wait for a write that is stuck.
    process.toHandle().destroyForcibly();
    descendants.forEach(ProcessHandle::destroyForcibly);
  }

  /** Collects the lines of one stream up to its mark. Guarded by the child. */
  private final class Pipe {
    private final Predicate<String> isMark;
    private ByteArrayOutputStream text = new ByteArrayOutputStream();
    private ByteArrayOutputStream line = new ByteArrayOutputStream();
    private boolean complete;
    private boolean closed;

    Pipe(Predicate<String> isMark) {
      this.isMark = isMark;
    }

    void start(InputStream stream) {
      Thread thread = new Thread(() -> pump(stream), "cqp-" + process.pid());
      thread.setDaemon(true);
      thread.start();
    }

    private void pump(InputStream stream) {
      byte[] buffer = new byte[1 << 16];
      try (stream) {
        int count = stream.read(buffer);
        while (count >= 0 && add(buffer, count)) {
          count = stream.read(buffer);
        }
      } catch (IOException e) {
        kill();
      } finally {
        synchronized (Child.this) {
          closed = true;
          Child.this.notifyAll();
        }
      }
    }

    private boolean add(byte[] buffer, int count) {
      synchronized (Child.this) {
        received += count;
        if (received > limit) {
          return false;
        }
        int start = 0;
        for (int i = 0; i < count; i++) {
          if (buffer[i] == '\n') {
            line.write(buffer, start, i - start);
            start = i + 1;
            endLine();
          }
        }
        line.write(buffer, start, count - start);
        return true;
      }
    }

    private void endLine() {
      if (line.size() < 200 && isMark.test(line.toString(StandardCharsets.ISO_8859_1))) {
        complete = true;
        Child.this.notifyAll();
      } else {
        text.writeBytes(line.toByteArray());
        text.write('\n');
      }
      line = new ByteArrayOutputStream();
    }

    String take(Charset charset) {
      byte[] bytes = text.toByteArray();
      text = new ByteArrayOutputStream();
      complete = false;
      return charset.equals(UTF_8)
          ? Decoding.lenient(bytes, 0, bytes.length)
          : new String(bytes, charset);
    }
  }
}
