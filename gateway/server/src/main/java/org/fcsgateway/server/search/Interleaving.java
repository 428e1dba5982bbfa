package org.fcsgateway.server.search;

import java.util.ArrayList;
import java.util.List;
import org.fcsgateway.core.scan.Window;

/** Where the hits of several backends stand when they are taken in turn. */
final class Interleaving {
  /** The length of a list whose end is not known. */
  static final long ENDLESS = Long.MAX_VALUE;

  /** The hit at an index, from 0, of one backend's list. */
  record Slot(int backend, long index) {}

  private Interleaving() {}

  /** The slots of a window of the merged list, given each backend's number of hits. */
  static List<Slot> slots(long[] lengths, Window window) {
    // Find the last round that starts at or before the window, then deal from there.
    long round = 0;
    for (long step = Long.highestOneBit(window.start()); step > 0; step /= 2) {
      if (before(lengths, round + step) <= window.start()) {
        round += step;
      }
    }
    List<Slot> slots = new ArrayList<>();
    long longest = 0;
    for (long length : lengths) {
      longest = Math.max(longest, length);
    }
    for (long position = before(lengths, round);
        round < longest && position < window.end();
        round++) {
      for (int backend = 0; backend < lengths.length; backend++) {
        if (round < lengths[backend] && window.contains(position++)) {
          slots.add(new Slot(backend, round));
        }
      }
    }
    return slots;
  }

  private static long before(long[] lengths, long round) {
    long hits = 0;
    for (long length : lengths) {
      hits += Math.min(length, round);
    }
    return hits;
  }
}
