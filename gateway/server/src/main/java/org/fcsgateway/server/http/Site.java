package org.fcsgateway.server.http;

import jakarta.servlet.http.HttpServletRequest;
import java.io.IOException;
import java.security.SecureRandom;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.sru.Origin;
import org.fcsgateway.server.sru.Profile;
import org.fcsgateway.server.sru.Sru;

/** What each path serves. */
final class Site {
  private static final Pattern HOST =
      Pattern.compile("([-A-Za-z0-9._]+|\\[[0-9A-Fa-f:.]+])(:[0-9]{1,5})?");
  private static final Pattern GATEWAY = Pattern.compile("fcs-gateway-[0-9a-f]{16}");
  private static final Set<String> METHODS = Set.of("GET", "HEAD", "POST");

  private final Forms forms = new Forms();
  private final String name =
      "fcs-gateway-" + HexFormat.of().toHexDigits(new SecureRandom().nextLong());
  private final String localUrl;

  Site(String localUrl) {
    this.localUrl = localUrl;
  }

  CompletableFuture<Answer> answer(HttpServletRequest request, Federation federation)
      throws IOException, InterruptedException {
    if (!METHODS.contains(request.getMethod())) {
      return CompletableFuture.completedFuture(
          Answer.text(405, "Use GET, HEAD or POST.").with("Allow", "GET, HEAD, POST"));
    }
    String uri = request.getRequestURI();
    String path = uri.endsWith("/") ? uri.substring(0, uri.length() - 1) : uri;
    for (Profile profile : Profile.values()) {
      if (profile.path.equals(path)) {
        return forms.read(
            request,
            form ->
                Sru.answer(
                        federation,
                        profile,
                        new Origin(root(request, federation), passed(request), name),
                        form)
                    .thenApply(response -> Answer.xml(response.body())));
      }
    }
    return CompletableFuture.completedFuture(
        Answer.text(404, "Nothing is served here. The endpoint is at /fcs."));
  }

  private String root(HttpServletRequest request, Federation federation) {
    String configured = federation.endpoint().publicUrl();
    String host = request.getHeader("Host");
    return configured != null
        ? configured
        : host != null && HOST.matcher(host).matches() ? "http://" + host : localUrl;
  }

  private static List<String> passed(HttpServletRequest request) {
    return Collections.list(request.getHeaders(Fetch.TRAIL)).stream()
        .flatMap(trail -> GATEWAY.matcher(trail).results())
        .map(MatchResult::group)
        .toList();
  }
}
