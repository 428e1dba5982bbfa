package org.fcsgateway.benchmark;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.file.PathUtils;
import org.fcsgateway.tests.repository.DspaceStandIn;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.TestGateway;

/** What it costs that a backend is 5,000 resources, and what renewing a repository costs. */
final class ResourceRows {
  private static final int RESOURCES = 5000;
  private static final int SENTENCES_OF_EACH = 20;
  private static final String HEAD = "cache: false\n" + Benchmark.QUIET;

  private final Corpus corpus = new Corpus(SENTENCES_OF_EACH * RESOURCES);
  private final int rank = corpus.ranksWith(500)[0];
  private final String search = "query=" + Corpus.word(rank);

  void measure() throws Exception {
    forEach();
    repository();
  }

  private static Path emptied(String name) throws IOException {
    Path folder = Benchmark.WORK.resolve(name);
    PathUtils.deleteDirectory(Files.createDirectories(folder));
    return Files.createDirectories(folder);
  }

  private void forEach() throws Exception {
    TestDatabase database =
        Engine.SQLITE
            .create(emptied("collections"))
            .texts("s", corpus.sentences)
            .run("ALTER TABLE s ADD part TEXT", "UPDATE s SET part = id % " + RESOURCES);
    for (boolean snapshot : List.of(false, true)) {
      String yaml =
          HEAD
              + database.configuration(
                  "table: s, text: text, unit: record, audit: false"
                      + (snapshot ? "" : ", snapshot: false"));
      try (Server divided =
              Server.gateway(
                  "divided", yaml + "    for-each: {field: part, pid: 'hdl:123/{part}'}\n");
          Server undivided = Server.gateway("undivided", yaml)) {
        if (snapshot) {
          divided.awaitLine("snapshot");
          undivided.awaitLine("snapshot");
        }
        compare(
            "by `for-each`, " + (snapshot ? "snapshot" : "live SQLite"),
            divided,
            undivided,
            snapshot ? 5000 : 300);
      }
    }
  }

  private void compare(String what, Server divided, Server undivided, int warmUps)
      throws Exception {
    String named =
        search
            + "&x-fcs-context="
            + IntStream.range(0, RESOURCES).mapToObj(i -> "hdl:123/" + i).collect(joining(","));
    try (Wire many = new Wire(divided.port());
        Wire one = new Wire(undivided.port())) {
      Benchmark.require(
          many.get("/fcs?x-fcs-endpoint-description=true")
                  .split("<ed:Resource pid=\"hdl:123/")
                  .length
              == RESOURCES + 1,
          "resources are missing");
      Rounds times =
          Load.time(
              warmUps,
              300,
              n -> check(one.post("/fcs", search)),
              n ->
                  Benchmark.require(
                      check(many.post("/fcs", search)).contains("pid=\"hdl:123/"),
                      "a hit lacks its resource"),
              n -> check(many.post("/fcs", named)));
      row("A search of all of 5,000 resources " + what, times, 1);
      row("The same, with each PID named", times, 2);
    }
  }

  private String check(String response) {
    return Benchmark.check(response, corpus.exact[rank], 100);
  }

  private static void row(String what, Rounds times, int task) {
    Benchmark.row(
        what,
        "%.1f ms".formatted(times.median(task)),
        "%.1f ms undivided".formatted(times.median(0)),
        times.ratio(m -> m[task] / m[0]),
        "≤ 2");
  }

  private static String harvesting(DspaceStandIn repository) {
    return HEAD
        + "backends: {items: {type: oai-pmh, url: '"
        + repository.url()
        + "', sets: '*', kind: lines, audit: false}}\n";
  }

  private void repository() throws Exception {
    try (DspaceStandIn items = new DspaceStandIn();
        DspaceStandIn single = new DspaceStandIn()) {
      for (int i = 0; i < RESOURCES; i++) {
        String text =
            String.join(
                "\n", corpus.sentences.subList(SENTENCES_OF_EACH * i, SENTENCES_OF_EACH * (i + 1)));
        items.item(i).file("text.txt", text);
        single.item(0).file(i + ".txt", text);
      }
      double first = harvest(emptied("items"), items, RESOURCES);
      double again = harvest(Benchmark.WORK.resolve("items"), items, 0);
      Benchmark.row(
          "An unchanged renewal of 5,000 items",
          "%.1f s, no download".formatted(again),
          "%.1f s for the first harvest".formatted(first),
          again / first,
          "");
      harvest(emptied("single"), single, RESOURCES);
      try (Server divided = Server.gateway("items", harvesting(items));
          Server undivided = Server.gateway("single", harvesting(single))) {
        compare("of a repository", divided, undivided, 5000);
      }
    }
  }

  /** Gives the seconds that the whole command takes. */
  private static double harvest(Path folder, DspaceStandIn repository, int downloads) {
    Path file = TestGateway.write(folder.resolve("gateway.yaml"), harvesting(repository));
    long start = System.nanoTime();
    Server.command(folder, "-Xmx256m", "snapshot", file);
    double seconds = (System.nanoTime() - start) / 1e9;
    int made = repository.takeDownloads().size();
    Benchmark.require(made == downloads, made + " files were downloaded, and not " + downloads);
    return seconds;
  }
}
