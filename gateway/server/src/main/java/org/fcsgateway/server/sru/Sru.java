package org.fcsgateway.server.sru;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.server.federation.Federation;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers SRU requests. Whatever is sent, the answer is a well-formed response. */
public final class Sru {
  private static final Logger LOG = LoggerFactory.getLogger(Sru.class);

  private Sru() {}

  public static CompletableFuture<String> answer(
      Federation federation, Profile profile, Origin origin, Form form) {
    SruRequest request = SruRequest.of(profile, origin, form);
    try {
      request.check();
      return perform(request, federation)
          .exceptionally(failure -> refuse(request, federation, failure));
    } catch (RuntimeException e) {
      return CompletableFuture.completedFuture(refuse(request, federation, e));
    }
  }

  private static CompletableFuture<String> perform(SruRequest request, Federation federation) {
    return switch (request.operation()) {
      case EXPLAIN ->
          CompletableFuture.completedFuture(ExplainResponse.write(request, federation, List.of()));
      case SCAN ->
          CompletableFuture.completedFuture(ScanResponse.write(request, federation.catalogue()));
      case SEARCH -> {
        SearchRequest search = SearchRequest.read(request, federation);
        yield federation
            .search(search.inquiry())
            .thenApply(page -> SearchResponse.write(request, search, page));
      }
    };
  }

  private static String refuse(SruRequest request, Federation federation, Throwable failure) {
    if (!(failure instanceof Refusal)) {
      LOG.error("A request failed", failure);
    }
    Diagnostic diagnostic =
        failure instanceof Refusal refusal
            ? refusal.diagnostic()
            : Code.GENERAL_ERROR.with(null, "The gateway failed. Its log gives the cause.");
    return switch (request.operation()) {
      case EXPLAIN -> ExplainResponse.write(request, federation, List.of(diagnostic));
      case SCAN -> ScanResponse.refused(request, diagnostic);
      case SEARCH -> SearchResponse.refused(request, diagnostic);
    };
  }
}
