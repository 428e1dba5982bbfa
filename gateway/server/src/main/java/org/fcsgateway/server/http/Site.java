package org.fcsgateway.server.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.server.access.Caller;
import org.fcsgateway.server.cache.ResultCache;
import org.fcsgateway.server.config.Endpoint;
import org.fcsgateway.server.export.Export;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.load.LentThread;
import org.fcsgateway.server.metrics.Meters;
import org.fcsgateway.server.numbers.Counting;
import org.fcsgateway.server.numbers.TableRequest;
import org.fcsgateway.server.opensearch.OpenSearchDescription;
import org.fcsgateway.server.opensearch.SearchTerms;
import org.fcsgateway.server.soap.Soap;
import org.fcsgateway.server.sru.FeedResponse;
import org.fcsgateway.server.sru.Sru;
import org.fcsgateway.server.sru.request.Form;
import org.fcsgateway.server.sru.request.Origin;
import org.fcsgateway.server.sru.request.Profile;
import org.jspecify.annotations.Nullable;

/** What each path serves, and what all answers have in common. */
final class Site {

  private static final Pattern HOST =
      Pattern.compile("([-A-Za-z0-9._]+|\\[[0-9A-Fa-f:.]+])(:[0-9]{1,5})?");
  private static final Pattern GATEWAY = Pattern.compile("fcs-gateway-[0-9a-f]{16}");
  private static final Pattern GZIP =
      Pattern.compile("(?i)\\bgzip(?!\\s*;\\s*q=0(\\.0*)?\\s*(,|$))");
  private static final String METHODS = "GET, HEAD, POST, OPTIONS";
  private static final Set<String> ALLOWED = Set.of(METHODS.split(", "));
  private static final Map<String, Profile> PROFILES =
      Stream.of(Profile.values())
          .collect(Collectors.toMap(profile -> profile.path, profile -> profile));
  private static final String BEARER = "Bearer ";

  /** Jetty has 8 KB for the headers of a response. */
  private static final int LONGEST_LOCATION = 7000;

  private final Forms forms = new Forms();
  private final String name =
      "fcs-gateway-" + HexFormat.of().toHexDigits(new SecureRandom().nextLong());
  private final String localUrl;
  private volatile @Nullable String lastHost;

  Site(String localUrl) {
    this.localUrl = localUrl;
  }

  CompletableFuture<Answer> answer(
      HttpServletRequest request, WaitingClient client, Generation generation)
      throws IOException, InterruptedException {

    Endpoint endpoint = generation.federation.endpoint();
    String uri = request.getRequestURI();
    String path = uri.endsWith("/") ? uri.substring(0, uri.length() - 1) : uri;
    Visit visit = Visit.of(request, endpoint.accessLog());
    String origin = request.getHeader("Origin");
    boolean mayPack = acceptsGzip(request);
    return route(request, client, path, generation)
        .thenApply(
            plain -> {
              Answer answer = shared(mayPack ? plain.gzipped() : plain, origin, endpoint.origins());
              visit.record(
                  PROFILES.containsKey(path) || isTable(path) ? path : "other",
                  answer,
                  endpoint.accessLog());
              return answer;
            });
  }

  private static boolean acceptsGzip(HttpServletRequest request) {
    String encodings = request.getHeader("Accept-Encoding");
    return encodings != null && GZIP.matcher(encodings).find();
  }

  private static boolean isTable(String path) {
    return path.equals(Export.PATH) || Counting.at(path).isPresent();
  }

  private CompletableFuture<Answer> route(
      HttpServletRequest request, WaitingClient client, String path, Generation generation)
      throws IOException, InterruptedException {
    Federation federation = generation.federation;
    if (!ALLOWED.contains(request.getMethod()) || request.getMethod().equals("OPTIONS")) {
      return CompletableFuture.completedFuture(
          Answer.text(ALLOWED.contains(request.getMethod()) ? 200 : 405, "Use GET, HEAD or POST.")
              .with("Allow", METHODS));
    }
    Profile profile = PROFILES.get(path);
    if (profile != null) {
      return endpoint(request, client, profile, federation);
    }
    if (isTable(path)) {
      // A table takes long, and an export waits for its own searches.
      return table(
          request, new WaitingClient(client.departure(), LentThread.NONE), path, federation);
    }
    if (path.equals(OpenSearchDescription.PATH)) {
      return CompletableFuture.completedFuture(
          Answer.of(
              200,
              OpenSearchDescription.TYPE + ";charset=utf-8",
              OpenSearchDescription.write(
                  federation, root(request, federation), Profile.CORE_2.path)));
    }
    if (path.equals(OpenSearchDescription.PAGE_PATH)) {
      return forms.read(
          request, form -> CompletableFuture.completedFuture(toSearchPage(form, request)));
    }
    if (path.equals("/health")) {
      return forms.read(request, form -> generation.health.answer(form.first("backend")));
    }
    return CompletableFuture.completedFuture(
        path.equals("/metrics")
            ? Answer.of(
                200,
                "text/plain;version=0.0.4;charset=utf-8",
                Meters.scrape(federation.results().bytes()))
            : Pages.find(path)
                .orElseGet(
                    () -> Answer.text(404, "Nothing is served here. The endpoint is at /fcs.")));
  }

  private CompletableFuture<Answer> endpoint(
      HttpServletRequest request, WaitingClient client, Profile profile, Federation federation)
      throws IOException, InterruptedException {
    Origin origin = origin(request, client, federation);
    Function<Form, CompletableFuture<ResultCache.Response>> protocol =
        form -> Sru.answer(federation, profile, origin, form);
    return forms
        .read(
            request,
            form -> protocol.apply(form).thenApply(Answer::of),
            (body, type, form) -> Soap.answer(body, type, form, protocol).thenApply(Answer::of))
        .thenApply(answer -> personal(answer, origin, federation));
  }

  private CompletableFuture<Answer> table(
      HttpServletRequest request, WaitingClient client, String path, Federation federation)
      throws IOException, InterruptedException {
    Origin origin = origin(request, client, federation);
    String page = request.getHeader("Origin");
    Downloads downloads =
        new Downloads(
            request,
            acceptsGzip(request),
            head ->
                shared(personal(head, origin, federation), page, federation.endpoint().origins()));
    return forms
        .read(
            request,
            form ->
                Counting.at(path)
                    .map(
                        counting ->
                            counting
                                .answer(federation, origin, form)
                                .thenApply(Answer::of)
                                .thenApply(
                                    answer ->
                                        answer.status() == 200
                                            ? answer.saved(
                                                path.substring(1), TableRequest.formatOf(form))
                                            : answer))
                    .orElseGet(() -> downloads.answer(federation, origin, form)))
        .thenApply(answer -> personal(answer, origin, federation));
  }

  private Origin origin(HttpServletRequest request, WaitingClient client, Federation federation) {
    Caller caller =
        federation
            .verifier()
            .flatMap(known -> token(request).map(known::identify))
            .orElse(Caller.ANONYMOUS);
    return new Origin(
        root(request, federation),
        passed(request),
        name,
        caller,
        client.departure(),
        client.thread());
  }

  /** A proxy's cache knows nothing of the header Authentication. */
  private static Answer personal(Answer answer, Origin origin, Federation federation) {
    return federation
        .verifier()
        .map(
            known -> answer.with("Cache-Control", "no-store").noting(known.forLog(origin.caller())))
        .orElse(answer);
  }

  /** CLARIN's clients send it in {@code Authentication}, and others in the usual header. */
  private static Optional<String> token(HttpServletRequest request) {
    return Stream.of("Authentication", "Authorization")
        .flatMap(header -> Stream.ofNullable(request.getHeader(header)))
        .filter(value -> value.regionMatches(true, 0, BEARER, 0, BEARER.length()))
        .map(value -> value.substring(BEARER.length()).strip())
        .findFirst();
  }

  /** The address is relative, so that it holds behind any proxy. */
  private static Answer toSearchPage(Form form, HttpServletRequest request) {
    String query =
        FeedResponse.pageQuery(SearchTerms.TYPE, form.first(SearchTerms.TYPE).orElse(""));
    return query.length() > LONGEST_LOCATION
        ? Answer.text(414, "These search terms are too long for the search page.")
        : Answer.text(303, "The search is on the search page.")
            .with("Location", (request.getRequestURI().endsWith("/") ? "../" : "./") + query);
  }

  /** Lets pages of the configured origins read the answer. */
  private static Answer shared(Answer answer, @Nullable String origin, List<String> origins) {
    return origins.stream()
        .filter(allowed -> allowed.equals("*") || allowed.equals(origin))
        .findFirst()
        .map(
            allowed ->
                answer
                    .with("Access-Control-Allow-Origin", allowed)
                    .with("Access-Control-Allow-Methods", METHODS)
                    .with(
                        "Access-Control-Expose-Headers",
                        Answer.SNAPSHOT_DATE + ", " + Downloads.PRECISION)
                    .with(
                        "Access-Control-Allow-Headers",
                        "Content-Type, SOAPAction, Authentication, Authorization"))
        .orElse(answer);
  }

  private String root(HttpServletRequest request, Federation federation) {
    String configured = federation.endpoint().publicUrl();
    String host = request.getHeader("Host");
    return configured != null
        ? configured
        : host != null && isHost(host) ? "http://" + host : localUrl;
  }

  /** Nearly each request names the same one. */
  private boolean isHost(String host) {
    if (!host.equals(lastHost)) {
      if (!HOST.matcher(host).matches()) {
        return false;
      }
      lastHost = host;
    }
    return true;
  }

  private static List<String> passed(HttpServletRequest request) {
    return request.getHeader(Fetch.TRAIL) == null
        ? List.of()
        : Collections.list(request.getHeaders(Fetch.TRAIL)).stream()
            .flatMap(trail -> GATEWAY.matcher(trail).results())
            .map(MatchResult::group)
            .toList();
  }
}
