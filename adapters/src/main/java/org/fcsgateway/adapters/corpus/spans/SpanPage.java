package org.fcsgateway.adapters.corpus.spans;

import java.util.List;
import java.util.Map;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Tokens;

/** An engine's answer to a {@link PageRequest}. It may have fewer lines than were asked for. */
public record SpanPage(
    List<Line> lines, Count total, boolean hasMore, List<Diagnostic> diagnostics) {
  /**
   * One span with its context.
   *
   * @param tokens none if the span turns out to lie outside the scope
   * @param match the span's own tokens
   */
  public record Line(Tokens tokens, Span match, Map<String, List<String>> fields) {}
}
