package org.fcsgateway.server.walk;

import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.Result;
import org.fcsgateway.core.tokens.Layers;

/** One backend's records as they were at one moment: in a snapshot, or in the backend itself. */
interface DataState {
  /** Gives the units with hits. The result's count is exact if it has given all. */
  Result eachMatched(Search search, boolean wantsTokens, Consumer<MatchedUnit> taker);

  /** Gives all units that a search's scope has, or tells that it cannot in time. */
  boolean eachPassage(Search search, boolean ofTokens, Consumer<Passage> taker);

  /** What a search without a page gives, where that is quicker than reading each hit. */
  default Optional<Result> counted(Search search) {
    return Optional.empty();
  }

  /** Says that a part of a search's scope is known to lack a layer. */
  default Optional<Diagnostic> lacking(Layers.Layer layer, Search search) {
    return Optional.empty();
  }

  /** Works out something that no query has a part in, unless that is still known. */
  default <T> T remembered(Object key, Class<T> type, Supplier<T> work) {
    return work.get();
  }

  /** Whether what has been read so far may be of different moments. */
  default boolean hasChanged() {
    return false;
  }

  /** Throws once the time is up, and may wait for others. */
  void giveWay();

  Optional<Instant> snapshot();
}
