package org.fcsgateway.server.search;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.Diagnostic;

/**
 * The merged answer to an inquiry.
 *
 * @param hasMore whether it has records, and there is a hit after the last
 * @param isWhole whether each backend answered
 * @param facets for each index, its commonest values with their counts
 * @param snapshot the date of the oldest snapshot that has answered
 * @param shares what each backend that took the query was asked, and has found
 */
public record Page(
    List<Entry> records,
    Count count,
    boolean hasMore,
    boolean isWhole,
    Map<String, Map<String, Long>> facets,
    List<Diagnostic> diagnostics,
    Optional<Instant> snapshot,
    List<Share> shares) {
  /** The hits in some resources of one backend, together. */
  public record Share(List<Resource> resources, Count count) {}

  /** Whether nothing went wrong, so that the page may be given again. */
  public boolean isFlawless() {
    return isWhole
        && diagnostics.isEmpty()
        && records.stream().allMatch(Rendered.class::isInstance);
  }

  /** What stands at one position. */
  public sealed interface Entry {}

  /**
   * A serialised {@code fcs:Resource}.
   *
   * @param sentence its place in its record, unless it is from a corpus of tokens
   * @param owner the PID of the narrowest resource that it is known to belong to
   */
  public record Rendered(String xml, OptionalInt sentence, Optional<String> owner)
      implements Entry {}

  /** A hit that cannot be shown. It keeps its position, so that the others keep theirs. */
  public record Surrogate(Diagnostic diagnostic) implements Entry {}
}
