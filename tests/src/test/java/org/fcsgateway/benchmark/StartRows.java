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

/**
 * The start and the first searches, by the launcher, beside the first release. Both are built if
 * need be.
 */
final class StartRows {
  private static final String RELEASE = "6cc5a97";
  private static final int ROUNDS = 7;

  private final Corpus corpus = new Corpus(10_000);
  private final int[] ranks = corpus.ranksWith(20);
  private final Path folder = Files.createDirectories(Benchmark.WORK.resolve("start"));
  private final Path file =
      TestGateway.write(
          folder.resolve("gateway.yaml"),
          corpus.inSqlite().configuration("table: s, text: text, unit: record"));

  /** In milliseconds. */
  private record Start(double answer, double first, double next) {}

  StartRows() throws IOException {}

  void measure() throws Exception {
    Path old = Files.createDirectories(Benchmark.WORK.resolve(RELEASE));
    Programs.run(Needs.ROOT, "git", "archive", "-o", old.resolve("source.tar"), RELEASE);
    Programs.run(old, "tar", "-xf", "source.tar");
    Path now = launcher(Needs.ROOT);
    Path then = launcher(old);
    double[] searches = Load.medians(1, ROUNDS, n -> search(now), n -> search(then));
    List<Start> own = new ArrayList<>();
    List<Start> released = new ArrayList<>();
    for (int round = 0; round < ROUNDS; round++) {
      own.add(start(now));
      released.add(start(then));
    }
    row(
        "The first search after the port opens",
        median(own, Start::first),
        median(own, Start::next),
        "for the next twenty",
        "≤ 3");
    row(
        "From `serve` to the first answer",
        median(own, Start::answer),
        median(released, Start::answer),
        "by release " + RELEASE,
        "≤ 0.6");
    row("A one-shot `search`", searches[0], searches[1], "by release " + RELEASE, "≤ 0.6");
  }

  private static Path launcher(Path checkout) {
    Programs.run(checkout, "./fcs-gateway", "--version");
    return checkout.resolve("target/launcher/bin/fcs-gateway");
  }

  private void search(Path launcher) {
    String printed = Programs.run(folder, launcher, "search", file, Corpus.word(ranks[0]));
    Benchmark.require(printed.contains("\n" + corpus.exact[ranks[0]] + " hits"), printed);
  }

  private Start start(Path launcher) throws IOException {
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

  private static double median(List<Start> starts, ToDoubleFunction<Start> figure) {
    return Load.median(starts.stream().mapToDouble(figure).toArray());
  }

  private static void row(String what, double own, double baseline, String name, String goal) {
    Benchmark.row(
        what,
        "%,.0f ms".formatted(own),
        "%,.0f ms %s".formatted(baseline, name),
        own / baseline,
        goal);
  }
}
