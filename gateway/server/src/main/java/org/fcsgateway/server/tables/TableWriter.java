package org.fcsgateway.server.tables;

import java.io.IOException;
import java.util.Map;

/** A table that is being written. It never closes its stream. */
public interface TableWriter {
  /**
   * A cell is a text, a number or a {@link Numeral}, and in JSON also a list or a map. It may be
   * missing.
   */
  void row(Map<String, ?> cells) throws IOException;

  void end() throws IOException;

  /** Ends it so that no reader takes it for whole. */
  void breakOff(String reason) throws IOException;
}
