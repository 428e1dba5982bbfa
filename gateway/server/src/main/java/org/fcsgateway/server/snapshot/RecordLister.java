package org.fcsgateway.server.snapshot;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.function.Function;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.scan.Heap;
import org.fcsgateway.core.scan.Scan;
import org.fcsgateway.core.tokens.TokenPattern;
import org.jspecify.annotations.Nullable;

/** Reads all candidates of a query through a backend's route, or throws. */
public final class RecordLister {
  /** The query whose candidates are all tokenised sentences. */
  public static final Query EACH_SENTENCE = new Query.Advanced(new TokenPattern.Token(null), "[]");

  private static final int FIRST_BATCH = 1000;
  private static final int LARGEST_BATCH = 50_000;

  /** Takes one record. */
  public interface Sink {
    void accept(Candidate record) throws IOException;
  }

  private final Scan.Route route;
  private final Duration patience;
  private final Search search;
  private final Deadline life;
  private final Sink sink;
  private long offset;
  private @Nullable Object cursor;
  private int size = FIRST_BATCH;
  private boolean more = true;
  private OptionalLong total = OptionalLong.empty();

  /** Each batch may take as long as the patience lasts, and all of them as long as the life. */
  public RecordLister(
      Scan.Route route, Search search, Duration patience, Deadline life, Sink sink) {
    this.route = route;
    this.search = search;
    this.patience = patience;
    this.life = life;
    this.sink = sink;
  }

  RecordLister(SnapshotSource source, Query query, Deadline life, Sink sink) {
    this(source.route(), new Search(query, source.scope()), source.patience(), life, sink);
  }

  /** Reading a batch may take longer than a search, since no one is waiting for it. */
  public static Duration patienceOf(BackendSettings settings) {
    return Collections.max(
        List.of(Duration.ofSeconds(30), settings.section().get(BackendSettings.TIMEOUT)));
  }

  /** Does some work that ends after a while, or with the life of its keeper. */
  @SuppressWarnings("try") // The watch only has to last as long as the work.
  public static <T> T within(Duration patience, Deadline life, Function<Deadline, T> work) {
    Deadline deadline = Deadline.expiringIn(patience);
    try (Deadline.Watch unused = life.watch(deadline::expire)) {
      return work.apply(deadline);
    }
  }

  public void run() {
    run("", OptionalLong.empty(), (what, done, all) -> {});
  }

  /** Gives the number of records. */
  long run(String what, OptionalLong expected, BuildProgress progress) {
    while (more) {
      long before = offset;
      Object from = cursor;
      within(patience, life, this::fetch);
      if (more && offset == before && Objects.deepEquals(from, cursor)) {
        throw new BackendFailure(
            "it announces more than " + offset + " records, but sends no more");
      }
      progress.reached(what, offset, total.isPresent() ? total : expected);
    }
    if (offset < total.orElse(0)) {
      throw new BackendFailure("it counts " + total.orElseThrow() + " records, but sent " + offset);
    }
    return offset;
  }

  private boolean fetch(Deadline deadline) {
    route.fetch(new Fetch(search, offset, size, cursor, deadline), batch -> read(batch, deadline));
    return more;
  }

  private void read(Batch batch, Deadline deadline) {
    batch.diagnostics().stream().findFirst().ifPresent(RecordLister::fail);
    // Records may come and go meanwhile, but those of the smallest count were there throughout.
    batch
        .total()
        .filter(Count::isExact)
        .ifPresent(
            count ->
                total = OptionalLong.of(Math.min(count.value(), total.orElse(Long.MAX_VALUE))));
    long start = offset;
    long enough = System.nanoTime() + patience.toNanos() / 3;
    for (Candidate record : batch.candidates()) {
      deadline.check();
      record.fields().surrogate().ifPresent(RecordLister::fail);
      try {
        if (!record.isWithheld()) {
          Heap.claimForText(record.text().length());
          sink.accept(record);
        }
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      cursor = record.cursor();
      offset++;
      if (System.nanoTime() - enough > 0) {
        size = (int) Math.max(1, (offset - start) / 2);
        return;
      }
    }
    size = offset - start == size ? Math.min(LARGEST_BATCH, 2 * size) : size;
    more = batch.hasMore();
    cursor = batch.cursorAtEnd().orElse(cursor);
  }

  private static void fail(Diagnostic diagnostic) {
    throw new BackendFailure(diagnostic.message());
  }
}
