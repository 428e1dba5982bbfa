package org.fcsgateway.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.camel.util.FileUtil;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.TestGateway;

/**
 * Ten million tokens in a thousand files, beside BlackLab's engine on the same files. A build's
 * time is that of a whole process.
 */
final class FileRows {
  private static final int FILES = 1000;

  private final Corpus corpus = new Corpus(1000 * FILES);
  private final CorpusFiles files = new CorpusFiles(corpus);
  private final long tokens = corpus.words.stream().mapToLong(sentence -> sentence.length).sum();

  private double lastReported;

  void measure() throws Exception {
    double fromConllu = build("conllu", FILES);
    double reported = lastReported;
    double[] renewal = renew();
    double tenth = build("conllu", FILES / 10);
    Benchmark.row(
        "Files, ten times the corpus",
        seconds(fromConllu),
        seconds(tenth) + " for a tenth",
        fromConllu / tenth,
        "≤ 12");
    Benchmark.row(
        "Files, renewal after one of 1,000 has changed",
        seconds(renewal[0]),
        seconds(reported) + " for a build",
        renewal[0] / reported,
        "≤ 0.1");
    Benchmark.row(
        "The same, with the start of the command",
        seconds(renewal[1]),
        seconds(fromConllu) + " for a build",
        renewal[1] / fromConllu,
        "≤ 0.1");
    try (BlackLabEngine blackLab =
        BlackLabEngine.indexing("three-columns", files.written("conllu", FILES), tokens)) {
      Benchmark.row(
          "Files, building from CoNLL-U in 256 MB",
          seconds(fromConllu),
          seconds(blackLab.seconds) + " by BlackLab",
          fromConllu / blackLab.seconds,
          "≤ 0.5");
    }
    double fromTei = build("xml", FILES);
    try (BlackLabEngine blackLab =
        BlackLabEngine.indexing("tei-p5", files.written("xml", FILES), tokens)) {
      Benchmark.row(
          "Files, building from TEI in 256 MB",
          seconds(fromTei),
          seconds(blackLab.seconds) + " by BlackLab",
          fromTei / blackLab.seconds,
          "≤ 0.5");
      search(
          "BlackLab",
          "≤ 1",
          question ->
              blackLab.ask(
                  question.blackLab() + (question.fcs().contains("] [") ? " within <s/>" : "")));
    }
    if (Needs.find("cqp").isPresent()) {
      besideWorkbench();
    }
  }

  private static String seconds(double seconds) {
    return "%.1f s".formatted(seconds);
  }

  private Path configuration(String format, int count) throws IOException {
    return TestGateway.write(
        Benchmark.WORK.resolve("files-" + format + "-" + count + "/gateway.yaml"),
        "cache: false\n"
            + Benchmark.serving(
                Map.of("tokens", "type: files, path: '" + files.written(format, count) + "'"), ""));
  }

  private double build(String format, int count) throws IOException {
    Path file = configuration(format, count);
    FileUtil.removeDir(file.resolveSibling("snapshots").toFile());
    return snapshot(file, count);
  }

  private double snapshot(Path file, int count) {
    long start = System.nanoTime();
    String printed = Server.command(file.getParent(), "-Xmx256m", "snapshot", file);
    lastReported = Double.parseDouble(printed.replaceFirst("(?s).*units in ([0-9.]+) s.*", "$1"));
    long expected =
        corpus.words.stream().limit(1000L * count).mapToLong(sentence -> sentence.length).sum();
    Benchmark.require(
        printed.contains("%,d sentences, %,d tokens".formatted(1000L * count, expected)), printed);
    return (System.nanoTime() - start) / 1e9;
  }

  /**
   * As the command reports it, and with its start. Each is the median of three files in different
   * places.
   */
  private double[] renew() throws IOException {
    double[][] times = new double[2][3];
    for (int i = 0; i < 3; i++) {
      int number = 137 + 300 * i;
      TestGateway.write(
          files.written("conllu", FILES).resolve(CorpusFiles.name("conllu", number)),
          files.text("conllu", number));
      times[1][i] = snapshot(configuration("conllu", FILES), FILES);
      times[0][i] = lastReported;
    }
    return Stream.of(times).mapToDouble(Load::median).toArray();
  }

  private void search(String name, String goal, PatternQuestions.Baseline baseline)
      throws Exception {
    try (Server server =
        Server.gateway("files-xml-" + FILES, Files.readString(configuration("xml", FILES)))) {
      server.awaitLine("Read: ");
      new PatternQuestions(corpus).measure(server, "Files", name, goal, baseline);
    }
  }

  private void besideWorkbench() throws Exception {
    double own = build("vrt", FILES);
    Path folder = Benchmark.WORK.resolve("files-workbench");
    FileUtil.removeDir(folder.toFile());
    long start = System.nanoTime();
    PatternQuestions.Cqp.encode(folder, files.written("vrt", FILES), "s", "text:0+id");
    double taken = (System.nanoTime() - start) / 1e9;
    Benchmark.row(
        "Files, building from vertical files in 256 MB",
        seconds(own),
        seconds(taken) + " by CWB",
        own / taken,
        "");
    try (PatternQuestions.Cqp cqp = new PatternQuestions.Cqp(folder)) {
      search("CQP", "", cqp);
    }
  }
}
