package org.fcsgateway.benchmark;

import java.io.IOException;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;

/** The rows of the table that need a database. */
final class SqlRows {
  private static final String TOKENS =
      ", tokens: {table: w, sentence: s, position: n}, layers: {text: word, lemma: lemma}";

  private final Engine engine;
  private final Corpus large = new Corpus(1_000_000);
  private final Corpus small = new Corpus(100_000);
  private final TestDatabase database;
  private final String yaml;

  SqlRows(Engine engine) throws Exception {
    this.engine = engine;
    database = large.store(engine);
    String settings =
        ", table: s, text: text, unit: record" + (engine == Engine.SQLITE ? TOKENS : "");
    yaml =
        """
        endpoint: {access-log: false}
        backends:
          large: {%s}
          small: {%s}
          free: {type: free}
        resources:
          - {pid: large, title: Large, languages: eng, backend: large}
          - {pid: small, title: Small, languages: eng, backend: small}
          - {pid: free, title: Free, languages: eng, backend: free}
        """
            .formatted(database.settings() + settings, small.store(engine).settings() + settings);
  }

  private static String page(Wire wire, String resource, String query, int start, int size)
      throws IOException {
    return wire.get(
        "/fcs?x-fcs-context="
            + resource
            + "&startRecord="
            + start
            + "&maximumRecords="
            + size
            + (query.startsWith("[") ? "&queryType=fcs" : "")
            + "&query="
            + Urls.encode(query));
  }

  private Server start(String top) throws Exception {
    Server server = Server.gateway(engine.name().toLowerCase(Locale.ROOT), top + yaml);
    server.awaitLine("\"small\" uses");
    System.err.println(server.awaitLine("\"large\" uses"));
    return server;
  }

  void measure() throws Exception {
    String name = engine == Engine.SQLITE ? "SQLite FTS5" : "PostgreSQL";
    try (Server server = start("cache: false\n");
        Connection jdbc = database.connect()) {
      int[] rare = large.ranksWith(20);
      Load.throughput(
          server,
          2,
          20,
          (wire, n) ->
              page(wire, n % 4 == 0 ? "free" : "large", Corpus.word(rare[n % rare.length]), 1, 10));
      try (Wire wire = new Wire(server.port())) {
        for (int hits : List.of(20, 1000)) {
          int[] ranks = large.ranksWith(hits);
          double[] times =
              Load.medians(
                  400,
                  400,
                  n ->
                      Benchmark.check(
                          page(wire, "large", Corpus.word(ranks[n % ranks.length]), 1, 10),
                          large.exact[ranks[n % ranks.length]],
                          10),
                  n -> plainJdbc(jdbc, ranks[n % ranks.length]),
                  n -> Benchmark.check(page(wire, "free", "w" + n, 1, 10), FreeAdapter.HITS, 10));
          Benchmark.row(
              "First page, %s, 1 million sentences, words with %,d hits".formatted(name, hits),
              "%.2f ms, of which %.2f ms fixed".formatted(times[0], times[2]),
              "%.2f ms by JDBC".formatted(times[1]),
              (times[0] - times[2]) / times[1],
              "≤ 1.5");
        }
        compareSizes(
            "First page of the commonest word, " + name + ", 1 million sentences",
            " at 100,000",
            n -> Benchmark.check(page(wire, "large", Corpus.word(0), 1, 10), large.exact[0], 10),
            n -> Benchmark.check(page(wire, "small", Corpus.word(0), 1, 10), small.exact[0], 10));
        if (engine == Engine.SQLITE) {
          Function<String, Load.Task> lemma =
              resource ->
                  n ->
                      Benchmark.check(
                          page(wire, resource, "[lemma='" + Corpus.planted(n) + "']", 1, 10),
                          Corpus.PLANTED_HITS,
                          10);
          compareSizes(
              "FCS-QL with one lemma of 200 hits, SQLite, 10 million tokens",
              " at 1 million",
              lemma.apply("large"),
              lemma.apply("small"));
        }
      }
    }
    if (engine == Engine.SQLITE) {
      walk();
    }
  }

  private static void compareSizes(
      String what, String smaller, Load.Task inLarge, Load.Task inSmall) throws Exception {
    double[] times = Load.medians(100, 100, inLarge, inSmall);
    Benchmark.row(
        what,
        "%.1f ms".formatted(times[0]),
        "%.1f ms".formatted(times[1]) + smaller,
        times[0] / times[1],
        "≤ 2");
  }

  /** The index's own page and count, which ignore case. */
  private void plainJdbc(Connection jdbc, int rank) throws SQLException {
    boolean sqlite = engine == Engine.SQLITE;
    // Ordered by the bare id, PostgreSQL would walk the table and make this baseline far too easy
    // to beat.
    String from =
        sqlite
            ? " FROM s_fts WHERE s_fts MATCH ?"
            : " FROM s WHERE to_tsvector('simple', text) @@ plainto_tsquery('simple', ?)";
    try (PreparedStatement page =
            jdbc.prepareStatement(
                "SELECT "
                    + (sqlite ? "rowid" : "id + 0")
                    + ", text"
                    + from
                    + " ORDER BY 1 LIMIT 10");
        PreparedStatement count = jdbc.prepareStatement("SELECT count(*)" + from)) {
      page.setString(1, Corpus.word(rank));
      count.setString(1, Corpus.word(rank));
      for (ResultSet rows = page.executeQuery(); rows.next(); ) {
        Benchmark.require(
            rows.getString(2).toLowerCase(Locale.ROOT).contains(Corpus.word(rank)),
            "a row lacks the word");
      }
      ResultSet counted = count.executeQuery();
      Benchmark.require(
          counted.next() && counted.getInt(1) == large.folded[rank], "the index miscounts");
    }
  }

  /**
   * Results are kept for a second, and no word comes again that soon, so each walk and each first
   * page starts cold.
   */
  private void walk() throws Exception {
    int[] ranks = large.ranksWith(10_000);
    try (Server server = start("cache: {expiry: 1s}\n");
        Wire wire = new Wire(server.port())) {
      double[] times =
          Load.medians(
              5,
              9,
              n -> {
                Set<String> seen = new HashSet<>();
                for (int start = 1; start <= 10_000; start += 250) {
                  String page =
                      Benchmark.check(
                          page(wire, "large", Corpus.word(ranks[n]), start, 250),
                          large.exact[ranks[n]],
                          250);
                  Benchmark.require(
                      seen.add(
                          page.substring(
                              page.indexOf("<hits:Result"), page.indexOf("</hits:Result"))),
                      "a page came twice");
                }
              },
              n -> {
                for (int i = 1; i <= 40; i++) {
                  // The further clause changes nothing but the cache's key.
                  int rank = ranks[i % ranks.length];
                  Benchmark.check(
                      page(wire, "large", Corpus.word(rank) + " NOT q" + n, 1, 250),
                      large.exact[rank],
                      250);
                }
              });
      Benchmark.row(
          "Walking 10,000 hits in pages of 250, SQLite, cache on",
          "%.0f ms".formatted(times[0]),
          "%.0f ms for 40 first pages".formatted(times[1]),
          times[0] / times[1],
          "≤ 1.5");
    }
  }
}
