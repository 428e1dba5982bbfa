package org.fcsgateway.adapters.http.client;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hc.client5.http.classic.ExecChain;
import org.apache.hc.client5.http.classic.ExecChainHandler;
import org.apache.hc.client5.http.utils.DateUtils;
import org.apache.hc.core5.http.ClassicHttpRequest;
import org.apache.hc.core5.http.ClassicHttpResponse;
import org.apache.hc.core5.http.Header;
import org.apache.hc.core5.http.HttpException;
import org.apache.hc.core5.http.HttpHost;
import org.apache.hc.core5.http.HttpResponse;
import org.apache.hc.core5.http.io.support.ClassicRequestBuilder;
import org.fcsgateway.core.backend.Deadline;
import org.slf4j.LoggerFactory;

/**
 * Leaves a service alone for as long as it has asked, and then tries again if there is still time.
 */
final class RetryAfter implements ExecChainHandler {
  /** A wrong header must not take a service away for days. */
  private static final Duration LONGEST = Duration.ofHours(1);

  private static final Duration NOTICEABLE = Duration.ofSeconds(15);
  private static final int MOST_ATTEMPTS = 3;

  /** By host, since a backend may have several nodes. */
  private final Map<HttpHost, Instant> notBefore = new ConcurrentHashMap<>();

  @Override
  public ClassicHttpResponse execute(
      ClassicHttpRequest request, ExecChain.Scope scope, ExecChain chain)
      throws IOException, HttpException {
    HttpHost host = scope.route.getTargetHost();
    for (int attempt = 1; ; attempt++) {
      await(notBefore.getOrDefault(host, Instant.MIN), Bounds.deadline(scope));
      ClassicHttpResponse response =
          chain.proceed(ClassicRequestBuilder.copy(request).build(), scope);
      Optional<Instant> until = until(response);
      until.ifPresent(time -> notBefore.put(host, time));
      if (until.isEmpty() || attempt == MOST_ATTEMPTS) {
        return response;
      }
      response.close();
    }
  }

  private static Optional<Instant> until(HttpResponse response) {
    Header header = response.getFirstHeader("Retry-After");
    if (header == null || (response.getCode() != 429 && response.getCode() != 503)) {
      return Optional.empty();
    }
    String value = header.getValue().strip();
    return Optional.ofNullable(
            value.matches("[0-9]{1,10}")
                ? Instant.now().plusSeconds(Long.parseLong(value))
                : DateUtils.parseStandardDate(value))
        .map(time -> Collections.min(List.of(time, Instant.now().plus(LONGEST))));
  }

  private static void await(Instant time, Optional<Deadline> deadline) throws IOException {
    Instant now = Instant.now();
    if (!time.isAfter(now)) {
      return;
    }
    Duration pause = Duration.between(now, time);
    if (deadline.filter(known -> known.remaining().compareTo(pause) > 0).isEmpty()) {
      throw new IOException("it has asked by Retry-After to be left alone until " + time);
    }
    if (pause.compareTo(NOTICEABLE) > 0) {
      LoggerFactory.getLogger(RetryAfter.class)
          .info(
              "A service has asked by Retry-After to be left alone until {}. The gateway waits.",
              time);
    }
    try {
      for (Duration left = pause;
          !left.isNegative();
          left = Duration.between(Instant.now(), time)) {
        deadline.orElseThrow().check();
        Thread.sleep(Math.min(200, left.toMillis() + 1));
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }
}
