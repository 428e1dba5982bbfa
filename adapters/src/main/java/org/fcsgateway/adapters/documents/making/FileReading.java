package org.fcsgateway.adapters.documents.making;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.apache.commons.io.function.IORunnable;
import org.fcsgateway.adapters.documents.input.FileTree;
import org.fcsgateway.adapters.documents.input.InputFile;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.ReadOptions;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.adapters.documents.tables.MetadataTable;
import org.fcsgateway.core.backend.Candidate;

/** Reads files into records. Whatever is wrong with one ends up in its note. */
public record FileReading(
    ReadOptions options,
    RecordRules rules,
    FileTree tree,
    Cache<String, Optional<Object>> companions) {
  /** Whoever takes the records throws this to have no more. */
  public static final class Enough extends RuntimeException {
    private static final long serialVersionUID = 1;

    public Enough() {
      super(null, null, false, false);
    }
  }

  /** What the taker of the records has thrown is no fault of the file. */
  private static final class TakerFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final RuntimeException thrown;

    TakerFailure(RuntimeException thrown) {
      super(null, null, false, false);
      this.thrown = thrown;
    }
  }

  public FileReading(ReadOptions options, RecordRules rules, FileTree tree) {
    this(
        options,
        rules,
        tree,
        Caffeine.newBuilder().softValues().maximumSize(8).executor(Runnable::run).build());
  }

  /** Gives each record with the note as it is by then. */
  public FileNote read(
      InputFile file,
      FormatReader reader,
      Optional<String> companion,
      List<MetadataTable> tables,
      BiConsumer<Candidate, FileNote> taker) {
    FileNote note = new FileNote();
    note.name = file.name();
    RecordMaker maker = new RecordMaker(rules, tables, note, record -> pass(record, note, taker));
    try {
      attempt(
          note,
          () -> reader.read(new ReadingJob(file, options, tree, companion, companions, maker)));
      attempt(note, maker::finish);
    } catch (TakerFailure e) {
      if (!(e.thrown instanceof Enough)) {
        throw e.thrown;
      }
    }
    return note;
  }

  private static void pass(Candidate record, FileNote note, BiConsumer<Candidate, FileNote> taker) {
    try {
      taker.accept(record, note);
    } catch (RuntimeException e) {
      throw new TakerFailure(e);
    }
  }

  /** The libraries also throw unchecked exceptions at a damaged file. */
  private static void attempt(FileNote note, IORunnable work) {
    try {
      work.run();
    } catch (TakerFailure e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      note.mayRecover |= !(e instanceof Unreadable);
      note.fault(e);
    }
  }
}
