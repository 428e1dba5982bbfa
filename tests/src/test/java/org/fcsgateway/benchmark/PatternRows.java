package org.fcsgateway.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Needs;

/** FCS-QL in a snapshot of ten million tokens, beside a real CQP or else an indexed self-join. */
final class PatternRows {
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
    try (PatternQuestions.Cqp cqp = new PatternQuestions.Cqp(encoded())) {
      measure("CQP", cqp);
    }
  }

  private void measure(String name, PatternQuestions.Baseline baseline) throws Exception {
    String settings =
        database.settings()
            + ", table: s, text: text, unit: record, snapshot: true, tokens: {table: w, sentence: s, position: n}, layers: {text: word, lemma: lemma, pos: pos}";
    try (Server server =
        Server.gateway(
            "tokens", "cache: false\n" + Benchmark.serving(Map.of("tokens", settings), ""))) {
      server.awaitLine("\"tokens\" uses");
      new PatternQuestions(corpus).measure(server, "Snapshot", name, "≤ 2", baseline);
    }
  }

  private static long join(Connection jdbc, PatternQuestions.Question question)
      throws SQLException {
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
      PatternQuestions.Cqp.encode(folder, folder, "s");
      Files.createFile(folder.resolve("encoded"));
    }
    return folder;
  }
}
