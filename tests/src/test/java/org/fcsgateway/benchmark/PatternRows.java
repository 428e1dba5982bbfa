package org.fcsgateway.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;

/** FCS-QL in a snapshot of ten million tokens, beside a real CQP or else an indexed self-join. */
final class PatternRows {
  private static final int VARIANTS = 5;

  /** One search in FCS-QL, in CQP's syntax, and as a join of {@code a} and {@code b}. */
  private record Question(String fcs, String cqp, String join) {}

  /** Gives the number of matches, having read ten. */
  private interface Baseline {
    long ask(Question question) throws Exception;
  }

  private final Corpus corpus = new Corpus(1_000_000);
  private final TestDatabase database = corpus.inSqlite();

  PatternRows() throws IOException {}

  void measure() throws Exception {
    if (Needs.find("cqp").isEmpty()) {
      database.run(
          Stream.of("word", "lemma", "pos")
              .map("CREATE INDEX IF NOT EXISTS w_%1$s ON w (%1$s)"::formatted)
              .toArray(String[]::new));
      try (Connection jdbc = database.connect()) {
        measure("a self-join", question -> join(jdbc, question));
      }
      return;
    }
    Process cqp =
        Programs.command(encoded(), "cqp", "-c", "-r", "registry", "-D", "TEXTS")
            .redirectErrorStream(true)
            .start();
    try (BufferedReader out = cqp.inputReader();
        Writer in = cqp.outputWriter()) {
      out.readLine();
      measure(
          "CQP",
          question -> {
            in.append(
                    "A = "
                        + question.cqp()
                        + " within s; size A; tabulate A 0 9 match[-5] .. matchend[5] word, match[-5] .. matchend[5] lemma, match[-5] .. matchend[5] pos;\n.EOL.;\n")
                .flush();
            List<String> lines =
                out.lines().takeWhile(line -> !line.contains("-::-EOL-::-")).toList();
            return Long.parseLong(lines.get(0));
          });
    } finally {
      cqp.destroy();
    }
  }

  private void measure(String name, Baseline baseline) throws Exception {
    String settings =
        database.settings()
            + ", table: s, text: text, unit: record, snapshot: true, tokens: {table: w, sentence: s, position: n}, layers: {text: word, lemma: lemma, pos: pos}";
    Map<String, List<Question>> kinds = questions();
    List<Question> quick =
        kinds.values().stream()
            .flatMap(List::stream)
            .filter(question -> !question.fcs().contains("pos"))
            .toList();
    try (Server server =
        Server.gateway(
            "tokens", "cache: false\n" + Benchmark.serving(Map.of("tokens", settings), ""))) {
      server.awaitLine("\"tokens\" uses");
      Load.throughput(
          server,
          2,
          30,
          (wire, n) -> Benchmark.page(wire, "tokens", quick.get(n % quick.size()).fcs(), 1, 10));
      try (Wire wire = new Wire(server.port())) {
        for (Map.Entry<String, List<Question>> kind : kinds.entrySet()) {
          List<Question> some = kind.getValue();
          long[] hits = new long[1];
          double[] times =
              Load.medians(
                  10,
                  25,
                  n -> hits[0] = baseline.ask(some.get(n % VARIANTS)),
                  n ->
                      Benchmark.check(
                          Benchmark.page(wire, "tokens", some.get(n % VARIANTS).fcs(), 1, 10),
                          hits[0],
                          10));
          Benchmark.row(
              "Snapshot, FCS-QL, " + kind.getKey(),
              "%.1f ms".formatted(times[1]),
              "%.1f ms by %s".formatted(times[0], name),
              times[1] / times[0],
              "≤ 2");
        }
      }
    }
  }

  private Map<String, List<Question>> questions() {
    List<String> middling = IntStream.of(corpus.ranksWith(1000)).mapToObj(Corpus::word).toList();
    List<String> common = IntStream.of(corpus.ranksWith(10_000)).mapToObj(Corpus::word).toList();
    Map<String, IntFunction<Question>> kinds = new LinkedHashMap<>();
    kinds.put(
        "one lemma",
        i -> question("[lemma='%s']", "w a WHERE a.lemma = '%s'", middling.get(i), ""));
    kinds.put(
        "two tags",
        i ->
            question(
                "[pos='%s'] [pos='%s']",
                "w a JOIN w b ON b.s = a.s AND b.n = a.n + 1 WHERE a.pos = '%s' AND b.pos = '%s'",
                Corpus.tag(i + 1),
                "NOUN"));
    kinds.put(
        "a gap",
        i ->
            question(
                "[lemma='%s'] []{2} [lemma='%s']",
                "w a JOIN w b ON b.s = a.s AND b.n = a.n + 3 WHERE a.lemma = '%s' AND b.lemma = '%s'",
                common.get(i),
                Corpus.word(i)));
    kinds.put(
        "`/c`",
        i -> question("[word='%s'/c]", "w a WHERE lower(a.word) = '%s'", middling.get(i), ""));
    kinds.put(
        "`/d`", i -> question("[word='%s'/d]", "w a WHERE a.word = '%s'", middling.get(i), ""));
    Map<String, List<Question>> questions = new LinkedHashMap<>();
    kinds.forEach(
        (kind, question) ->
            questions.put(kind, IntStream.range(0, VARIANTS).mapToObj(question).toList()));
    return questions;
  }

  private static Question question(String pattern, String join, String one, String other) {
    String fcs = pattern.formatted(one, other);
    return new Question(fcs, fcs.replace('/', '%'), join.formatted(one, other));
  }

  private static long join(Connection jdbc, Question question) throws SQLException {
    try (Statement statement = jdbc.createStatement()) {
      String page =
          "SELECT * FROM w WHERE s IN (SELECT a.s FROM "
              + question.join()
              + " ORDER BY a.s, a.n LIMIT 10)";
      for (ResultSet rows = statement.executeQuery(page); rows.next(); ) {
        Benchmark.require(!rows.getString("word").isEmpty(), "a token lacks its word");
      }
      return statement.executeQuery("SELECT count(*) FROM " + question.join()).getLong(1);
    }
  }

  private Path encoded() throws IOException {
    Path folder = corpus.folder();
    if (!Files.exists(folder.resolve("encoded"))) {
      try (Writer vertical = Files.newBufferedWriter(folder.resolve("texts.vrt"))) {
        for (int i = 0; i < corpus.size; i++) {
          vertical.write(
              corpus.tokens(i).stream()
                  .map(token -> String.join("\t", token))
                  .collect(joining("\n", "<s>\n", "\n</s>\n")));
        }
      }
      Files.createDirectories(folder.resolve("registry"));
      Programs.run(
          folder,
          "cwb-encode",
          "-c",
          "utf8",
          "-d",
          Files.createDirectories(folder.resolve("data")),
          "-f",
          "texts.vrt",
          "-R",
          "registry/texts",
          "-P",
          "lemma",
          "-P",
          "pos",
          "-S",
          "s");
      Programs.run(folder, "cwb-makeall", "-r", "registry", "TEXTS");
      Files.createFile(folder.resolve("encoded"));
    }
    return folder;
  }
}
