package org.fcsgateway.tests.load;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.sql.Connection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.sru.Responses;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Cheap searches and /health beside searches that would take many minutes. Nothing is timed: the
 * cheap ones must be answered while the others are still waiting.
 */
@Slow
class FairnessTest {
  private static final String MINUTES = "timeout: 30m\n";

  @TempDir Path folder;

  /** No index helps with it, and each of its terms takes a pass over all sentences. */
  private static String expensive(int number) {
    return Client.form(
        "query",
        IntStream.range(0, 400)
            .mapToObj(i -> "\"* * * * * * * * * ?" + "?".repeat(i % 9) + "\"")
            .collect(joining(" OR ")),
        "startRecord",
        number + 1);
  }

  private static String health(TestGateway gateway) {
    HttpResponse<String> response =
        Client.send(HttpRequest.newBuilder(URI.create(gateway.url() + "/health")));
    return response.statusCode() + " " + response.body();
  }

  private static void assertUp(TestGateway gateway) {
    assertThat(health(gateway)).startsWith("200 {\"status\":\"up\"");
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void answersACheapSearchBesideTwelveExpensiveOnesWhichEndWhenTheirClientsLeave(boolean snapshot)
      throws IOException {
    Tables.sentences(folder, 300_000);
    String worker = snapshot ? "IndexSearch" : "ExactScan";
    try (TestGateway gateway =
        TestGateway.start(folder, Tables.serving(MINUTES + "snapshot: " + snapshot))) {
      if (snapshot) {
        gateway.fcs().awaitSnapshot();
      }
      try (Waiting expensive = new Waiting(gateway, 12, FairnessTest::expensive)) {
        Programs.await("all have started", () -> Waiting.threadsIn(worker) == 12);
        assertThat(gateway.fcs().allHits("cat", 100)).hasSize(300);
        assertUp(gateway);
        assertThat(expensive.isNoneAnswered()).isTrue();
      }
      Programs.await("the work has ended", () -> Waiting.threadsIn(worker) == 0);
      assertThat(gateway.fcs().allHits("n77", 100)).hasSize(1);
    }
  }

  @Test
  void interruptsAStatementThatHoldsTheLastConnectionAndGivesItsHitsLater() throws Exception {
    TestDatabase database =
        Engine.POSTGRESQL.create(folder).texts("t", List.of("A cat.", "Its cat.", "My cat."));
    // The second row waits for a lock that the test holds.
    database.run(
        "CREATE VIEW v AS SELECT id, CASE WHEN id = 2 THEN pg_advisory_xact_lock_shared(1)::text || text ELSE text END AS text FROM t");
    ExecutorService clients = Executors.newCachedThreadPool();
    try (TestGateway gateway =
            database.serve(
                folder,
                "table: v, id: id, text: text, audit: false, timeout: 30m",
                "    resources: [{pid: quick, title: Q, filter: {id: 3}}]",
                false);
        Connection holder = database.connect()) {
      holder.createStatement().execute("SELECT pg_advisory_lock(1)");
      List<Future<Reply>> slow =
          Stream.generate(() -> clients.submit(() -> gateway.fcs().search("cat")))
              .limit(12)
              .toList();
      Programs.await("all have started", () -> Waiting.threadsIn("ExactScan") == 12);
      assertThat(gateway.fcs().allHits("cat", 10, "x-fcs-context", "quick"))
          .containsExactly("My [cat].");
      assertUp(gateway);
      assertThat(slow).noneMatch(Future::isDone);
      holder.createStatement().execute("SELECT pg_advisory_unlock(1)");
      for (Future<Reply> reply : slow) {
        assertThat(reply.get().hits()).containsExactly("A [cat].", "Its [cat].", "My [cat].");
        assertThat(reply.get().precision()).isEqualTo("exact");
      }
    } finally {
      clients.shutdownNow();
    }
  }

  @Test
  void healthIsUpWhileEightDeepSearchesReadAMillionRows() throws IOException {
    Tables.sentences(folder, 1_000_000);
    try (TestGateway gateway =
            TestGateway.start(folder, Tables.serving(MINUTES + "snapshot: false"));
        Waiting deep = new Waiting(gateway, 8, i -> "query=the&startRecord=" + (950_000 + i))) {
      Programs.await("all have started", () -> Waiting.threadsIn("ExactScan") == 8);
      assertUp(gateway);
      assertThat(deep.isNoneAnswered()).isTrue();
    }
  }

  private static StandIn hangingOn(String word, CountDownLatch release) {
    return new StandIn(
        request -> {
          if (request.get("query").contains(word)) {
            release.await();
          }
          request.xml(Responses.of(1, List.of("<dc><title>A cat</title></dc>")));
        });
  }

  @Test
  void healthHasItsOwnWayToAServiceAndDoesNotUseUpItsRate() throws IOException {
    try (StandIn service = hangingOn("slow", new CountDownLatch(1))) {
      String settings = MINUTES + "type: sru\nurl: " + service.url();
      try (TestGateway gateway = TestGateway.start(folder, TestGateway.serving(settings));
          Waiting stuck = new Waiting(gateway, 20, i -> "query=slow" + i)) {
        Programs.await("all places are taken", () -> Waiting.threadsIn("TrustingScan") == 8);
        assertUp(gateway);
        assertThat(stuck.isNoneAnswered()).isTrue();
      }
      try (TestGateway gateway =
          TestGateway.start(folder, TestGateway.serving(settings + "\nrate: 1/h"))) {
        assertThat(gateway.fcs().search("cat").count()).isOne();
        assertUp(gateway);
      }
    }
  }

  @Test
  void aSharedSearchGoesOnForThoseWhoStay() throws Exception {
    CountDownLatch release = new CountDownLatch(1);
    try (StandIn service = hangingOn("cat", release);
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving(MINUTES + "type: sru\nurl: " + service.url())
                    .replace(
                        "backends:", "endpoint: {public-url: 'http://localhost'}\nbackends:"))) {
      CompletableFuture<Reply> staying;
      try (Waiting leaving = new Waiting(gateway, 2, i -> i == 0 ? "query=cat" : "query=bobcat")) {
        Programs.await("both are asked", () -> Waiting.threadsIn("TrustingScan") == 2);
        long before = misses(gateway);
        staying = CompletableFuture.supplyAsync(() -> gateway.fcs().get("query=cat"));
        Programs.await("it has arrived", () -> misses(gateway) > before);
        assertThat(leaving.isNoneAnswered()).isTrue();
      }
      Programs.await(
          "the one that nobody waits for has ended", () -> Waiting.threadsIn("TrustingScan") == 1);
      release.countDown();
      assertThat(staying.get().hits()).containsExactly("A [cat]");
      assertThat(service.requests())
          .filteredOn(request -> request.get("query").matches("\"?cat\"?"))
          .hasSize(1);
    }
  }

  private static long misses(TestGateway gateway) {
    return Client.send(HttpRequest.newBuilder(URI.create(gateway.url() + "/metrics")))
        .body()
        .lines()
        .filter(line -> line.startsWith("fcs_cache_requests_total{result=\"miss\"}"))
        .mapToLong(line -> (long) Double.parseDouble(line.substring(line.lastIndexOf(' '))))
        .sum();
  }

  @Test
  void aPageThatComesTooLateForCountingIsNotTakenForTheEndOfTheRecords() {
    try (StandIn service =
            new StandIn(
                request -> {
                  int start = Integer.parseInt(request.get("startRecord", "1"));
                  // Counting ends after four fifths of the timeout.
                  Thread.sleep(start == 1 ? 0 : 4100);
                  request.xml(
                      Responses.of(
                          200,
                          IntStream.range(start, start + 20)
                              .mapToObj(i -> "<dc><title>A cat " + i + "</title></dc>")
                              .toList()));
                });
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving(
                    "type: sru\nmatch: exact\naudit: false\ntimeout: 5s\nurl: " + service.url()))) {
      Reply reply = gateway.fcs().search("cat", "maximumRecords", 5);
      assertThat(reply.diagnostics()).isEmpty();
      assertThat(reply.hits()).hasSize(5);
      assertThat(reply.precision()).isNotEqualTo("exact");
    }
  }

  @Test
  void searchesThatCostTooMuchDoNotSuspendTheirBackend() {
    Tables.sentences(folder, 300_000);
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            Tables.serving("timeout: 3s\nsnapshot: false\nsuspend-after: 1\nsuspend-for: 1h"))) {
      Reply late = gateway.fcs().post(expensive(0));
      assertThat(late.diagnostics()).containsExactly("2");
      assertThat(late.diagnostic("message").get(0)).contains("Try again");
      assertThat(gateway.fcs().search("n77", "maximumRecords", 0).count()).isOne();
    }
  }
}
