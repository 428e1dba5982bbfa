package org.fcsgateway.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.TestGateway;

/**
 * Live searches of a million sentences in PostgreSQL, with the indexes that {@code check} advises.
 */
final class LiveRows {
  private final Corpus corpus = new Corpus(1_000_000);
  private final TestDatabase database =
      Engine.POSTGRESQL.create(corpus.folder()).texts("s", corpus.sentences);
  private final String yaml =
      Benchmark.serving(
          Map.of(
              "live", database.settings() + ", table: s, text: text, unit: record, timeout: 60s"),
          "");

  LiveRows() throws IOException {}

  void measure() throws Exception {
    Path file = TestGateway.write(Benchmark.WORK.resolve("postgresql/gateway.yaml"), yaml);
    String advice =
        Server.command(file.getParent(), "-Xmx512m", "check", file)
            .replaceFirst("(?s).*run: ([^\n]*).*", "$1");
    database.run(advice, "VACUUM s");
    String test = "text LIKE ? OR " + advice.replaceFirst(".* ON \\S+ (.*?); ANALYZE.*", "$1 = 1");
    try (Server server = Server.gateway("postgresql", "cache: false\n" + yaml);
        Connection jdbc =
            DriverManager.getConnection(
                database.url() + "?prepareThreshold=0", database.user(), database.password())) {
      int[] rare = corpus.ranksWith(20);
      Load.throughput(
          server,
          2,
          30,
          (wire, n) ->
              Benchmark.page(
                  wire, n % 4 == 0 ? "free" : "live", Corpus.word(rare[n % rare.length]), 1, 10));
      try (Wire wire = new Wire(server.port())) {
        for (int hits : List.of(20, 1000)) {
          int[] ranks = corpus.ranksWith(hits);
          Rounds times =
              Load.time(
                  80,
                  200,
                  n ->
                      Benchmark.check(
                          Benchmark.page(wire, "live", Corpus.word(ranks[n % ranks.length]), 1, 10),
                          corpus.exact[ranks[n % ranks.length]],
                          10),
                  n -> plainJdbc(jdbc, test, ranks[n % ranks.length]),
                  Benchmark.fixedCost(wire));
          Benchmark.row(
              "Live, PostgreSQL, a word with %,d hits".formatted(hits),
              "%.2f ms".formatted(times.median(0)),
              "%.2f ms by JDBC + %.2f ms fixed".formatted(times.median(1), times.median(2)),
              times.ratioWithFixedCost(),
              "≤ 1.5");
        }
      }
    }
    walk("Live, PostgreSQL, walking 3,000 hits in pages of 250, cache on");
    misleadThePlanner();
    walk("The same, when the planner takes the word for commoner than it is");
  }

  /** As when the sample of ANALYZE happens to hold a rare word. */
  private void misleadThePlanner() {
    String words =
        IntStream.of(corpus.ranksWith(3000)).mapToObj(Corpus::word).collect(joining(" "));
    database.run(
        "INSERT INTO s SELECT -i, '" + words + "' FROM generate_series(1, 5000) i",
        "ANALYZE s",
        "DELETE FROM s WHERE id < 0",
        "VACUUM s");
  }

  /** The page and the count of the rows that hold the word's letters. */
  private void plainJdbc(Connection jdbc, String test, int rank) throws SQLException {
    // Ordered by the bare id, PostgreSQL might walk the table and make this baseline too easy to
    // beat.
    try (PreparedStatement page =
            jdbc.prepareStatement(
                "SELECT id + 0, text FROM s WHERE " + test + " ORDER BY 1 LIMIT 10");
        PreparedStatement count = jdbc.prepareStatement("SELECT count(*) FROM s WHERE " + test)) {
      page.setString(1, "%" + Corpus.word(rank) + "%");
      count.setString(1, "%" + Corpus.word(rank) + "%");
      for (ResultSet rows = page.executeQuery(); rows.next(); ) {
        Benchmark.require(rows.getString(2).contains(Corpus.word(rank)), "a row lacks the word");
      }
      ResultSet counted = count.executeQuery();
      Benchmark.require(
          counted.next() && counted.getInt(1) >= corpus.exact[rank], "the database miscounts");
    }
  }

  /** Results are kept for a second, and no word comes again that soon, so each walk starts cold. */
  private void walk(String what) throws Exception {
    int[] ranks = corpus.ranksWith(3000);
    try (Server server = Server.gateway("postgresql", "cache: {expiry: 1s}\n" + yaml);
        Wire wire = new Wire(server.port())) {
      Rounds times =
          Load.time(
              5,
              9,
              n -> {
                Set<String> seen = new HashSet<>();
                for (int start = 1; start <= 3000; start += 250) {
                  String page =
                      Benchmark.check(
                          Benchmark.page(wire, "live", Corpus.word(ranks[n]), start, 250),
                          corpus.exact[ranks[n]],
                          250);
                  Benchmark.require(
                      seen.add(
                          page.substring(
                              page.indexOf("<hits:Result"), page.indexOf("</hits:Result"))),
                      "a page came twice");
                }
              },
              n -> {
                for (int i = 1; i <= 12; i++) {
                  // The further clause changes nothing but the cache's key.
                  Benchmark.check(
                      Benchmark.page(wire, "live", Corpus.word(ranks[i]) + " NOT q" + n, 1, 250),
                      corpus.exact[ranks[i]],
                      250);
                }
              });
      Benchmark.row(
          what,
          "%.0f ms".formatted(times.median(0)),
          "%.0f ms for 12 first pages".formatted(times.median(1)),
          times.ratio(),
          "≤ 1.5");
    }
  }
}
