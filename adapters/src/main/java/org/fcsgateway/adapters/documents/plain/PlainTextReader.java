package org.fcsgateway.adapters.documents.plain;

import java.io.IOException;
import java.io.Reader;
import java.util.List;
import org.fcsgateway.adapters.documents.input.FileLimits;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.ReadingJob;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Gaps;
import org.fcsgateway.core.text.Sentences;
import org.fcsgateway.core.text.Span;

/** Reads running text, in stretches that end with a paragraph or else with a sentence. */
public final class PlainTextReader implements FormatReader {
  private static final int STRETCH = 1 << 15;

  @Override
  public void read(ReadingJob job) throws IOException {
    Metadata metadata = new Metadata();
    Reader text = job.text();
    StringBuilder pending = new StringBuilder();
    char[] buffer = new char[STRETCH];
    boolean continues = false;
    int due = STRETCH;
    long line = 1;
    for (int count = text.read(buffer); count >= 0; count = text.read(buffer)) {
      if (pending.append(buffer, 0, count).length() < due) {
        continue;
      }
      String all = Characters.nfc(pending.toString());
      Span gap = lastGap(all);
      if (gap.start() > 0) {
        job.sink().passage(metadata, new Content.Running(all.substring(0, gap.start()), continues));
        continues = !Gaps.partsParagraphs(all, gap.start(), gap.end());
      } else if (all.length() > FileLimits.UNIT) {
        throw FileLimits.unitTooLong(line);
      }
      line += all.chars().limit(gap.end()).filter(c -> c == '\n').count();
      pending.setLength(0);
      due = Math.max(STRETCH, 2 * pending.append(all, gap.end(), all.length()).length());
    }
    if (pending.length() > FileLimits.UNIT) {
      throw FileLimits.unitTooLong(line);
    }
    job.sink().passage(metadata, new Content.Running(pending.toString(), continues));
  }

  /** The last sentence is not whole yet, and what follows may still move the end before it. */
  private static Span lastGap(String text) {
    int paragraph = text.lastIndexOf("\n\n");
    if (paragraph > text.length() / 2) {
      return new Span(paragraph, paragraph + 2);
    }
    List<Span> sentences = Sentences.of(text);
    int next = sentences.size() - 2;
    return next < 1
        ? new Span(0, 0)
        : new Span(sentences.get(next - 1).end(), sentences.get(next).start());
  }
}
