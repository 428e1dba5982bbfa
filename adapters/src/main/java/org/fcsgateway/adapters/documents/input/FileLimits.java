package org.fcsgateway.adapters.documents.input;

import java.util.Locale;

/** The limits on what is read. The manual states them. */
public final class FileLimits {
  /** The characters of a line, a row, or a stretch of text that cannot be cut. */
  public static final int UNIT = 8_000_000;

  /** The bytes of a file that has to be read whole, after unpacking. */
  public static final int WHOLE_FILE = 64 << 20;

  /** How deep archives and includes may be nested. A compressed tar file counts twice. */
  public static final int NESTING = 6;

  /** How deep XML and JSON may be nested. */
  public static final int DEPTH = 250;

  private static final long ALWAYS_UNPACKED = 256L << 20;

  /** Annotated XML shrinks to a thirtieth. */
  private static final int RATIO = 200;

  private FileLimits() {}

  /** To how many bytes a file of some size may unpack, unless the settings say. */
  static long unpacked(long size) {
    return Math.max(ALWAYS_UNPACKED, RATIO * size);
  }

  public static Unreadable unitTooLong(long line) {
    return new Unreadable(
        line,
        String.format(
            Locale.ROOT, "has a stretch of more than %,d characters that cannot be cut", UNIT));
  }

  public static Unreadable fileTooLarge() {
    return new Unreadable(
        0, "has more than " + (WHOLE_FILE >> 20) + " MB, which is the limit for its kind");
  }
}
