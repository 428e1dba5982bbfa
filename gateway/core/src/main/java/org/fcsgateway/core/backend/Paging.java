package org.fcsgateway.core.backend;

import java.util.List;
import java.util.OptionalInt;

/**
 * How a plain search API is paged. The gateway then asks the route only for stretches that the
 * service can give, works out whether there is more, and fills in what a page lacks.
 */
public interface Paging {
  /** How a service is told where to start. */
  enum Way {
    /** Each fetch may have any offset. */
    BY_OFFSET,
    /** Each fetch has an offset that is a multiple of its size. */
    BY_NUMBER,
    /** Each fetch but the first has the {@link Batch#cursorAtEnd} of the one before. */
    BY_CURSOR,
    /** It only ever gives its first records. */
    NONE
  }

  Way way(Search search, Deadline deadline);

  /** The size of each page, if the configuration fixes it. */
  OptionalInt pageSize();

  /**
   * The scopes that one call each can ask for, and that make up this one. With several, a record is
   * known again by its text, its link and its field {@code id}.
   */
  default List<List<Filter>> parts(List<Filter> scope) {
    return List.of(scope);
  }

  /**
   * A candidate with what its page did not have, such as its whole text. Only those are completed
   * that the matcher is about to read, or with {@code match: backend} those that are shown.
   */
  default Candidate completed(Candidate candidate, Search search, Deadline deadline) {
    return candidate;
  }
}
