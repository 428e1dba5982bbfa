package org.fcsgateway.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.tests.support.Programs;

/** Five kinds of query in FCS-QL, each beside a baseline that must count the same. */
record PatternQuestions(Corpus corpus) {
  private static final int VARIANTS = 5;

  /** One search in FCS-QL, in CQP's syntax, and as a join of {@code a} and {@code b}. */
  record Question(String fcs, String cqp, String join) {
    /** BlackLab ignores case and accents unless it is told otherwise. */
    String blackLab() {
      return fcs.replaceAll("'(\\w+)'/c", "\"(?i)$1\"")
          .replace("'/d", "'")
          .replaceAll("(?<!pos)='(\\w+)'", "=\"(?-i)$1\"")
          .replace('\'', '"');
    }
  }

  /** Gives the number of matches, having read ten. */
  interface Baseline {
    long ask(Question question) throws Exception;
  }

  /** A real CQP, on the corpus {@code TEXTS} of a folder's {@code registry}. */
  static final class Cqp implements Baseline, AutoCloseable {
    private final Process cqp;

    /** Makes that corpus of the vertical files in another folder. */
    static void encode(Path folder, Path texts, String... structures) throws IOException {
      Files.createDirectories(folder.resolve("registry"));
      Files.createDirectories(folder.resolve("data"));
      List<Object> command =
          new ArrayList<>(List.of("cwb-encode -c utf8 -R registry/texts".split(" ")));
      command.addAll(
          List.of("-d", folder.resolve("data"), "-F", texts, "-P", "lemma", "-P", "pos"));
      Stream.of(structures).forEach(structure -> command.addAll(List.of("-S", structure)));
      Programs.run(folder, command.toArray());
      Programs.run(folder, "cwb-makeall", "-r", "registry", "TEXTS");
    }

    Cqp(Path folder) throws IOException {
      cqp =
          Programs.command(folder, "cqp", "-c", "-r", "registry", "-D", "TEXTS")
              .redirectErrorStream(true)
              .start();
      cqp.inputReader().readLine();
    }

    @Override
    public long ask(Question question) throws IOException {
      return Long.parseLong(
          run("A = "
                  + question.cqp()
                  + " within s; size A; tabulate A 0 9 match[-5] .. matchend[5] word, match[-5] .. matchend[5] lemma, match[-5] .. matchend[5] pos;")
              .get(0));
    }

    /** The lines that some commands print. */
    List<String> run(String commands) throws IOException {
      cqp.outputWriter().append(commands).append("\n.EOL.;\n").flush();
      return cqp.inputReader().lines().takeWhile(line -> !line.contains("-::-EOL-::-")).toList();
    }

    @Override
    public void close() {
      cqp.destroy();
    }
  }

  /** Asks a gateway's resource {@code tokens}, and prints a row for each kind. */
  void measure(Server server, String what, String name, String goal, Baseline baseline)
      throws Exception {
    Map<String, List<Question>> kinds = questions();
    List<Question> quick =
        kinds.values().stream()
            .flatMap(List::stream)
            .filter(question -> !question.fcs().contains("pos"))
            .toList();
    Load.throughput(
        server,
        2,
        30,
        (wire, n) -> Benchmark.page(wire, "tokens", quick.get(n % quick.size()).fcs(), 1, 10));
    // A baseline in Java needs its warm-up too.
    for (Deadline warmUp = new Deadline(Duration.ofSeconds(name.equals("BlackLab") ? 30 : 0));
        !warmUp.isOver(); ) {
      for (Question question : quick) {
        baseline.ask(question);
      }
    }
    try (Wire wire = new Wire(server.port())) {
      for (Map.Entry<String, List<Question>> kind : kinds.entrySet()) {
        List<Question> some = kind.getValue();
        long[] hits = new long[1];
        Rounds times =
            Load.time(
                5,
                15,
                n -> hits[0] = baseline.ask(some.get(n % VARIANTS)),
                n ->
                    Benchmark.check(
                        Benchmark.page(wire, "tokens", some.get(n % VARIANTS).fcs(), 1, 10),
                        hits[0],
                        10));
        Benchmark.row(
            what + ", FCS-QL, " + kind.getKey(),
            "%.1f ms".formatted(times.median(1)),
            "%.1f ms by %s".formatted(times.median(0), name),
            times.ratio(m -> m[1] / m[0]),
            goal);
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
}
