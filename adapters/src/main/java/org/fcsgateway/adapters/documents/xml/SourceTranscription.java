package org.fcsgateway.adapters.documents.xml;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.PassageSink;

/**
 * Holds back what a TEI document has in {@code sourceDoc}. That is its text only if it has no
 * other, which usually follows.
 */
final class SourceTranscription implements PassageSink {
  private record Passage(Metadata metadata, Content content) {}

  private final PassageSink sink;
  private final List<Passage> held = new ArrayList<>();
  private long size;
  private boolean hasOtherText;

  SourceTranscription(PassageSink sink) {
    this.sink = sink;
  }

  @Override
  public void passage(Metadata metadata, Content content) throws IOException {
    size += content instanceof Content.Markup markup ? markup.stored().length() : 0;
    held.add(new Passage(metadata, content));
    if (size > 2 * FileLimits.UNIT) {
      finish();
    }
  }

  @Override
  public void fault(long line, String cause) {
    sink.fault(line, cause);
  }

  void otherTextCame() {
    if (!hasOtherText && size > 2 * FileLimits.UNIT) {
      sink.doubt(
          "has a sourceDoc that is too large to wait for its text, so both are read. Add \"skip: [sourceDoc]\"");
    }
    hasOtherText = true;
  }

  /** Gives what it holds, unless there is other text. */
  void finish() throws IOException {
    if (hasOtherText && !held.isEmpty()) {
      sink.remark("transcriptions in sourceDoc that are not read, since their document has a text");
    } else {
      for (Passage passage : held) {
        sink.passage(passage.metadata(), passage.content());
      }
    }
    held.clear();
  }
}
