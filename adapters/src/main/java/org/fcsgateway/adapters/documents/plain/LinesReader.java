package org.fcsgateway.adapters.documents.plain;

import java.io.IOException;
import org.fcsgateway.adapters.documents.input.FileLines;
import org.fcsgateway.adapters.documents.passages.Content;
import org.fcsgateway.adapters.documents.passages.FormatReader;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.ReadingJob;

/** Reads a text in which each line is a unit. */
public final class LinesReader implements FormatReader {
  @Override
  public void read(ReadingJob job) throws IOException {
    Metadata metadata = new Metadata();
    FileLines lines = new FileLines(job.text());
    for (String line = lines.next(); line != null; line = lines.next()) {
      job.sink().passage(metadata, new Content.Whole(line));
    }
  }
}
