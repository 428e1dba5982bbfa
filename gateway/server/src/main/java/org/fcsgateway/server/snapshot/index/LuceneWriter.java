package org.fcsgateway.server.snapshot.index;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.apache.lucene.index.IndexWriter;
import org.apache.lucene.index.IndexWriterConfig;
import org.apache.lucene.index.LogByteSizeMergePolicy;
import org.apache.lucene.index.SerialMergeScheduler;
import org.apache.lucene.store.Directory;
import org.apache.lucene.store.FSDirectory;
import org.apache.lucene.util.IOUtils;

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

  /** Drops all that was not committed. */
  @Override
  public void close() throws IOException {
    shareMemory(() -> OPEN.remove(writer));
    IOUtils.close(writer, directory);
  }
}
