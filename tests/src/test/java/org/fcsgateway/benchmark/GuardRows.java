package org.fcsgateway.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.tests.access.Signer;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;

/** What restrictions, other searches, accents and a large configuration cost. */
final class GuardRows {
  private static final int RESOURCES = 2000;
  private static final String HEAD = "cache: false\n" + Benchmark.QUIET;

  private final Path folder = Files.createDirectories(Benchmark.WORK.resolve("guards"));

  GuardRows() throws IOException {}

  private TestDatabase database(String name) throws IOException {
    Path own = Files.createDirectories(folder.resolve(name));
    Files.deleteIfExists(own.resolve("texts.db"));
    return Engine.SQLITE.create(own);
  }

  private static long count(String response) {
    return Long.parseLong(response.replaceFirst("(?s).*?numberOfRecords>([0-9]+).*", "$1"));
  }

  private static void row(String what, Rounds times, String name, String goal) {
    Benchmark.row(
        what,
        "%.1f ms".formatted(times.median(0)),
        "%.1f ms %s".formatted(times.median(1), name),
        times.ratio(),
        goal);
  }

  /** Each resource has ten rows, and each second one is restricted. */
  void restrictions() throws Exception {
    Corpus corpus = new Corpus(10 * RESOURCES);
    TestDatabase database =
        database("restrictions")
            .texts("s", corpus.sentences)
            .run(
                "ALTER TABLE s ADD part TEXT",
                "UPDATE s SET part = 'p' || (id % " + RESOURCES + ")");
    int rank = corpus.ranksWith(500)[0];
    long open =
        IntStream.range(0, corpus.size)
            .filter(
                i ->
                    i % 2 == 1
                        && IntStream.of(corpus.words.get(i)).skip(1).anyMatch(word -> word == rank))
            .count();
    for (boolean snapshot : List.of(false, true)) {
      Function<String, String> yaml =
          restriction ->
              HEAD
                  + Signer.TRUSTED.trustedIn(folder)
                  + database.configuration(
                      "table: s, text: text, unit: record, audit: false"
                          + (snapshot ? "" : ", snapshot: false"))
                  + IntStream.range(0, RESOURCES)
                      .mapToObj(
                          i ->
                              "      - {pid: r%1$d, title: T, filter: {part: p%1$d}%2$s}\n"
                                  .formatted(i, i % 2 == 0 ? "" : restriction))
                      .collect(joining("", "    resources:\n", ""));
      try (Server with = Server.gateway("restricted", yaml.apply(", restriction: authOnly"));
          Server without = Server.gateway("unrestricted", yaml.apply(""));
          Wire one = new Wire(with.port());
          Wire other = new Wire(without.port())) {
        if (snapshot) {
          with.awaitLine("snapshot");
          without.awaitLine("snapshot");
        }
        String path = "/fcs?query=" + Corpus.word(rank);
        Rounds times =
            Load.time(
                500,
                300,
                n -> Benchmark.require(count(one.get(path)) == open, "the open hits are wrong"),
                n -> Benchmark.check(other.get(path), corpus.exact[rank], 100));
        row(
            "2,000 resources with 1,000 restricted, " + (snapshot ? "snapshot" : "live SQLite"),
            times,
            "with none",
            "≤ 2");
      }
    }
  }

  void fairness() throws Exception {
    Corpus corpus = new Corpus(300_000);
    TestDatabase database = database("fairness").texts("s", corpus.sentences);
    int rank = corpus.ranksWith(300)[0];
    for (boolean snapshot : List.of(true, false)) {
      try (Server server =
              Server.gateway(
                  "fairness",
                  HEAD
                      + database.configuration(
                          "table: s, text: text, unit: record, audit: false"
                              + (snapshot ? "" : ", snapshot: false")));
          Wire wire = new Wire(server.port())) {
        if (snapshot) {
          server.awaitLine("snapshot");
        }
        Load.Task cheap =
            n -> {
              try (Wire own = new Wire(server.port())) {
                Benchmark.check(
                    own.get("/fcs?query=" + Corpus.word(rank)), corpus.exact[rank], 100);
              }
            };
        String expensive = "/fcs?query=" + Urls.encode("\"* * * * * * *\"") + "&startRecord=150000";
        wire.get(expensive);
        double idle = Load.time(snapshot ? 5000 : 100, 100, cheap).median(0);
        double[] busy = beside(server, expensive, cheap, Math.max(50, Math.round(3 * idle)));
        String where = snapshot ? "snapshot" : "live SQLite";
        row(
            "A cheap search beside twelve expensive ones, with `/health` up, " + where,
            new Rounds(busy, DoubleStream.of(busy).map(any -> idle).toArray()),
            "idle",
            "≤ 10");
        double slow = DoubleStream.of(busy).sorted().toArray()[busy.length * 9 / 10];
        Benchmark.row(
            "The same, nine times in ten",
            "%.1f ms".formatted(slow),
            "%.1f ms idle".formatted(idle),
            slow / idle,
            "");
      }
    }
  }

  /**
   * The times of a task, while twelve clients ask without a pause. It starts by the clock, since
   * waiting for the one before would leave out the bad moments.
   */
  private static double[] beside(Server server, String path, Load.Task task, long everyMillis)
      throws Exception {
    ExecutorService clients = Executors.newCachedThreadPool();
    AtomicBoolean goesOn = new AtomicBoolean(true);
    List<Future<Boolean>> busy = new ArrayList<>();
    for (int i = 0; i < 12; i++) {
      busy.add(
          clients.submit(
              () -> {
                try (Wire wire = new Wire(server.port())) {
                  while (goesOn.get()) {
                    wire.get(path);
                  }
                  return true;
                }
              }));
    }
    List<Future<Double>> times = new ArrayList<>();
    try (Wire health = new Wire(server.port())) {
      for (Deadline end = new Deadline(Duration.ofSeconds(40)); !end.isOver(); ) {
        Thread.sleep(everyMillis);
        times.add(clients.submit(() -> Load.time(0, 1, task).median(0)));
        if (times.size() % 5 == 0) {
          Benchmark.require(
              health.get("/health").startsWith("{\"status\":\"up\""), "/health is not up");
        }
      }
    } finally {
      goesOn.set(false);
      clients.shutdown();
    }
    for (Future<Boolean> client : busy) {
      client.get();
    }
    double[] taken = new double[times.size()];
    for (int i = 0; i < taken.length; i++) {
      taken[i] = times.get(i).get();
    }
    return taken;
  }

  void accents() throws Exception {
    Corpus corpus = new Corpus(160_000);
    List<String> rows =
        IntStream.range(0, 4000)
            .mapToObj(i -> String.join(" ", corpus.sentences.subList(40 * i, 40 * i + 40)))
            .toList();
    TestDatabase database =
        database("accents")
            .texts("plain", rows.stream().map(row -> "Cafe " + row).toList())
            .texts("accented", rows.stream().map(row -> "Café " + row).toList());
    String settings = database.settings() + ", text: text, audit: false, snapshot: false, table: ";
    try (Server server =
            Server.gateway(
                "accents",
                "cache: false\n"
                    + Benchmark.serving(
                        Map.of("plain", settings + "plain", "accented", settings + "accented"),
                        ""));
        Wire wire = new Wire(server.port())) {
      Function<String, Load.Task> search =
          table ->
              n -> {
                String response = Benchmark.page(wire, table, "absent" + n, 1, 10);
                Benchmark.require(count(response) == 0 && response.contains("/exact<"), response);
              };
      Rounds times = Load.time(100, 100, search.apply("accented"), search.apply("plain"));
      row(
          "Live SQLite, an absent word in 4,000 rows of 2 KB with an `é` each",
          times,
          "in ASCII",
          "≤ 2");
    }
  }

  /** Each backend is a table of 10,000 rows, whose snapshot is being built meanwhile. */
  void explain() throws Exception {
    TestDatabase database =
        database("explain")
            .texts("s", new Corpus(10_000).sentences)
            .run("ALTER TABLE s ADD part INTEGER", "UPDATE s SET part = id % 20");
    StringBuilder yaml = new StringBuilder(Benchmark.QUIET + "backends:\n");
    IntStream.range(0, 100)
        .forEach(
            i ->
                yaml.append(
                    "  b%d: {%s, table: s, text: text}\n".formatted(i, database.settings())));
    yaml.append("resources:\n");
    IntStream.range(0, RESOURCES)
        .forEach(
            i ->
                yaml.append(
                    "  - {pid: r%d, title: T, languages: eng, backend: b%d, filter: {part: %d}}\n"
                        .formatted(i, i / 20, i % 20)));
    double[][] times = new double[3][7];
    for (int round = 0; round < times[0].length; round++) {
      long start = System.nanoTime();
      try (Server server = Server.gateway("explain", yaml.toString());
          Wire wire = new Wire(server.port())) {
        times[2][round] = (System.nanoTime() - start) / 1e9;
        for (int request = 0; request < 2; request++) {
          long asked = System.nanoTime();
          String response = wire.get("/fcs?operation=explain&x-fcs-endpoint-description=true");
          times[request][round] = (System.nanoTime() - asked) / 1e6;
          Benchmark.require(
              response.split("<ed:Resource ").length == RESOURCES + 1, "resources are missing");
        }
      }
    }
    row(
        "The first explain of 2,000 resources on 100 backends, whose port opens after %.1f s"
            .formatted(Load.median(times[2])),
        new Rounds(times),
        "for the second",
        "≤ 3");
  }
}
