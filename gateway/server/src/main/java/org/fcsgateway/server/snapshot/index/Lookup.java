package org.fcsgateway.server.snapshot.index;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.apache.lucene.util.BytesRef;

/** Which terms of a dictionary are wanted. */
public sealed interface Lookup {
  /** Exactly these. */
  record Listed(List<BytesRef> terms) implements Lookup {}

  /**
   * The words that pass a test, among those that are spelled like one of some, case and marks
   * aside.
   *
   * @param isStart whether the words may go on after that
   */
  record Alike(Collection<String> spellings, boolean isStart, Predicate<String> test)
      implements Lookup {}

  static Lookup of(BytesRef term) {
    return new Listed(List.of(term));
  }

  static Lookup startingLike(String start, Predicate<String> test) {
    return new Alike(List.of(start), true, test);
  }
}
