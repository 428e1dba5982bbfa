package org.fcsgateway.tests.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.fcsgateway.server.http.Gateway;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class StartAndStopTest {
  @TempDir Path folder;

  /** Asks over new connections until it is told to stop, and keeps each kind of response. */
  private static void hammer(int port, AtomicBoolean goesOn, Set<String> seen) {
    while (goesOn.get()) {
      try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), port)) {
        socket
            .getOutputStream()
            .write(
                "GET /fcs?query=n7 HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n\r\n"
                    .getBytes(UTF_8));
        String response = new String(socket.getInputStream().readAllBytes(), UTF_8);
        // A connection from a free port to itself is answered by its own request.
        if (response.startsWith("HTTP")) {
          seen.add(
              response.substring(9, 12)
                  + (response.contains("<hits:Hit>n7") ? " with the hit" : ""));
        }
      } catch (IOException noConnection) {
        LockSupport.parkNanos(200_000);
      }
    }
  }

  @Test
  void aRequestDuringTheStartOrTheEndGetsNoConnectionItsAnswerOr503() throws InterruptedException {
    Tables.sentences(folder, 100);
    Path file =
        TestGateway.write(
            folder.resolve("gateway.yaml"), "cache: false\n" + Tables.serving("snapshot: false"));
    Set<String> all = new TreeSet<>();
    for (int round = 0; round < 12; round++) {
      int port = Programs.freePort();
      AtomicBoolean goesOn = new AtomicBoolean(true);
      Set<String> seen = ConcurrentHashMap.newKeySet();
      List<Thread> clients =
          Stream.generate(() -> new Thread(() -> hammer(port, goesOn, seen))).limit(3).toList();
      clients.forEach(Thread::start);
      try (Gateway gateway = Gateway.start(file, Map.of(), "127.0.0.1", port)) {
        Programs.await(gateway.url() + " answers", () -> seen.contains("200 with the hit"));
      } finally {
        goesOn.set(false);
      }
      for (Thread client : clients) {
        client.join();
      }
      all.addAll(seen);
    }
    assertThat(all).isSubsetOf("200 with the hit", "503");
  }

  @Test
  void aHundredBackendsKeepFewThreadsAndBuildFewSnapshotsAtATime() {
    Tables.sentences(folder, 500);
    TestDatabase server = Engine.H2.create(folder).texts("t", List.of("A cat."));
    StringBuilder backends = new StringBuilder("endpoint: {max-backends: 100}\nbackends:\n");
    StringBuilder resources = new StringBuilder("resources:\n");
    for (int i = 0; i < 100; i++) {
      backends.append(
          "  b%d: {%s}\n"
              .formatted(
                  i,
                  switch (i % 4) {
                    case 0 -> server.settings() + ", table: t, text: text";
                    case 1 ->
                        "type: opensearch, template: 'http://127.0.0.1:"
                            + Programs.freePort()
                            + "/{searchTerms}'";
                    default -> "type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text";
                  }));
      resources.append("  - {pid: r%1$d, title: T, languages: eng, backend: b%1$d}\n".formatted(i));
    }
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    try (TestGateway gateway = TestGateway.start(folder, backends + "" + resources)) {
      Programs.await(
          "all snapshots are built",
          () -> {
            assertThat(Waiting.threadsIn("SnapshotBuilder"))
                .isLessThanOrEqualTo(Math.max(2, Runtime.getRuntime().availableProcessors() / 2));
            return gateway.gateway().federation().snapshotDates().size() == 50;
          });
      assertThat(gateway.fcs().search("n7").count()).isEqualTo(50);
      // Jetty has some for each processor.
      Programs.await(
          "few threads are left",
          () ->
              Thread.getAllStackTraces().keySet().stream()
                      .filter(
                          thread -> !before.contains(thread) && !thread.getName().startsWith("qtp"))
                      .count()
                  < 20);
    }
  }

  @Test
  void rebuildsASnapshotWhoseFolderIsDeleted() {
    Tables.sentences(folder, 100);
    try (TestGateway gateway =
        TestGateway.start(folder, "cache: false\n" + Tables.serving("snapshot: true"))) {
      gateway.fcs().awaitSnapshot();
      List<Instant> first = gateway.gateway().federation().snapshotDates();
      Programs.run(folder, "sh", "-c", "mv snapshots deleted && rm -r deleted");
      Programs.await(
          "another is in use",
          () -> {
            assertThat(gateway.fcs().search("n7").snapshotDate()).isPresent();
            return !gateway.gateway().federation().snapshotDates().equals(first);
          });
      assertThat(folder.resolve("snapshots/only").toFile().list())
          .anyMatch(name -> name.matches("[0-9]+-.*"));
    }
  }
}
