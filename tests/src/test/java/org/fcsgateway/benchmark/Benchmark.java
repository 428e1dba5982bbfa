package org.fcsgateway.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.tests.access.Signer;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.TestGateway;

/** Measures each figure beside its baseline, checks each answer, and prints a table in Markdown. */
public final class Benchmark {
  static final Path WORK = Needs.ROOT.resolve("tests/target/benchmark");

  private static final String FREE = TestGateway.serving("type: free");
  static final String QUIET = "endpoint: {access-log: false}\n";
  private static final int CONNECTIONS = 16;

  private Benchmark() {}

  public static void main(String[] arguments) throws Exception {
    Locale.setDefault(Locale.ENGLISH);
    System.out.println(
        "| What | Gateway | Baseline | Ratio | Spread | Goal |\n|---|---|---|---|---|---|");
    for (String part :
        arguments.length > 0
            ? List.of(arguments)
            : List.of(
                "start",
                "throughput",
                "sru",
                "http",
                "build",
                "snapshot",
                "fcs-ql",
                "files",
                "counts",
                "postgresql",
                "dictionary",
                "token",
                "restrictions",
                "fairness",
                "accents",
                "explain",
                "resources",
                "memory")) {
      switch (part) {
        case "start" -> new StartRows().measure();
        case "throughput" -> throughput();
        case "sru" -> new ServiceRows().sru();
        case "http" -> new ServiceRows().http();
        case "build" -> new SnapshotRows().building();
        case "snapshot" -> new SnapshotRows().searching();
        case "fcs-ql" -> new PatternRows().measure();
        case "files" -> new FileRows().measure();
        case "counts" -> new CountRows().measure();
        case "sqlite" -> {
          new SnapshotRows().building();
          new SnapshotRows().searching();
          new PatternRows().measure();
        }
        case "postgresql" -> new LiveRows().measure();
        case "dictionary" -> new DictionaryRows().measure();
        case "token" -> token();
        case "restrictions" -> new GuardRows().restrictions();
        case "fairness" -> new GuardRows().fairness();
        case "accents" -> new GuardRows().accents();
        case "explain" -> new GuardRows().explain();
        case "resources" -> new ResourceRows().measure();
        case "memory" -> memory();
        default -> throw new IllegalArgumentException("There is no part called " + part);
      }
    }
  }

  static void require(boolean right, String wrong) {
    if (!right) {
      throw new AssertionError(wrong);
    }
  }

  /**
   * A count must be right, or within a tenth if it calls itself an estimate. The page must be full.
   */
  static String check(String response, long hits, int records) {
    int start = response.indexOf("numberOfRecords>") + "numberOfRecords>".length();
    long count = Long.parseLong(response, start, response.indexOf('<', start), 10);
    int last = response.lastIndexOf("</sru:recordPosition>");
    int position =
        last < 0 ? -1 : Integer.parseInt(response, response.lastIndexOf('>', last) + 1, last, 10);
    require(
        (count == hits
                || (response.indexOf("/estimate<", last) > 0 && Math.abs(count - hits) < hits / 10))
            && position % records == 0
            && response.indexOf("<sru:diagnostics", last) < 0,
        response);
    return response;
  }

  /**
   * A configuration with the given backends, each its own resource, and the one that costs nothing.
   */
  static String serving(Map<String, String> backends, String further) {
    StringBuilder yaml = new StringBuilder(QUIET + "backends:\n  free: {type: free}\n");
    backends.forEach((name, settings) -> yaml.append("  %s: {%s}\n".formatted(name, settings)));
    yaml.append("resources:\n  - {pid: free, title: Free, languages: eng, backend: free}\n");
    backends
        .keySet()
        .forEach(
            name ->
                yaml.append(
                    "  - {pid: %1$s, title: T, languages: eng, backend: %1$s%2$s}\n"
                        .formatted(name, further.replace("NAME", name))));
    return yaml.toString();
  }

  static String page(Wire wire, String resource, String query, int start, int size)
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

  /** What any search costs: a request to the backend that costs nothing. */
  static Load.Task fixedCost(Wire wire) {
    return n -> check(page(wire, "free", "w" + n, 1, 10), FreeAdapter.HITS, 10);
  }

  /** For a figure that is measured once. */
  static void row(String what, String gateway, String baseline, double ratio, String goal) {
    row(what, gateway, baseline, ratio, "once", goal);
  }

  static void row(String what, String gateway, String baseline, Rounds.Ratio ratio, String goal) {
    row(
        what,
        gateway,
        baseline,
        ratio.overall(),
        "%.2f–%.2f".formatted(ratio.least(), ratio.most()),
        goal);
  }

  private static void row(
      String what, String gateway, String baseline, double ratio, String spread, String goal) {
    double bound = goal.isEmpty() ? ratio : Double.parseDouble(goal.substring(2));
    boolean met = goal.startsWith("≥") ? ratio >= bound : ratio <= bound;
    System.out.printf(
        "| %s | %s | %s | %.2f | %s | %s |%n",
        what, gateway, baseline, ratio, spread, goal + (met ? "" : ", **missed**"));
  }

  static Load.Request search(int words, int records) {
    return (wire, n) ->
        check(
            wire.get("/fcs?maximumRecords=" + records + "&query=w" + (1_000_000 + n % words)),
            FreeAdapter.HITS,
            records);
  }

  private static void throughput() throws Exception {
    Corpus corpus = new Corpus(100_000);
    int[] ranks = corpus.ranksWith(100);
    throughput(
        "Throughput, 10 records, a real search in SQLite",
        QUIET
            + "cache: false\n"
            + corpus.inSqlite().configuration("table: s, text: text, unit: record"),
        Corpus.word(ranks[0]),
        (wire, n) ->
            check(
                wire.get("/fcs?maximumRecords=10&query=" + Corpus.word(ranks[n % ranks.length])),
                corpus.exact[ranks[n % ranks.length]],
                10),
        "≥ 0.45");
    throughput(
        "The same, with a backend that costs nothing",
        QUIET + "cache: false\n" + FREE,
        "w1000000",
        search(1_000_000, 10),
        "≥ 0.63");
    throughput(
        "The same, answered from the cache", QUIET + FREE, "w1000000", search(1000, 10), "≥ 0.8");
    throughput(
        "The same, from the cache, with the access log written to a file",
        FREE,
        "w1000000",
        search(1000, 10),
        "");
  }

  /**
   * The bare route always sends the answer for one word, so its answers are checked by that word's
   * count.
   */
  private static void throughput(
      String what, String yaml, String word, Load.Request request, String goal) throws Exception {
    String path = "/fcs?maximumRecords=10&query=" + word;
    try (Server gateway = Server.gateway("throughput", yaml);
        Wire first = new Wire(gateway.port());
        Server bare = Server.bare(first.get(path))) {
      long hits =
          Long.parseLong(first.get(path).replaceFirst("(?s).*?numberOfRecords>([0-9]+).*", "$1"));
      Load.Request constant = (wire, n) -> check(wire.get(path), hits, 10);
      warmUp(gateway, yaml.contains("cache: false") ? 70 : 25, request);
      warmUp(bare, 25, constant);
      double[][] rates = new double[2][9];
      for (int round = 0; round < 9; round++) {
        rates[0][round] = Load.throughput(gateway, CONNECTIONS, 2, request);
        rates[1][round] = Load.throughput(bare, CONNECTIONS, 2, constant);
      }
      row(
          what,
          "%,.0f/s".formatted(Load.median(rates[0])),
          "%,.0f/s by a bare route".formatted(Load.median(rates[1])),
          new Rounds(rates).ratio(),
          goal);
    }
  }

  /** Mostly with few connections, since many leave the compiler no processor. */
  private static void warmUp(Server server, int seconds, Load.Request request) throws Exception {
    Load.throughput(server, 2, seconds * 3 / 4, request);
    Load.throughput(server, CONNECTIONS, seconds / 4, request);
  }

  /** Each request has a token of its own, so that no verification is saved. */
  private static void token() throws Exception {
    String yaml =
        Signer.TRUSTED.trustedIn(WORK.resolve("token")).replace("}", ", max-age: 1h}")
            + "cache: false\n"
            + QUIET
            + """
        backends: {open: {type: free}, closed: {type: free, context: 99}}
        resources:
          - {pid: open, title: T, languages: eng, backend: open}
          - {pid: closed, title: T, languages: eng, backend: closed, restriction: personalIdentifier}
        """;
    List<String> headers =
        IntStream.range(0, 2500)
            .mapToObj(n -> "Authentication: Bearer " + Signer.TRUSTED.token("user" + n) + "\r\n")
            .toList();
    Load.Request with =
        (wire, n) ->
            check(
                wire.get(
                    "/fcs?maximumRecords=10&x-fcs-context=open&query=w" + n,
                    headers.get(n % headers.size())),
                FreeAdapter.HITS,
                10);
    Load.Request without =
        (wire, n) ->
            check(
                wire.get("/fcs?maximumRecords=10&x-fcs-context=open&query=w" + n),
                FreeAdapter.HITS,
                10);
    try (Server gateway = Server.gateway("token", yaml)) {
      Load.throughput(gateway, 2, 25, (wire, n) -> (n % 2 == 0 ? with : without).send(wire, n));
      try (Wire wire = new Wire(gateway.port())) {
        check(
            wire.get("/fcs?maximumRecords=10&x-fcs-context=closed&query=w", headers.get(0)),
            FreeAdapter.HITS,
            10);
        Rounds times = Load.time(500, 2000, n -> with.send(wire, n), n -> without.send(wire, n));
        row(
            "A request with a token, a backend that costs nothing",
            "%.3f ms".formatted(times.median(0)),
            "%.3f ms without".formatted(times.median(1)),
            times.ratio(),
            "");
      }
    }
  }

  /**
   * With the cache on, and each query new. An OutOfMemoryError ends the gateway, and so the
   * benchmark.
   */
  private static void memory() throws Exception {
    Corpus corpus = new Corpus(100_000);
    int[] ranks = corpus.ranksWith(300);
    Load.Request request =
        (wire, n) ->
            check(
                wire.get(
                    "/fcs?maximumRecords=250&query="
                        + Corpus.word(ranks[n % ranks.length])
                        + "+NOT+q"
                        + n),
                corpus.exact[ranks[n % ranks.length]],
                250);
    try (Server gateway =
        Server.gateway(
            "memory",
            QUIET + corpus.inSqlite().configuration("table: s, text: text, unit: record"),
            "-Xmx128m",
            "-XX:+ExitOnOutOfMemoryError")) {
      // Until then, 64 searches that read the whole table run out of time on two cores.
      gateway.awaitLine("temporary snapshot");
      Load.throughput(gateway, 64, 60, request);
      double early = gateway.liveHeap();
      double rate = Load.throughput(gateway, 64, 540, request);
      double late = gateway.liveHeap();
      row(
          "Live heap after 10 minutes of 64 connections with 250-record pages (%,.0f/s), SQLite, cache on, 128 MB"
              .formatted(rate),
          "%.1f MB, no error".formatted(late),
          "%.1f MB after 1 minute".formatted(early),
          late / early,
          "≤ 1.05");
    }
  }
}
