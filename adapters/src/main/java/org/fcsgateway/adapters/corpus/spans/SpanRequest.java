package org.fcsgateway.adapters.corpus.spans;

import java.util.List;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;

/**
 * A stretch of a query's spans.
 *
 * @param scope a span must pass one of these filters; empty means the whole corpus
 * @param size 0 asks for the total alone
 * @param context how many tokens are wanted on either side; 0 if each span is a sentence
 */
public record SpanRequest(String spans, List<Filter> scope, long offset, int size, int context) {
  /** Asks beside the pages of a search. */
  SpanPage ask(EngineCorpus corpus, Http http, Deadline deadline) {
    return corpus.read(
        http.ask(Request.to(corpus.address()).submit(corpus.form(this)), deadline), this, deadline);
  }
}
