package org.fcsgateway.adapters.documents.tables;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.fcsgateway.adapters.documents.passages.ReadingJob;

/** Reads one format of tables. */
public interface RowSource {
  /** Takes the rows. */
  interface Taker {
    /** Takes each column that has a name, with its values. Only JSON has several, or none. */
    void row(long line, Map<String, List<String>> cells) throws IOException;

    /** A sheet ends, and the next may have other columns. */
    default void endSheet() throws IOException {}
  }

  void read(ReadingJob job, Taker taker) throws IOException;
}
