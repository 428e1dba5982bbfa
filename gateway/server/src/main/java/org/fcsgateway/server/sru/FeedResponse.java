package org.fcsgateway.server.sru;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.server.cache.ResultCache.Response;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.opensearch.Feed;
import org.fcsgateway.server.opensearch.FeedFormat;
import org.fcsgateway.server.opensearch.SearchTerms;
import org.fcsgateway.server.search.Page;
import org.fcsgateway.server.sru.request.Form;
import org.fcsgateway.server.sru.request.SearchRequest;
import org.fcsgateway.server.sru.request.SruRequest;
import org.fcsgateway.server.walk.Narrowing;

/**
 * Answers a search whose {@code httpAccept} asks for a feed. A feed has no form for an error, and
 * an empty one would pass for no hits, so an error is one of HTTP.
 */
public final class FeedResponse {
  /** Each entry may repeat the address, and a longer one could not be followed anyway. */
  private static final int LONGEST_ADDRESS = 16 << 10;

  private FeedResponse() {}

  static Response write(
      FeedFormat format,
      SruRequest request,
      SearchRequest search,
      Page page,
      Federation federation) {
    List<Diagnostic> diagnostics =
        Stream.concat(search.diagnostics().stream(), page.diagnostics().stream()).toList();
    boolean lacksHits =
        !page.isWhole()
            || diagnostics.stream()
                .anyMatch(
                    diagnostic ->
                        HttpStatus.isBackendsFault(diagnostic)
                            || HttpStatus.isAboutAccess(diagnostic)
                            || diagnostic.is(Code.INVALID_PID));
    if (page.records().isEmpty() && lacksHits) {
      return refused(diagnostics);
    }
    Form form = request.form();
    String root = request.origin().root();
    String query = request.required("query");
    String type = form.first("queryType").orElse("cql");
    StringBuilder searchPage = new StringBuilder(root + "/" + pageQuery(type, query));
    if (Stream.of("x-fcs-context", "x-cmd-context", "x-aggregation-context")
        .anyMatch(name -> form.first(name).isPresent())) {
      search
          .inquiry()
          .scope()
          .resources()
          .forEach(resource -> searchPage.append("&in=").append(Urls.encode(resource.pid())));
    }
    form.values()
        .getOrDefault(Narrowing.PARAMETER, List.of())
        .forEach(filter -> searchPage.append("&where=").append(Urls.encode(filter)));
    String others =
        form.values().entrySet().stream()
            .filter(parameter -> !parameter.getKey().equals("startRecord"))
            .sorted(Map.Entry.comparingByKey())
            .flatMap(
                parameter ->
                    parameter.getValue().stream()
                        .filter(value -> !value.isBlank())
                        .map(value -> Urls.encode(parameter.getKey()) + "=" + Urls.encode(value)))
            .collect(joining("&"));
    if (Math.max(others.length(), searchPage.length()) > LONGEST_ADDRESS) {
      throw Code.UNSUPPORTED_VALUE.refusal(
          "httpAccept", "This request is too long for the links of a feed.");
    }
    Feed feed =
        new Feed(
            federation,
            page,
            search.inquiry().window(),
            diagnostics,
            query,
            type.equals(SearchTerms.TYPE),
            root,
            searchPage.toString(),
            start -> request.baseUrl() + "?" + others + "&startRecord=" + start);
    return new Response(
        200,
        format.type,
        format.write(feed).getBytes(UTF_8),
        "feed hits=" + page.count().value(),
        page.isFlawless() && diagnostics.isEmpty(),
        page.snapshot());
  }

  /** The query string by which the search page shows a search of one of SRU's types. */
  public static String pageQuery(String type, String query) {
    return "?query="
        + Urls.encode(type.equals(SearchTerms.TYPE) ? SearchTerms.asCql(query) : query)
        + (type.matches("fcs|lex") ? "&type=" + type : "");
  }

  static Response refused(List<Diagnostic> diagnostics) {
    return new Response(
        HttpStatus.of(diagnostics),
        "text/plain",
        diagnostics.stream()
            .map(diagnostic -> diagnostic.message() + " (" + diagnostic.uri() + ")\n")
            .collect(joining())
            .getBytes(UTF_8),
        "feed refused" + Sru.summary(diagnostics),
        false,
        Optional.empty());
  }
}
