package org.fcsgateway.adapters.corpus.spans;

import java.util.List;
import java.util.Optional;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.diagnostic.Diagnostic;

/**
 * The native queries of one search. Its candidates are the spans of each part in turn.
 *
 * @param warnings about hits that it cannot find
 */
record SpanPlan(List<Part> parts, List<Diagnostic> warnings) {
  /**
   * The candidates in one corpus that are sentences, or those that lie in none.
   *
   * @param context 0 for sentences
   * @param wide a query with a span for each hit, and perhaps more
   * @param narrow a query with a span for hits alone
   * @param nested a query that finds something if one of the spans is a sentence within another
   * @param isExact whether the engine has the gateway's own meaning, so that each candidate must
   *     hold a hit
   */
  record Part(
      EngineCorpus corpus,
      List<Filter> scope,
      String spans,
      int context,
      Optional<String> wide,
      Optional<String> narrow,
      Optional<String> nested,
      boolean isExact) {
    SpanRequest page(long offset, int size) {
      return new SpanRequest(spans, scope, offset, size, context);
    }
  }
}
