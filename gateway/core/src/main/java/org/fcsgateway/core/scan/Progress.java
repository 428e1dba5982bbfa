package org.fcsgateway.core.scan;

import java.util.NavigableMap;
import java.util.UUID;
import org.fcsgateway.core.backend.Count;
import org.jspecify.annotations.Nullable;

/**
 * What an exact scan has learnt of a search, so that a later page neither counts again nor starts
 * from the first candidate.
 *
 * @param bookmarks by the number of hits before them
 */
public record Progress(Count count, NavigableMap<Long, Bookmark> bookmarks) {
  /** A place between two candidates. */
  public record Bookmark(long offset, @Nullable Object cursor) {}

  /** Whether a cursor is cheap to keep. */
  static boolean isSmall(@Nullable Object cursor) {
    return cursor == null
        || cursor instanceof Number
        || cursor instanceof UUID
        || (cursor instanceof String text && text.length() <= 200);
  }
}
