package org.fcsgateway.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.apache.camel.util.FileUtil;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.tests.support.Needs;

/**
 * Frequencies and collocations of a word with 100,000 hits in ten million tokens, beside BlackLab's
 * engine and CQP.
 */
final class CountRows {
  private static final int FILES = 1000;
  private static final int AT_ONCE = 8;
  private static final int TIMEOUT_MILLIS = 10_000;

  private final Corpus corpus = new Corpus(1000 * FILES);
  private final CorpusFiles files = new CorpusFiles(corpus);
  private final int rank = corpus.ranksWith(100_000)[0];
  private final String word = Corpus.word(rank);
  private final long tokens = corpus.words.stream().mapToLong(sentence -> sentence.length).sum();

  /**
   * How often its lemma occurs, and how often the word itself, which lacks a sentence's capital.
   */
  private final long asLemma = occurrences(0);

  private final long asWord = occurrences(1);

  private long occurrences(int skipped) {
    return corpus.words.stream()
        .mapToLong(
            sentence -> IntStream.of(sentence).skip(skipped).filter(own -> own == rank).count())
        .sum();
  }

  private void ask(Wire wire, String path, boolean byLemma) throws IOException {
    String answer =
        wire.get(
            "/"
                + path
                + (path.equals("frequencies") ? "?by=layer:text" : "?window=5")
                + "&x-fcs-context=tokens&query="
                + (byLemma ? Urls.encode("[lemma='" + word + "']") + "&queryType=fcs" : word));
    String head = answer.substring(0, answer.indexOf("\"rows\":[{"));
    Benchmark.require(
        head.contains(
                "\"occurrences\":" + (byLemma ? asLemma : asWord) + ",\"words\":" + tokens + ",")
            && head.contains("\"precision\":\"exact\",\"diagnostics\":[]"),
        head);
  }

  void measure() throws Exception {
    Path texts = files.written("conllu", FILES);
    String yaml =
        "cache: false\n"
            + Benchmark.serving(Map.of("tokens", "type: files, path: '" + texts + "'"), "");
    try (BlackLabEngine blackLab = new BlackLabEngine("three-columns", texts, tokens);
        Server server = Server.gateway("counts", yaml)) {
      server.awaitLine("Read: ");
      atOnce(
          server,
          "Eight collocation tables at once, as the first requests, the slowest",
          "collocations");
      try (Wire wire = new Wire(server.port())) {
        // The first round only warms both up.
        for (boolean isMeasured : List.of(false, true)) {
          for (boolean byLemma : List.of(true, false)) {
            for (String path : List.of("frequencies", "collocations")) {
              Rounds times = beside(blackLab, wire, path, byLemma);
              if (isMeasured) {
                Benchmark.row(
                    "%s of a %s with %,d occurrences"
                        .formatted(
                            path.equals("frequencies") ? "The frequency list" : "The collocations",
                            byLemma ? "lemma in FCS-QL" : "word in CQL",
                            byLemma ? asLemma : asWord),
                    "%.0f ms".formatted(times.median(0)),
                    "%.0f ms by BlackLab".formatted(times.median(1)),
                    times.ratio(),
                    "≤ 1");
              }
            }
          }
        }
      }
      atOnce(server, "Eight frequency lists at once, the slowest", "frequencies");
      atOnce(server, "Eight collocation tables at once, the slowest", "collocations");
      if (Needs.find("cqp").isPresent()) {
        besideWorkbench(server);
      }
    }
  }

  private Rounds beside(BlackLabEngine blackLab, Wire wire, String path, boolean byLemma)
      throws Exception {
    String query =
        (path.equals("frequencies") ? "group " : "collocations ")
            + (byLemma ? "[lemma=\"" : "[word=\"(?-i)")
            + word
            + "\"]";
    return Load.time(
        15,
        15,
        n -> ask(wire, path, byLemma),
        n -> Benchmark.require(blackLab.ask(query) == (byLemma ? asLemma : asWord), query));
  }

  /** Half of them are in each language. */
  private void atOnce(Server server, String what, String path) throws Exception {
    ExecutorService clients = Executors.newFixedThreadPool(AT_ONCE);
    long start = System.nanoTime();
    try {
      for (Future<Object> answer :
          clients.invokeAll(
              IntStream.range(0, AT_ONCE)
                  .<Callable<Object>>mapToObj(
                      i ->
                          () -> {
                            try (Wire wire = new Wire(server.port())) {
                              ask(wire, path, i % 2 == 0);
                              return i;
                            }
                          })
                  .toList())) {
        answer.get();
      }
    } finally {
      clients.shutdownNow();
    }
    double millis = (System.nanoTime() - start) / 1e6;
    Benchmark.row(
        what,
        "%,.0f ms".formatted(millis),
        "10,000 ms, the default timeout",
        millis / TIMEOUT_MILLIS,
        "≤ 1");
  }

  private void besideWorkbench(Server server) throws Exception {
    Path folder = Benchmark.WORK.resolve("counts-workbench");
    FileUtil.removeDir(folder.toFile());
    PatternQuestions.Cqp.encode(folder, files.written("vrt", FILES), "s", "text:0+id");
    try (PatternQuestions.Cqp cqp = new PatternQuestions.Cqp(folder);
        Wire wire = new Wire(server.port())) {
      Rounds times =
          Load.time(
              5,
              15,
              n -> ask(wire, "frequencies", true),
              n ->
                  Benchmark.require(
                      cqp.run("A = [lemma='" + word + "']; group A match word;").stream()
                          .anyMatch(line -> line.matches(".* " + word + "\\s+" + asWord)),
                      "CQP counts otherwise"));
      Benchmark.row(
          "The frequency list of the lemma",
          "%.0f ms".formatted(times.median(0)),
          "%.0f ms by CQP's `group`".formatted(times.median(1)),
          times.ratio(),
          "");
    }
  }
}
