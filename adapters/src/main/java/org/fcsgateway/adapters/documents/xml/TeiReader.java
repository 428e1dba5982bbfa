package org.fcsgateway.adapters.documents.xml;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.xml.XmlWriter;
import org.jspecify.annotations.Nullable;

/**
 * Reads TEI P5 and P4: a document, or a corpus of them. A file of a corpus gets its persons from
 * the root.
 */
public final class TeiReader implements FormatReader {

  /** What the headers around a document give it. */
  private record Inherited(TeiPersons persons, List<String> language) {
    static final Inherited NOTHING = new Inherited(TeiPersons.NONE, List.of());
  }

  /** A document or a corpus that is open. */
  private static final class Level {
    private final XmlTag root;
    private final Inherited inherited;
    private final StringBuilder header = new StringBuilder();
    private final TeiTimeline timeline = new TeiTimeline();
    private final Metadata metadata = new Metadata();
    private final SourceTranscription source;
    private @Nullable Inherited own;

    Level(XmlTag root, Inherited inherited, PassageSink sink) {
      source = new SourceTranscription(sink);
      this.root = root;
      this.inherited = inherited;
    }

    String around(String text) {
      XmlWriter out = new XmlWriter();
      root.write(out);
      return out.markup(header.toString()).markup(text).end().take();
    }

    /** Reads the header, once it is needed. */
    Inherited described(PassageSink sink) throws Unreadable {
      if (own == null) {
        TeiHeader read = new TeiHeader(around(""));
        read.describe(
            metadata
                .set(Metadata.LANGUAGE, inherited.language())
                .set(Metadata.ID, root.get("id"))
                .key(root.get("id")));
        metadata.set("document", root.get("id"));
        if (root.kind().startsWith("teicorpus")) {
          read.describe(sink);
        }
        own = new Inherited(inherited.persons().with(read), metadata.get(Metadata.LANGUAGE));
      }
      return own;
    }
  }

  /** Whether an element is the root of a document or corpus, given its name in lower case. */
  public static boolean isRoot(String kind) {
    return kind.equals("tei")
        || kind.equals("tei.2")
        || kind.equals("teicorpus")
        || kind.equals("teicorpus.2");
  }

  @Override
  public void read(ReadingJob job) throws IOException {
    Walk walk =
        new Walk(
            job, job.fromCompanion(Inherited.class, TeiReader::ofRoot).orElse(Inherited.NOTHING));
    try {
      XmlEvents.read(job, walk);
    } catch (Unreadable e) {
      if (walk.text != null) {
        walk.text.emit();
      }
      for (Level level : walk.levels) {
        level.source.finish();
      }
      throw e;
    }
  }

  private static Inherited ofRoot(ReadingJob job) throws IOException {
    Walk walk = new Walk(job, Inherited.NOTHING);
    XmlEvents.read(job, walk);
    return walk.outermost;
  }

  private static final class Walk implements XmlEvents.Handler {
    private final ReadingJob job;
    private final Inherited given;
    private final Deque<Level> levels = new ArrayDeque<>();
    private Inherited outermost;
    private @Nullable XmlCopy header;
    private @Nullable TeiText text;
    private boolean isInSource;

    /** How many elements are open in the one that stands directly in a level, that one too. */
    private int depth;

    Walk(ReadingJob job, Inherited given) {
      this.job = job;
      this.given = given;
      outermost = given;
    }

    @Override
    public void start(XmlTag tag) throws IOException {
      if (depth == 0 && (isRoot(tag.kind()) || levels.isEmpty())) {
        levels.push(
            new Level(
                tag,
                levels.isEmpty() ? given : levels.element().described(job.sink()),
                job.sink()));
        return;
      }
      Level level = levels.element();
      if (text == null && (tag.kind().equals("timeline") || tag.kind().equals("when"))) {
        level.timeline.take(tag);
      }
      if (depth++ == 0 && (tag.kind().equals("teiheader") || tag.kind().equals("standoff"))) {
        header = level.own == null ? new XmlCopy(tag, 2 * FileLimits.UNIT) : null;
        return;
      }
      if (depth == 1 && !tag.kind().matches("facsimile|fsddecl")) {
        isInSource = tag.kind().equals("sourcedoc");
        text =
            new TeiText(
                isInSource ? job.into(level.source) : job,
                level.metadata,
                level.described(job.sink()).persons(),
                level.timeline,
                level::around);
      }
      if (header != null) {
        header.start(tag);
      } else if (text != null) {
        text.start(tag);
      }
    }

    @Override
    public void text(String characters) throws IOException {
      if (header != null) {
        header.text(characters);
      } else if (text != null) {
        text.text(characters);
        if (!isInSource && !characters.isBlank()) {
          levels.element().source.otherTextCame();
        }
      } else if (depth == 0 && !characters.isBlank()) {
        job.sink().passage(levels.element().metadata, new Content.Running(characters, false));
      }
    }

    @Override
    public void end(XmlTag tag) throws IOException {
      if (depth == 0) {
        levels.element().source.finish();
        outermost = levels.pop().described(job.sink());
        return;
      }
      if (header != null) {
        header.end().ifPresent(levels.element().header::append);
      } else if (text != null) {
        text.end(tag);
      }
      if (--depth == 0) {
        header = null;
        text = null;
      }
    }
  }
}
