package org.fcsgateway.adapters.http.client;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.apache.camel.Exchange;
import org.apache.camel.support.SynchronizationAdapter;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.diagnostic.BackendFailure;

/**
 * Keeps large answers from filling the heap together. They arrive in a file, where a slow service
 * holds up no other, and then take turns in memory.
 */
final class AnswerMemory {
  /** Decoding and parsing an answer takes several times its size. */
  static final int BYTES = (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 16);

  private static final int SMALL = 256 << 10;
  private static final Semaphore FREE = new Semaphore(BYTES, true);

  /** A search that has had its turn goes on, since it would otherwise wait for itself. */
  private static final Set<Deadline> HOLDERS = ConcurrentHashMap.newKeySet();

  private AnswerMemory() {}

  /** Reads a whole answer, whose room stays taken until its exchange is over. */
  static byte[] read(InputStream content, long mostBytes, Optional<Exchange> exchange)
      throws IOException {
    long limit = Math.min(mostBytes, BYTES);
    byte[] start = content.readNBytes((int) Math.min(SMALL, limit + 1));
    if (start.length < SMALL && start.length <= limit) {
      return start;
    }
    try (FileChannel file =
        FileChannel.open(
            Files.createTempFile("fcs-gateway", ".answer"),
            StandardOpenOption.READ,
            StandardOpenOption.WRITE,
            StandardOpenOption.DELETE_ON_CLOSE)) {
      OutputStream out = Channels.newOutputStream(file);
      for (int length = start.length; length >= 0; length = content.read(start)) {
        out.write(start, 0, length);
        if (file.position() > limit) {
          throw tooLarge(mostBytes);
        }
      }
      int size = (int) file.position();
      exchange.ifPresent(holder -> take(size, holder));
      return Channels.newInputStream(file.position(0)).readNBytes(size);
    }
  }

  static IOException tooLarge(long mostBytes) {
    return new IOException(
        mostBytes <= BYTES
            ? "its answer is larger than max-answer, " + mostBytes + " bytes"
            : "its answer is larger than a sixteenth of the heap, "
                + BYTES
                + " bytes. Raise -Xmx in JAVA_OPTS, or lower page-size");
  }

  private static void take(int size, Exchange exchange) {
    Fetch fetch = exchange.getProperty(Fetch.PROPERTY, Fetch.class);
    if (fetch == null || HOLDERS.contains(fetch.deadline())) {
      return;
    }
    try {
      if (!FREE.tryAcquire(size, fetch.deadline().remaining().toNanos(), TimeUnit.NANOSECONDS)) {
        throw new BackendFailure("other large answers left no room for its own in time");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BackendFailure("the search was interrupted", e);
    }
    HOLDERS.add(fetch.deadline());
    exchange
        .getExchangeExtension()
        .addOnCompletion(
            new SynchronizationAdapter() {
              @Override
              public void onDone(Exchange done) {
                HOLDERS.remove(fetch.deadline());
                FREE.release(size);
              }
            });
  }
}
