package org.fcsgateway.server.snapshot.index;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.index.CodecReader;
import org.apache.lucene.index.DirectoryReader;
import org.apache.lucene.index.FilterCodecReader;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LeafReaderContext;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.Bits;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.IOUtils;
import org.fcsgateway.core.text.Span;
import org.jspecify.annotations.Nullable;

/** An index that is being written, in which documents keep the order that they were added in. */
final class LuceneWriter implements Closeable {
  /** Builds that run at the same time share this much of the heap. */
  private static final double MEGABYTES =
      Math.min(256, Runtime.getRuntime().maxMemory() / 5.0 / (1 << 20));

  private static final Set<IndexWriter> OPEN = new HashSet<>();

  private final Directory directory;
  final IndexWriter writer;

  LuceneWriter(Path folder) throws IOException {
    directory = FSDirectory.open(folder);
    // This policy merges neighbours only, and this scheduler hands a merge's failure to the caller.
    LogByteSizeMergePolicy merges = new LogByteSizeMergePolicy();
    merges.setNoCFSRatio(0);
    writer =
        new IndexWriter(
            directory,
            new IndexWriterConfig()
                .setMergePolicy(merges)
                .setMergeScheduler(new SerialMergeScheduler())
                .setMaxFullFlushMergeWaitMillis(0)
                .setUseCompoundFile(false)
                .setCommitOnClose(false));
    shareMemory(() -> OPEN.add(writer));
  }

  private static synchronized void shareMemory(Runnable change) {
    change.run();
    OPEN.forEach(open -> open.getConfig().setRAMBufferSizeMB(Math.max(1, MEGABYTES / OPEN.size())));
  }

  /** Adds a stretch of another index's documents, without analysing them again. */
  void copy(Path folder, Span documents) throws IOException {
    try (Directory other = FSDirectory.open(folder);
        DirectoryReader reader = DirectoryReader.open(other)) {
      writer.addIndexes(
          reader.leaves().stream()
              .map(segment -> new Stretch(segment, documents))
              .filter(stretch -> stretch.numDocs() > 0)
              .toArray(CodecReader[]::new));
    }
  }

  /** A segment in which all documents outside a stretch count as deleted. */
  private static final class Stretch extends FilterCodecReader {
    private final FixedBitSet kept;

    Stretch(LeafReaderContext segment, Span documents) {
      super((CodecReader) segment.reader());
      int size = segment.reader().maxDoc();
      kept = new FixedBitSet(size);
      int start = Math.max(0, documents.start() - segment.docBase);
      int end = Math.min(size, documents.end() - segment.docBase);
      if (start < end) {
        kept.set(start, end);
      }
    }

    @Override
    public Bits getLiveDocs() {
      return kept;
    }

    @Override
    public int numDocs() {
      return kept.cardinality();
    }

    @Override
    public @Nullable CacheHelper getCoreCacheHelper() {
      return null;
    }

    @Override
    public @Nullable CacheHelper getReaderCacheHelper() {
      return null;
    }
  }

  /** Drops all that was not committed. */
  @Override
  public void close() throws IOException {
    shareMemory(() -> OPEN.remove(writer));
    IOUtils.close(writer, directory);
  }
}
