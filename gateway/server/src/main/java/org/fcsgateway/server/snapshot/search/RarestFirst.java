package org.fcsgateway.server.snapshot.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Orders the parts of a conjunction, so that the common ones are only looked up in a few units. */
final class RarestFirst {
  /** At most how many units a part finds. */
  interface Frequency<T> {
    long of(T part) throws IOException;
  }

  private RarestFirst() {}

  static <T> List<T> sort(List<T> parts, Frequency<T> frequency) throws IOException {
    List<Map.Entry<T, Long>> measured = new ArrayList<>();
    for (T part : parts) {
      measured.add(Map.entry(part, frequency.of(part)));
    }
    measured.sort(Map.Entry.comparingByValue());
    return measured.stream().map(Map.Entry::getKey).toList();
  }
}
