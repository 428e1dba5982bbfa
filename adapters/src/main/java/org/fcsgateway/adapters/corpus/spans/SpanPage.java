package org.fcsgateway.adapters.corpus.spans;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;

/**
 * An engine's answer to a {@link SpanRequest}. It may have fewer lines than were asked for.
 *
 * @param lines document by document, in the order of their starts
 * @param following where the next page's first span lies, from an engine that gives the shorter of
 *     two spans with the same start first
 */
public record SpanPage(
    List<Line> lines,
    Optional<Extent> following,
    Count total,
    boolean hasMore,
    List<Diagnostic> diagnostics) {
  public SpanPage(List<Line> lines, Count total, boolean hasMore, List<Diagnostic> diagnostics) {
    this(lines, Optional.empty(), total, hasMore, diagnostics);
  }

  /**
   * One span with its context.
   *
   * @param tokens none if the span turns out to lie outside the scope
   * @param match the span's own tokens
   */
  public record Line(Tokens tokens, Span match, Extent extent, Map<String, List<String>> fields) {}
}
