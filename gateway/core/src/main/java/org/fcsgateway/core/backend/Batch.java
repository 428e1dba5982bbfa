package org.fcsgateway.core.backend;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.diagnostic.Diagnostic;

/** A backend's answer to one {@link Fetch}. The candidates may be a stream: they are read once. */
public interface Batch {
  Iterable<Candidate> candidates();

  /** Whether the search has further candidates. Asked after the last one here was read. */
  boolean hasMore();

  /**
   * The cursor to go on from, if the backend has looked further than its last candidate. Asked
   * after that was read. It lets a batch be empty although the search has more.
   */
  default Optional<Object> cursorAtEnd() {
    return Optional.empty();
  }

  /** How many candidates the whole search has, if the backend says so. */
  default Optional<Count> total() {
    return Optional.empty();
  }

  /** What the client should know beside the hits. */
  default List<Diagnostic> diagnostics() {
    return List.of();
  }

  /** The whole search's facets by field, from a backend that counts them itself. */
  default Map<String, Facet> facets() {
    return Map.of();
  }

  /** A batch that was read whole. */
  record Listed(
      List<Candidate> candidates,
      boolean hasMore,
      Optional<Count> total,
      List<Diagnostic> diagnostics,
      Map<String, Facet> facets)
      implements Batch {
    public Listed(
        List<Candidate> candidates,
        boolean hasMore,
        Optional<Count> total,
        List<Diagnostic> diagnostics) {
      this(candidates, hasMore, total, diagnostics, Map.of());
    }

    /** The answer of a backend that counts exactly. */
    public static Listed of(Fetch fetch, List<Candidate> candidates, long total) {
      return new Listed(
          candidates,
          fetch.offset() + candidates.size() < total,
          Optional.of(Count.exact(total)),
          List.of());
    }
  }
}
