package org.fcsgateway.core.backend;

import java.util.List;
import java.util.Map;

/**
 * One look at a backend that is nothing but a listing, and whose records lie in parts that change
 * apart from each other, as files do. It is only ever searched in its snapshot, and a renewal reads
 * only the parts that have changed.
 */
public interface Stock {
  /**
   * One part. As the cursor of a fetch of all records, it asks for its own ones, in one batch that
   * is read by {@link Iterable#forEach}.
   */
  interface Part {
    String name();

    /** Differs whenever the part would be read otherwise. Asked again after it was read. */
    String stamp();

    /** In bytes, roughly. */
    long size();

    /** What reading it has shown, for the {@link #account}. Asked after it was read. */
    String note();
  }

  /**
   * What was read, and what was not.
   *
   * @param lines for the administrator
   * @param warnings those that ask for something to be done, each with the remedy
   * @param unread how many files have text that could not be read
   * @param lacking the fields of layers, each with how many files have text without it
   */
  record Account(
      List<String> lines, List<String> warnings, long unread, Map<String, Long> lacking) {}

  /** In the order of their records. */
  List<Part> parts();

  /** Takes the note of each part, whenever that was read. */
  Account account(List<String> notes);
}
