package org.fcsgateway.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.TestGateway;

/** Building a snapshot of a million sentences, and searching it, beside SQLite's FTS5. */
final class SnapshotRows {
  private static final int VARIANTS = 12;
  private static final Map<String, String> TABLES =
      new TreeMap<>(Map.of("rows", "table: s, unit: record", "documents", "table: d"));

  /** One search in CQL and in FTS5's syntax, with the sentences that it truly finds. */
  private record Question(String cql, String fts, boolean isFiltered, long hits) {}

  private final Corpus corpus = new Corpus(1_000_000);
  private final TestDatabase database = corpus.inSqlite();

  SnapshotRows() throws IOException {}

  private String yaml() {
    Map<String, String> backends = new TreeMap<>();
    TABLES.forEach(
        (name, table) ->
            backends.put(name, database.settings() + ", text: text, snapshot: true, " + table));
    return "cache: false\n"
        + Benchmark.serving(
            backends, ", resources: [{pid: NAME-part, title: P, filter: {part: 3}}]");
  }

  /** Each is the time that the command reports, in a new JVM. */
  void building() throws Exception {
    Path file = TestGateway.write(Benchmark.WORK.resolve("snapshot/gateway.yaml"), yaml());
    Path copy =
        Files.copy(
            corpus.folder().resolve("texts.db"),
            file.resolveSibling("texts.db"),
            StandardCopyOption.REPLACE_EXISTING);
    TestDatabase scratch = Engine.SQLITE.create(copy.getParent());
    for (String name : TABLES.keySet()) {
      double[][] seconds = new double[2][3];
      for (int round = 0; round < 3; round++) {
        String said =
            Server.command(file.getParent(), "-Xmx128m", "snapshot", file, "--backend", name);
        seconds[0][round] =
            Double.parseDouble(said.replaceFirst("(?s).*1,000,000 units in (\\S+) s.*", "$1"));
        String table = name.equals("rows") ? "s" : "d";
        scratch.run("DROP TABLE IF EXISTS " + table + "_fts");
        long start = System.nanoTime();
        scratch.index(table);
        seconds[1][round] = (System.nanoTime() - start) / 1e9;
      }
      double own = Load.median(seconds[0]);
      double fts = Load.median(seconds[1]);
      Benchmark.row(
          "Building a snapshot in 128 MB, " + name,
          "%.1f s".formatted(own),
          "%.1f s for FTS5's index".formatted(fts),
          new Rounds(seconds).ratio(),
          "≤ 3");
    }
    Files.delete(copy);
  }

  void searching() throws Exception {
    Map<String, List<Question>> kinds = questions();
    List<Question> all = kinds.values().stream().flatMap(List::stream).toList();
    try (Server server = Server.gateway("snapshot", yaml());
        Connection jdbc = database.connect()) {
      server.awaitLine("\"rows\" uses");
      server.awaitLine("\"documents\" uses");
      Load.throughput(
          server,
          2,
          30,
          (wire, n) -> {
            ask(wire, n % 2 == 0 ? "rows" : "documents", all.get(n / 2 % all.size()));
            Benchmark.fixedCost(wire).run(n);
          });
      try (Wire wire = new Wire(server.port())) {
        for (Map.Entry<String, List<Question>> kind : kinds.entrySet()) {
          List<Question> some = kind.getValue();
          Rounds times =
              Load.time(
                  60,
                  240,
                  n -> ask(wire, "rows", some.get(n % VARIANTS)),
                  n -> ask(wire, "documents", some.get(n % VARIANTS)),
                  n -> askFts(jdbc, some.get(n % VARIANTS)),
                  Benchmark.fixedCost(wire));
          Benchmark.row(
              "Snapshot, " + kind.getKey(),
              "%.2f ms in rows, %.2f ms in documents".formatted(times.median(0), times.median(1)),
              "%.2f ms by FTS5 + %.2f ms fixed".formatted(times.median(2), times.median(3)),
              times.ratio(m -> Math.max(m[0], m[1]) / (m[2] + m[3])),
              "≤ 1.5");
        }
      }
    }
  }

  private static void ask(Wire wire, String backend, Question question) throws IOException {
    String page =
        Benchmark.page(
            wire, backend + (question.isFiltered() ? "-part" : ""), question.cql(), 1, 10);
    Benchmark.require(Benchmark.check(page, question.hits(), 10).contains("/exact<"), page);
  }

  /** The index's own page and count, which ignore case. */
  private static void askFts(Connection jdbc, Question question) throws SQLException {
    String from =
        " FROM s_fts"
            + (question.isFiltered() ? " CROSS JOIN s ON s.id = s_fts.rowid AND part = 3" : "")
            + " WHERE s_fts MATCH ?";
    try (PreparedStatement page =
            jdbc.prepareStatement(
                "SELECT s_fts.rowid, s_fts.text" + from + " ORDER BY 1 LIMIT 10");
        PreparedStatement count = jdbc.prepareStatement("SELECT count(*)" + from)) {
      page.setString(1, question.fts());
      count.setString(1, question.fts());
      for (ResultSet rows = page.executeQuery(); rows.next(); ) {
        Benchmark.require(!rows.getString(2).isEmpty(), "a row lacks its text");
      }
      ResultSet counted = count.executeQuery();
      Benchmark.require(
          counted.next() && counted.getInt(1) >= question.hits() * 0.9, "the index miscounts");
    }
  }

  private Map<String, List<Question>> questions() {
    int[] rare = corpus.ranksWith(20);
    int[] middling = corpus.ranksWith(1000);
    int[] common = corpus.ranksWith(10_000);
    Map<String, IntFunction<Question>> kinds = new LinkedHashMap<>();
    kinds.put("a word with 20 hits", i -> question("%s", "%s", rare[i], 0, (a, b) -> a));
    kinds.put("a word with 1,000 hits", i -> question("%s", "%s", middling[i], 0, (a, b) -> a));
    kinds.put("the commonest words", i -> question("%s", "%s", i, 0, (a, b) -> a));
    kinds.put("a phrase", i -> phrase(common[i], i));
    kinds.put(
        "AND",
        i -> question("%s AND %s", "%s AND %s", common[i], common[i + VARIANTS], (a, b) -> a && b));
    kinds.put(
        "OR",
        i ->
            question(
                "%s OR %s", "%s OR %s", middling[i], middling[i + VARIANTS], (a, b) -> a || b));
    kinds.put(
        "NOT", i -> question("%s NOT %s", "%s NOT %s", middling[i], common[i], (a, b) -> a && !b));
    kinds.put("a prefix", i -> prefix(Corpus.word(middling[i])));
    kinds.put(
        "a word with a filter",
        i ->
            new Question(
                Corpus.word(middling[i]),
                Corpus.word(middling[i]),
                true,
                count(s -> Corpus.part(s) == 3 && has(s, middling[i]))));
    Map<String, List<Question>> questions = new LinkedHashMap<>();
    kinds.forEach(
        (kind, question) ->
            questions.put(kind, IntStream.range(0, VARIANTS).mapToObj(question).toList()));
    return questions;
  }

  private Question question(
      String cql, String fts, int one, int other, BiPredicate<Boolean, Boolean> holds) {
    return new Question(
        cql.formatted(Corpus.word(one), Corpus.word(other)),
        fts.formatted(Corpus.word(one), Corpus.word(other)),
        false,
        count(sentence -> holds.test(has(sentence, one), has(sentence, other))));
  }

  private Question phrase(int first, int second) {
    String words = Corpus.word(first) + " " + Corpus.word(second);
    Predicate<String> holds = Pattern.compile(" " + words + "[ .]").asPredicate();
    return new Question(
        '"' + words + '"',
        '"' + words + '"',
        false,
        count(s -> has(s, first) && holds.test(corpus.sentences.get(s))));
  }

  private Question prefix(String start) {
    return new Question(
        start + "*",
        start + "*",
        false,
        count(sentence -> corpus.sentences.get(sentence).contains(" " + start)));
  }

  /** The first word has a capital, and so is another. */
  private boolean has(int sentence, int rank) {
    int[] words = corpus.words.get(sentence);
    for (int i = 1; i < words.length; i++) {
      if (words[i] == rank) {
        return true;
      }
    }
    return false;
  }

  private long count(IntPredicate holds) {
    return IntStream.range(0, corpus.size).filter(holds).count();
  }
}
