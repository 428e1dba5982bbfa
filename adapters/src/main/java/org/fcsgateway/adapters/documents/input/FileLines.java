package org.fcsgateway.adapters.documents.input;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;

/** The lines of a text, each of a limited length. */
public final class FileLines {
  private final Reader text;
  private final char[] buffer = new char[1 << 15];
  private int start;
  private int end;
  private long number;

  /** Takes a text whose lines end in line feeds. */
  public FileLines(Reader text) {
    this.text = text;
  }

  /** Null at the end. Files that were joined may have a byte-order mark on any line. */
  public @Nullable String next() throws IOException {
    String line = raw();
    number += line == null ? 0 : 1;
    return line != null && line.startsWith("\uFEFF") ? line.substring(1) : line;
  }

  private @Nullable String raw() throws IOException {
    StringBuilder earlier = null;
    while (true) {
      for (int at = start; at < end; at++) {
        if (buffer[at] == '\n') {
          String last = new String(buffer, start, at - start);
          start = at + 1;
          return earlier == null ? last : earlier.append(last).toString();
        }
      }
      earlier =
          (earlier == null ? new StringBuilder() : earlier).append(buffer, start, end - start);
      if (earlier.length() > FileLimits.UNIT) {
        throw FileLimits.unitTooLong(number + 1);
      }
      start = 0;
      end = Math.max(0, text.read(buffer));
      if (end == 0) {
        return earlier.isEmpty() ? null : earlier.toString();
      }
    }
  }

  /** That of the last line, from 1. */
  public long number() {
    return number;
  }
}
