package org.fcsgateway.adapters.documents.passages;

import java.io.IOException;

/** Reads one format as a stream. */
public interface FormatReader {
  /** Throws where it cannot go on. What it has given until then stays. */
  void read(ReadingJob job) throws IOException;
}
