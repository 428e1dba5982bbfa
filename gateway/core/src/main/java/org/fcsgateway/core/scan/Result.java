package org.fcsgateway.core.scan;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.diagnostic.Diagnostic;

/**
 * One backend's hits in a window.
 *
 * @param hits from the window's start; fewer where the result ends or a page would grow too large
 * @param certain how many hits there are for sure; past the window's end unless no further hit can
 *     be had
 */
public record Result(
    Window window,
    List<Hit> hits,
    Count count,
    long certain,
    Map<String, Facet> facets,
    List<Diagnostic> diagnostics) {
  /** Whether no hit can be had past the certain ones, although the count may not be exact. */
  public boolean isEnded() {
    return count.isExact() || certain <= window.end();
  }

  public Result with(Diagnostic diagnostic) {
    return new Result(
        window,
        hits,
        count,
        certain,
        facets,
        Stream.concat(diagnostics.stream(), Stream.of(diagnostic)).toList());
  }
}
