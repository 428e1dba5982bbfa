package org.fcsgateway.server.snapshot;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.apache.lucene.util.IOUtils;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.Stock;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.server.snapshot.index.UnitWriter;
import org.fcsgateway.server.snapshot.index.ValueRanks;

/**
 * Writes one volume: it reads the parts that have changed, and copies the others from the old
 * snapshot.
 */
final class VolumeWriter implements Closeable {
  private final SnapshotSource source;
  private final UnitWriter text;
  private final UnitWriter tokens;
  private final List<Manifest.Entry> entries = new ArrayList<>();

  VolumeWriter(SnapshotSource source, Path folder) throws IOException {
    this.source = source;
    ValueRanks ranks = ValueRanks.none(source.values());
    text =
        new UnitWriter(folder.resolve(Snapshot.TEXT), source.layout(false), source.values(), ranks);
    tokens =
        new UnitWriter(
            folder.resolve(Snapshot.TOKENS), source.layout(true), source.values(), ranks);
  }

  /** Reads a part through the backend's route, and tells each record's number of units. */
  void read(Stock.Part part, Deadline deadline, IntConsumer progress) {
    int firstText = text.size();
    int firstTokens = tokens.size();
    Search all = new Search(new Query.AllRecords(), List.of());
    source
        .route()
        .fetch(
            new Fetch(all, 0, Integer.MAX_VALUE, part, deadline),
            batch ->
                batch
                    .candidates()
                    .forEach(
                        record -> {
                          deadline.check();
                          progress.accept(add(record));
                        }));
    entries.add(
        new Manifest.Entry(
            part.name(),
            part.stamp(),
            part.note(),
            new Span(firstText, text.size()),
            new Span(firstTokens, tokens.size())));
  }

  private int add(Candidate record) {
    try {
      return SnapshotBuilder.add(
          record, source.rules(), text, source.layers().all().isEmpty() ? null : tokens);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Takes parts that stand side by side in an old volume. */
  void copy(Path volume, List<Manifest.Entry> run) throws IOException {
    Manifest.Entry first = run.get(0);
    Manifest.Entry last = run.get(run.size() - 1);
    int textShift = text.size() - first.text().start();
    int tokenShift = tokens.size() - first.tokens().start();
    text.copy(volume.resolve(Snapshot.TEXT), new Span(first.text().start(), last.text().end()));
    tokens.copy(
        volume.resolve(Snapshot.TOKENS), new Span(first.tokens().start(), last.tokens().end()));
    for (Manifest.Entry old : run) {
      entries.add(
          new Manifest.Entry(
              old.name(),
              old.stamp(),
              old.note(),
              moved(old.text(), textShift),
              moved(old.tokens(), tokenShift)));
    }
  }

  private static Span moved(Span units, int shift) {
    return new Span(units.start() + shift, units.end() + shift);
  }

  /** Makes the volume whole, and gives its parts. */
  List<Manifest.Entry> commit() throws IOException {
    text.commit(Map.of());
    tokens.commit(Map.of());
    return entries;
  }

  @Override
  public void close() throws IOException {
    IOUtils.close(text, tokens);
  }
}
