package org.fcsgateway.tests.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.solr.Solr;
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

/** Gateways in processes of their own, under signals and at their limits, in a heap of 128 MB. */
@Slow
class OperationTest {
  private final ExecutorService clients = Executors.newCachedThreadPool();

  @TempDir Path folder;

  @AfterEach
  void stop() {
    clients.shutdownNow();
  }

  private String table(List<String> texts) {
    Sqlite.texts(folder.resolve("t.db"), "t", texts);
    return TestGateway.serving(
        "type: sql\nurl: jdbc:sqlite:" + folder.resolve("t.db") + "\ntable: t\ntext: text");
  }

  private Installation.Server serve(String name, String yaml) throws IOException {
    return Installation.in(folder.resolve(name))
        .serve("serve", TestGateway.write(folder.resolve(name + ".yaml"), yaml));
  }

  @Test
  void takesUpAChangeOnSighupWithNoRequestLostAndKeepsTheOldFileIfTheNewIsBroken()
      throws Exception {
    String yaml = "cache: false\n" + table(List.of("A cat."));
    try (Installation.Server server = serve("a", yaml)) {
      AtomicBoolean done = new AtomicBoolean();
      List<Future<Long>> busy =
          Stream.generate(
                  () ->
                      clients.submit(
                          () ->
                              Stream.generate(() -> server.fcs().allHits("cat", 5))
                                  .takeWhile(hits -> !done.get())
                                  .peek(hits -> assertThat(hits).hasSize(1))
                                  .count()))
              .limit(3)
              .toList();
      for (String pid : List.of("hdl:1/2", "hdl:1/3")) {
        TestGateway.write(folder.resolve("a.yaml"), yaml.replace(TestGateway.PID, pid));
        server.signal("HUP");
        Programs.await(
            "the new file is in use", () -> server.fcs().search("cat").pids().contains(pid));
      }
      TestGateway.write(folder.resolve("a.yaml"), yaml.replace("table:", "tabel:"));
      server.signal("HUP");
      Programs.await(
          "the file is refused", () -> server.logged().contains("Did you mean \"table\"?"));
      assertThat(server.fcs().search("cat").pids()).containsExactly("hdl:1/3");
      done.set(true);
      for (Future<Long> client : busy) {
        assertThat(client.get()).isPositive();
      }
      assertThat(server.logged())
          .containsPattern(
              "INFO POST /fcs 200 \\d+ms hits=1 precision=exact type=cql .* client=script\n");
    }
  }

  @Test
  void finishesARunningRequestOnSigterm() throws Exception {
    CountDownLatch release = new CountDownLatch(1);
    try (StandIn service =
            new StandIn(
                request -> {
                  if (request.get("query").contains("cat")) {
                    release.await();
                  }
                  request.xml(Responses.of(1, List.of("<dc><title>A cat</title></dc>")));
                });
        Installation.Server server =
            serve("a", TestGateway.serving("type: sru\ntimeout: 60s\nurl: " + service.url()))) {
      Future<Reply> running = clients.submit(() -> server.fcs().search("cat"));
      Programs.await("the search has arrived", () -> service.last().get("query").contains("cat"));
      server.signal("TERM");
      assertThat(server.process().waitFor(2, TimeUnit.SECONDS)).isFalse();
      release.countDown();
      assertThat(running.get().hits()).containsExactly("A [cat]");
      assertThat(server.process().waitFor(60, TimeUnit.SECONDS)).isTrue();
    }
  }

  @Test
  void twoReplicasGiveEachHitOnceAlsoWhenOneIsKilled() throws IOException {
    Solr.load(
        Map.of(
            "en",
            IntStream.range(0, 400)
                .mapToObj(i -> "A cat n" + i + ". No Cat. Another cat m" + i + ".")
                .toList()));
    String yaml = TestGateway.serving("type: solr\ncount-limit: 50\nurl: " + Solr.nodes());
    try (Installation.Server one = serve("a", yaml);
        Installation.Server other = serve("b", yaml)) {
      List<Installation.Server> replicas = List.of(one, other);
      List<String> hits = new ArrayList<>();
      long next = 1;
      for (int page = 0; next > 0; page++) {
        if (page == 11) {
          other.close();
        }
        Reply reply =
            replicas
                .get(other.process().isAlive() ? page % 2 : 0)
                .fcs()
                .search("cat", "startRecord", next, "maximumRecords", 37);
        hits.addAll(reply.hits());
        next = reply.next();
      }
      assertThat(hits)
          .isEqualTo(
              IntStream.range(0, 400)
                  .boxed()
                  .flatMap(i -> Stream.of("A [cat] n" + i + ".", "Another [cat] m" + i + "."))
                  .toList());
    }
  }

  private static int status(Installation.Server server, String query, int bodySize) {
    try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), server.port())) {
      socket
          .getOutputStream()
          .write(
              ("POST /fcs?"
                      + query
                      + " HTTP/1.1\r\nHost: test\r\nContent-Length: "
                      + bodySize
                      + "\r\n\r\n")
                  .getBytes(UTF_8));
      return Integer.parseInt(
          new String(socket.getInputStream().readNBytes(12), UTF_8).substring(9));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Test
  void holdsEachLimitJustBelowAndFarAboveWithSeveralAtOnce() throws Exception {
    try (Installation.Server server =
        serve(
            "a",
            table(
                Collections.nCopies(
                    3000, "A cat sat on the mat, " + "and then on, ".repeat(40) + "at last.")))) {
      Client fcs = server.fcs();
      String context = "hdl:1/1,".repeat(2_000_000);
      List<Runnable> trials =
          List.of(
              () ->
                  assertThat(status(server, "query=cat&x-pad=" + "a".repeat(65_000), 0))
                      .isEqualTo(200),
              () ->
                  assertThat(status(server, "query=cat&x-pad=" + "a".repeat(100_000), 0))
                      .isEqualTo(414),
              () ->
                  assertThat(fcs.post("query=cat&x-fcs-context=" + context).count())
                      .isEqualTo(3000),
              () -> assertThat(status(server, "", 2_000_000_000)).isEqualTo(413),
              () -> assertThat(fcs.search("a".repeat(16_000)).diagnostics()).isEmpty(),
              () ->
                  assertThat(
                          fcs.post(
                                  "version=1.2&operation=searchRetrieve&query="
                                      + "a".repeat(15_000_000))
                              .diagnostics())
                      .containsExactly("12"),
              () ->
                  assertThat(fcs.search("(".repeat(64) + "cat" + ")".repeat(64)).count())
                      .isEqualTo(3000),
              () ->
                  assertThat(fcs.search("(".repeat(7000) + "cat" + ")".repeat(7000)).diagnostics())
                      .containsExactly("13"),
              () -> assertThat(fcs.search("cat" + " or dog".repeat(499)).count()).isEqualTo(3000),
              () ->
                  assertThat(fcs.search("cat" + " or a".repeat(3000)).diagnostics())
                      .containsExactly("38"),
              () ->
                  assertThat(fcs.search("(".repeat(7000) + "[]", "queryType", "fcs").diagnostics())
                      .containsExactly("fcs/11"),
              () -> assertThat(fcs.search("on", "maximumRecords", 1000).records()).hasSize(1000),
              () ->
                  assertThat(fcs.search("cat", "maximumRecords", Integer.MAX_VALUE).next())
                      .isEqualTo(1001));
      for (Future<?> trial :
          Collections.nCopies(3, trials).stream()
              .flatMap(List::stream)
              .map(clients::submit)
              .toList()) {
        trial.get();
      }
      assertThat(server.logged()).doesNotContain("OutOfMemory");
    }
  }

  @Test
  void takesAnswersJustBelowTheirLimitAndCutsOffEndlessOnes() throws Exception {
    // In this heap the limit is a sixteenth of it, which is less than max-answer.
    byte[] large =
        Responses.of(
                250,
                Collections.nCopies(
                    250, "<dc><title>A cat</title><other>" + "x".repeat(30_000) + "</other></dc>"))
            .getBytes(UTF_8);
    try (StandIn service =
            new StandIn(
                request -> {
                  if (request.get("query").contains("endless")) {
                    request.http().sendResponseHeaders(200, 0);
                    while (!Thread.interrupted()) {
                      request.http().getResponseBody().write(large);
                    }
                  }
                  request.send(
                      200,
                      "text/xml",
                      request.get("query").contains("cat")
                          ? large
                          : Responses.of(0, List.of()).getBytes(UTF_8));
                });
        Installation.Server server =
            serve(
                "a",
                "cache: false\n"
                    + TestGateway.serving("type: sru\ntimeout: 80s\nurl: " + service.url()))) {
      List<Future<Reply>> replies =
          Stream.of("cat", "endless", "cat", "endless", "cat", "endless")
              .map(query -> clients.submit(() -> server.fcs().search(query, "maximumRecords", 5)))
              .toList();
      for (int i = 0; i < replies.size(); i++) {
        assertThat(replies.get(i).get().diagnostics())
            .as(server.logged())
            .isEqualTo(i % 2 == 0 ? List.of() : List.of("1"));
      }
      assertThat(server.logged()).doesNotContain("heap space");
    }
  }
}
