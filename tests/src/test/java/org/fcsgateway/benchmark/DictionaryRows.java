package org.fcsgateway.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.fcsgateway.tests.lex.DebianDictionaries;
import org.fcsgateway.tests.lex.Entry;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;

/** A lemma search in all of WordNet in SQLite, beside the same rows by JDBC. */
final class DictionaryRows {
  private final List<Entry> entries = DebianDictionaries.wordNet(1);
  private final Path folder = Files.createDirectories(Benchmark.WORK.resolve("dictionary"));

  DictionaryRows() throws IOException {}

  void measure() throws Exception {
    Files.deleteIfExists(folder.resolve("texts.db"));
    TestDatabase database = Engine.SQLITE.create(folder);
    String settings = database.settings() + ", " + Entry.store(database, entries);
    database.run("CREATE INDEX entry_headword ON entry (headword)", "ANALYZE");
    Map<String, Long> counts =
        entries.stream()
            .collect(
                Collectors.groupingBy(
                    entry -> entry.texts("lemma").get(0), TreeMap::new, Collectors.counting()));
    List<String> lemmas =
        counts.keySet().stream()
            .filter(lemma -> lemma.matches("[a-z]{5,}") && lemma.hashCode() % 100 == 0)
            .toList();
    try (Server server =
            Server.gateway(
                "dictionary",
                "cache: false\n"
                    + Benchmark.serving(
                        Map.of(
                            "snapshot",
                            settings + ", snapshot: true",
                            "live",
                            settings + ", snapshot: false"),
                        ""));
        Connection jdbc = database.connect()) {
      server.awaitLine("\"snapshot\" uses");
      for (String name : List.of("snapshot", "live")) {
        Load.Request search =
            (wire, n) -> {
              String lemma = lemmas.get(n % lemmas.size());
              Benchmark.check(
                  wire.get(
                      "/fcs?queryType=lex&x-fcs-context=" + name + "&query=lemma%3D%3D" + lemma),
                  counts.get(lemma),
                  counts.get(lemma).intValue());
            };
        boolean isLive = name.equals("live");
        Load.throughput(
            server,
            2,
            isLive ? 8 : 20,
            (wire, n) -> {
              search.send(wire, n);
              Benchmark.fixedCost(wire).run(n);
            });
        try (Wire wire = new Wire(server.port())) {
          Rounds times =
              Load.time(
                  isLive ? 20 : 1000,
                  isLive ? 100 : 1000,
                  n -> search.send(wire, n),
                  n -> read(jdbc, isLive, lemmas.get(n % lemmas.size())),
                  Benchmark.fixedCost(wire));
          Benchmark.row(
              "%s, a lemma in WordNet's %,d entries"
                  .formatted(isLive ? "Live, SQLite" : "Snapshot", entries.size()),
              "%.2f ms".formatted(times.median(0)),
              "%.2f ms by JDBC + %.2f ms fixed".formatted(times.median(1), times.median(2)),
              times.ratioWithFixedCost(),
              "≤ 1.5");
        }
      }
      withoutIndex(server, jdbc, lemmas);
    }
  }

  /** A word anywhere in the lemma, which is what a bare term asks for. */
  private static void withoutIndex(Server server, Connection jdbc, List<String> lemmas)
      throws Exception {
    try (Wire wire = new Wire(server.port())) {
      Rounds times =
          Load.time(
              100,
              100,
              n -> {
                String lemma = lemmas.get(n % lemmas.size());
                String page = wire.get("/fcs?queryType=lex&x-fcs-context=live&query=" + lemma);
                Benchmark.require(
                    page.contains(lemma + "</lex:Value>") && page.contains("/exact<"), page);
              },
              n -> read(jdbc, true, lemmas.get(n % lemmas.size())),
              Benchmark.fixedCost(wire));
      Benchmark.row(
          "The same for a word within a lemma, which no index serves",
          "%.2f ms".formatted(times.median(0)),
          "%.2f ms by JDBC + %.2f ms fixed".formatted(times.median(1), times.median(2)),
          times.ratioWithFixedCost(),
          "≤ 1.5");
    }
  }

  /** By the index on the lemmas, or else by a substring test like that of a live search. */
  private static void read(Connection jdbc, boolean isLive, String lemma) throws SQLException {
    try (PreparedStatement rows =
        jdbc.prepareStatement(
            "SELECT name, headword, kind, body, lang, sense FROM entry CROSS JOIN item ON item.entry = entry.id WHERE "
                + (isLive ? "instr(headword, ?)" : "headword = ?")
                + " ORDER BY entry.id, item.id")) {
      rows.setString(1, lemma);
      int length = 0;
      for (ResultSet row = rows.executeQuery(); row.next(); ) {
        for (int column = 1; column <= 6; column++) {
          length += row.getString(column).length();
        }
      }
      Benchmark.require(length > 0, "the database lacks " + lemma);
    }
  }
}
