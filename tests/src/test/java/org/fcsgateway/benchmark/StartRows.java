package org.fcsgateway.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;

/** The start and the first searches, by the launcher, beside the start of a bare route. */
final class StartRows {
  private static final int ROUNDS = 7;

  private final Corpus corpus = new Corpus(10_000);
  private final int[] ranks = corpus.ranksWith(20);
  private final Path folder = Files.createDirectories(Benchmark.WORK.resolve("start"));
  private final Path launcher = Needs.ROOT.resolve("target/launcher/bin/fcs-gateway");
  private final Path file =
      TestGateway.write(
          folder.resolve("gateway.yaml"),
          corpus.inSqlite().configuration("table: s, text: text, unit: record"));

  /** In milliseconds. */
  private record Start(double answer, double first, double next) {}

  StartRows() throws IOException {}

  void measure() throws Exception {
    Programs.run(Needs.ROOT, "./fcs-gateway", "--version");
    search(); // The first run makes the launcher's class archive.
    List<Start> starts = new ArrayList<>();
    double[] bare = new double[ROUNDS];
    double[] searched = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      starts.add(start());
      bare[round] = startBare();
      searched[round] = Load.time(0, 1, n -> search()).median(0);
    }
    row(
        "The first search after the port opens",
        new Rounds(each(starts, Start::first), each(starts, Start::next)),
        "for the next twenty",
        "≤ 3");
    row(
        "From `serve` to the first answer",
        new Rounds(each(starts, Start::answer), bare),
        "for a bare route",
        "");
    row("A one-shot `search`", new Rounds(searched, bare), "for a bare route", "");
  }

  private void search() {
    String printed = Programs.run(folder, launcher, "search", file, Corpus.word(ranks[0]));
    Benchmark.require(printed.contains("\n" + corpus.exact[ranks[0]] + " hits"), printed);
  }

  /** Camel opens the port before the route is in place. */
  private static double startBare() throws IOException {
    long begun = System.nanoTime();
    try (Server server = Server.bare("ready")) {
      Programs.await("the bare route answers", () -> isReady(server));
      return (System.nanoTime() - begun) / 1e6;
    }
  }

  private static boolean isReady(Server server) {
    try (Wire wire = new Wire(server.port())) {
      return wire.get("/fcs").equals("ready");
    } catch (IOException | AssertionError e) {
      return false;
    }
  }

  private Start start() throws IOException {
    int port = Programs.freePort();
    long begun = System.nanoTime();
    try (Server server =
            new Server(
                Programs.serve(folder, port, launcher, "serve", file, "--port", port),
                port,
                folder);
        Wire wire = new Wire(server.port())) {
      double opened = (System.nanoTime() - begun) / 1e6;
      double[] times = new double[21];
      for (int i = 0; i < times.length; i++) {
        long asked = System.nanoTime();
        String page = wire.get("/fcs?maximumRecords=10&query=" + Corpus.word(ranks[i]));
        times[i] = (System.nanoTime() - asked) / 1e6;
        Benchmark.check(page, corpus.exact[ranks[i]], 10);
      }
      return new Start(
          opened + times[0], times[0], Load.median(Arrays.copyOfRange(times, 1, times.length)));
    }
  }

  private static double[] each(List<Start> starts, ToDoubleFunction<Start> figure) {
    return starts.stream().mapToDouble(figure).toArray();
  }

  private static void row(String what, Rounds times, String name, String goal) {
    Benchmark.row(
        what,
        "%,.0f ms".formatted(times.median(0)),
        "%,.0f ms %s".formatted(times.median(1), name),
        times.ratio(),
        goal);
  }
}
