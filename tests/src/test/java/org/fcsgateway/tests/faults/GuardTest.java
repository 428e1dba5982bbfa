package org.fcsgateway.tests.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.sru.Responses;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What stands between the clients and one backend: its queue, its breaker, its rate limit and the
 * cache.
 */
@Slow
class GuardTest {
  private final CountDownLatch release = new CountDownLatch(1);
  private final ExecutorService clients = Executors.newCachedThreadPool();
  private final StandIn service = new StandIn(GuardTest::oneHit);

  @TempDir Path folder;

  private static void oneHit(StandIn.Request request) throws IOException {
    request.xml(Responses.of(1, List.of("<dc><title>A cat</title></dc>")));
  }

  private void hang() {
    service.behave(
        request -> {
          release.await();
          oneHit(request);
        });
  }

  private long calls(String word) {
    return service.requests().stream()
        .filter(request -> request.get("query").contains(word))
        .count();
  }

  private TestGateway start(String top, String settings) {
    Sqlite.texts(folder.resolve("t.db"), "t", List.of("A well cat."));
    return TestGateway.start(
        folder,
        top
            + "\n"
            + """
        backends:
          remote: {type: sru, url: '%s', %s}
          well: {type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text, snapshot: false}
        resources:
          - {pid: remote, title: Remote, languages: eng, backend: remote}
          - {pid: well, title: Well, languages: eng, backend: well}
        """
                .formatted(service.url(), settings));
  }

  private static Reply remote(TestGateway gateway, String query) {
    return gateway.fcs().search(query, "x-fcs-context", "remote");
  }

  private static long metric(TestGateway gateway, String name) {
    return Client.send(HttpRequest.newBuilder(URI.create(gateway.url() + "/metrics")))
        .body()
        .lines()
        .filter(line -> line.startsWith(name))
        .mapToLong(line -> (long) Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  @AfterEach
  void stop() {
    release.countDown();
    service.close();
    clients.shutdownNow();
  }

  @Test
  void answersForAHealthyBackendWhile300RequestsAreStuck() throws Exception {
    try (TestGateway gateway = start("", "timeout: 80s, queue: 292")) {
      hang();
      long before = metric(gateway, "fcs_cache_requests_total");
      List<Future<Reply>> stuck =
          IntStream.range(0, 300)
              .mapToObj(i -> clients.submit(() -> remote(gateway, "term" + i)))
              .toList();
      Programs.await(
          "all have arrived",
          () -> metric(gateway, "fcs_cache_requests_total") == before + 300 && calls("term") == 8);
      assertThat(gateway.fcs().allHits("cat", 5, "x-fcs-context", "well")).hasSize(1);
      assertThat(remote(gateway, "surplus").diagnostic("message"))
          .singleElement()
          .asString()
          .contains("too many searches");
      assertThat(stuck).noneMatch(Future::isDone);
      assertThat(Thread.getAllStackTraces().values())
          .filteredOn(
              stack ->
                  Stream.of(stack)
                      .anyMatch(frame -> frame.getClassName().startsWith("org.fcsgateway.server")))
          .hasSizeLessThan(12);
      release.countDown();
      for (Future<Reply> reply : stuck) {
        assertThat(reply.get().count()).isEqualTo(1);
      }
    }
  }

  @Test
  void leavesAFailingBackendAloneAndCachesNoFailure() {
    try (TestGateway gateway = start("", "suspend-after: 3, suspend-for: 3s")) {
      service.behave(request -> request.send(500, "text/plain", new byte[0]));
      long errors = metric(gateway, "fcs_backend_errors_total{backend=\"remote\"");
      assertThat(Stream.generate(() -> remote(gateway, "cat").diagnostics().get(0)).limit(5))
          .containsExactly("1", "1", "1", "2", "2");
      assertThat(calls("cat")).isEqualTo(3);
      assertThat(metric(gateway, "fcs_backend_errors_total{backend=\"remote\""))
          .isEqualTo(errors + 5);
      service.behave(GuardTest::oneHit);
      Programs.await("it is tried again", () -> remote(gateway, "cat").count() == 1);
    }
  }

  @Test
  void callsAFragileServiceNoMoreOftenThanItsRate() {
    try (TestGateway gateway = start("", "rate: 1/h")) {
      assertThat(remote(gateway, "term1").diagnostics()).isEmpty();
      assertThat(remote(gateway, "term2").diagnostics()).containsExactly("2");
      assertThat(calls("term")).isEqualTo(1);
    }
  }

  @ParameterizedTest
  @CsvSource({"'', 1", "cache: false, 6"})
  void asksOnceForIdenticalSearchesUnlessTheCacheIsOff(String cache, int calls) throws Exception {
    try (TestGateway gateway = start(cache, "timeout: 80s")) {
      hang();
      long before = metric(gateway, "fcs_cache_requests_total");
      List<Future<Reply>> replies =
          Stream.generate(() -> clients.submit(() -> remote(gateway, "cat"))).limit(5).toList();
      Programs.await(
          "all have arrived",
          () -> metric(gateway, "fcs_cache_requests_total") == before + 5 || calls("cat") == 5);
      release.countDown();
      for (Future<Reply> reply : replies) {
        assertThat(reply.get().hits()).containsExactly("A [cat]");
      }
      assertThat(remote(gateway, "cat").hits()).containsExactly("A [cat]");
      assertThat(calls("cat")).isEqualTo(calls);
    }
  }

  @Test
  void keepsResultsWithinItsSizeAndUntilTheyExpire() {
    try (TestGateway gateway = start("cache: {size: 20KB, expiry: 1s}", "timeout: 80s")) {
      IntStream.range(0, 40).forEach(i -> remote(gateway, "term" + i));
      assertThat(metric(gateway, "fcs_cache_bytes")).isBetween(1L, 20L << 10);
      Programs.await(
          "the result has expired", () -> remote(gateway, "cat").count() == 1 && calls("cat") > 1);
    }
  }
}
