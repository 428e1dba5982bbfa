package org.fcsgateway.server.sru;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.server.access.Access;
import org.fcsgateway.server.cache.ResultCache;
import org.fcsgateway.server.cache.ResultCache.Response;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.load.Threads;
import org.fcsgateway.server.sru.explain.ExplainResponse;
import org.fcsgateway.server.sru.explain.ResourceScan;
import org.fcsgateway.server.sru.request.Form;
import org.fcsgateway.server.sru.request.Origin;
import org.fcsgateway.server.sru.request.Profile;
import org.fcsgateway.server.sru.request.ScanRequest;
import org.fcsgateway.server.sru.request.SearchRequest;
import org.fcsgateway.server.sru.request.SruRequest;
import org.fcsgateway.server.sru.response.ScanResponse;
import org.fcsgateway.server.sru.response.SearchResponse;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Answers SRU requests. Whatever is sent, the answer is a well-formed response. */
public final class Sru {
  private static final Logger LOG = LoggerFactory.getLogger(Sru.class);

  /** All that a response depends on, apart from the backends' data. */
  private record Question(
      String path,
      String root,
      List<String> passed,
      Access access,
      Map<String, List<String>> parameters,
      Catalogue catalogue,
      List<Object> state,
      boolean isEnveloped) {}

  private Sru() {}

  public static CompletableFuture<Response> answer(
      Federation federation, Profile profile, Origin origin, Form form) {
    ResultCache.Responder responder =
        end -> answer(SruRequest.of(profile, origin.endingWith(end), form), federation);
    return form.first("query").isEmpty()
        ? ResultCache.answerAnew(origin.end(), responder)
        : cached(federation, profile.path, origin, form, responder);
  }

  /** The kept response to the same request at a path, or else a new one. */
  public static CompletableFuture<Response> cached(
      Federation federation,
      String path,
      Origin origin,
      Form form,
      ResultCache.Responder responder) {
    Catalogue catalogue = federation.catalogue();
    return federation
        .results()
        .answer(
            () ->
                new Question(
                    path,
                    origin.root(),
                    origin.passed(),
                    catalogue.restrictions().accessOf(origin.caller()),
                    form.values(),
                    catalogue,
                    federation.state(),
                    form.isEnveloped()),
            2 * form.size() + 200 * form.names().size(),
            origin.end(),
            responder);
  }

  private static CompletableFuture<Response> answer(SruRequest request, Federation federation) {
    try {
      request.check();
      return perform(request, federation)
          .exceptionally(failure -> refuse(request, federation, failure));
    } catch (RuntimeException e) {
      return CompletableFuture.completedFuture(refuse(request, federation, e));
    }
  }

  private static CompletableFuture<Response> perform(SruRequest request, Federation federation) {
    return switch (request.operation()) {
      case EXPLAIN ->
          CompletableFuture.completedFuture(
              response(ExplainResponse.write(request, federation, List.of()), "explain"));
      case SCAN -> scan(request, federation);
      case SEARCH -> search(request, federation);
    };
  }

  private static CompletableFuture<Response> search(SruRequest request, Federation federation) {
    SearchRequest search = SearchRequest.read(request, federation);
    return federation
        .search(search.inquiry())
        .thenApply(
            page -> {
              Response response =
                  request
                      .feed()
                      .map(format -> FeedResponse.write(format, request, search, page, federation))
                      .orElseGet(
                          () ->
                              new Response(
                                  SearchResponse.write(request, search, page),
                                  "hits="
                                      + page.count().value()
                                      + summary(search.diagnostics())
                                      + summary(page.diagnostics()),
                                  page.isFlawless() && search.diagnostics().isEmpty(),
                                  page.snapshot()));
              return response.status() == 200 && !page.shares().isEmpty()
                  ? response.using(SearchUses.of(request, search.inquiry(), page))
                  : response;
            });
  }

  private static CompletableFuture<Response> scan(SruRequest request, Federation federation) {
    if (!request.profile().hasDescription()) {
      return CompletableFuture.completedFuture(
          response(ResourceScan.write(request, federation.catalogue()), "scan"));
    }
    ScanRequest scan = ScanRequest.read(request, federation);
    return federation
        .scan(scan.inquiry())
        .thenApply(
            page -> {
              List<Diagnostic> diagnostics =
                  Stream.concat(scan.diagnostics().stream(), page.diagnostics().stream()).toList();
              return new Response(
                  ScanResponse.write(request, page, diagnostics).getBytes(UTF_8),
                  "terms=" + page.terms().entries().size() + summary(diagnostics),
                  false,
                  page.snapshot());
            });
  }

  private static Response refuse(SruRequest request, Federation federation, Throwable thrown) {
    Diagnostic diagnostic = diagnosticOf(thrown);
    if (request.feed().isPresent()) {
      return FeedResponse.refused(List.of(diagnostic));
    }
    String xml =
        switch (request.operation()) {
          case EXPLAIN -> ExplainResponse.write(request, federation, List.of(diagnostic));
          case SCAN -> ScanResponse.refused(request, diagnostic);
          case SEARCH -> SearchResponse.refused(request, diagnostic);
        };
    return response(xml, "refused" + summary(List.of(diagnostic)));
  }

  /** What a client is told of a request that has failed. A fault of the gateway is logged. */
  public static Diagnostic diagnosticOf(Throwable thrown) {
    if (Threads.cause(thrown) instanceof Refusal refusal) {
      return refusal.diagnostic();
    }
    LOG.error("A request failed", Threads.cause(thrown));
    return Code.GENERAL_ERROR.with(null, "The gateway failed. Its log gives the cause.");
  }

  public static String summary(List<Diagnostic> diagnostics) {
    return diagnostics.isEmpty() ? "" : " diagnostic=" + diagnostics.get(0).uri();
  }

  private static Response response(String xml, String summary) {
    return new Response(xml.getBytes(UTF_8), summary, false, Optional.empty());
  }
}
