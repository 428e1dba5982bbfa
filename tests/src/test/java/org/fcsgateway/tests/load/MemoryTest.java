package org.fcsgateway.tests.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.fcsgateway.tests.cli.Installation;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Counts;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real launcher with a heap of 128 MB, and requests that each want much of it. */
@Slow
class MemoryTest {
  private static final int ROWS = 1_000_000;

  @TempDir Path folder;

  private static List<Reply> atOnce(int count, IntFunction<Reply> request) {
    ExecutorService clients = Executors.newCachedThreadPool();
    try {
      return IntStream.range(0, count)
          .mapToObj(i -> CompletableFuture.supplyAsync(() -> request.apply(i), clients))
          .toList()
          .stream()
          .map(CompletableFuture::join)
          .toList();
    } finally {
      clients.shutdownNow();
    }
  }

  private Installation.Server serve(String settings) throws IOException {
    TestGateway.write(folder.resolve("gateway.yaml"), Tables.serving(settings));
    Installation gateway = Installation.in(folder);
    // With a million hits, the optimising compiler pays.
    gateway.environment().put("JAVA_OPTS", "-Xmx128m");
    if (settings.contains("snapshot: true")) {
      gateway.run("snapshot", "gateway.yaml");
    }
    return gateway.serve("serve", "gateway.yaml");
  }

  private static Reply deepPage(Installation.Server server, int number) {
    return server
        .fcs()
        .search("cql.allRecords=1 sortBy dc.creator", "startRecord", 900_001 + 100 * number);
  }

  @Test
  void givesEightDeepSortedPagesAndEightFacetsOfAMillionHitsAtOnce() throws IOException {
    Tables.sentences(folder, ROWS);
    List<String> creators =
        IntStream.rangeClosed(0, ROWS).mapToObj(row -> Tables.creator(row).orElse("z")).toList();
    List<Integer> sorted =
        IntStream.rangeClosed(1, ROWS).boxed().sorted(Comparator.comparing(creators::get)).toList();
    try (Installation.Server server = serve("snapshot: true\ntimeout: 80s")) {
      List<Reply> pages = atOnce(8, i -> deepPage(server, i));
      for (int i = 0; i < 8; i++) {
        assertThat(pages.get(i).hits().stream().map(Tables::row))
            .containsExactlyElementsOf(sorted.subList(900_000 + 100 * i, 900_100 + 100 * i));
      }
      long commonest =
          Collections.max(
              creators.stream()
                  .filter(name -> !name.equals("z"))
                  .collect(Collectors.groupingBy(name -> name, Collectors.counting()))
                  .values());
      assertThat(
              atOnce(
                  8,
                  i ->
                      server
                          .fcs()
                          .search(
                              "the",
                              "maximumRecords",
                              i,
                              "x-term-drilldown",
                              "dc.creator:1,dc.date:1")))
          .allSatisfy(
              reply -> {
                assertThat(reply.diagnostics()).isEmpty();
                assertThat(reply.facet().get(0)).endsWith(" " + commonest);
                assertThat(reply.facet().get(1)).isEqualTo("1 333334");
              });
      assertThat(server.logged()).doesNotContain("OutOfMemoryError", "Java heap space");
    }
    try (Installation.Server server = serve("snapshot: false\ntimeout: 3s")) {
      assertThat(atOnce(8, i -> deepPage(server, i)))
          .allMatch(
              reply ->
                  reply.hits().size() == 100
                      || reply.diagnostic("message").toString().contains("Try again"));
      assertThat(server.logged()).doesNotContain("OutOfMemoryError", "Java heap space");
    }
  }

  @Test
  void exportsAndCountsAMillionHits() throws Exception {
    Tables.sentences(folder, ROWS);
    for (String mode : List.of("snapshot: true", "snapshot: false")) {
      try (Installation.Server server = serve(mode + "\ntimeout: 60s")) {
        String root = "http://127.0.0.1:" + server.port();
        BitSet seen = new BitSet();
        try (Stream<String> lines =
            HttpClient.newHttpClient()
                .send(
                    Counts.request(root, "/export", "query", "the", "format", "csv").build(),
                    HttpResponse.BodyHandlers.ofLines())
                .body()) {
          lines
              .skip(1)
              .forEach(
                  line ->
                      seen.flip(
                          Integer.parseInt(
                              line.substring(line.indexOf("saw n") + 5, line.indexOf(" go by")))));
        }
        assertThat(seen.cardinality()).as(mode).isEqualTo(ROWS);
        Counts creators =
            Counts.of(root, "/frequencies", "the", "by", "dc.creator", "limit", 3)
                .assertAddsUp("hits");
        assertThat(creators.get("hits", "words", "precision", "others/values"))
            .isEqualTo(ROWS + " " + 9 * ROWS + " exact 69998");
        if (mode.endsWith("true")) {
          Path workbook =
              HttpClient.newHttpClient()
                  .send(
                      Counts.request(root, "/export", "query", "the", "format", "xlsx").build(),
                      HttpResponse.BodyHandlers.ofFile(folder.resolve("hits.xlsx")))
                  .body();
          try (ReadableWorkbook read = new ReadableWorkbook(workbook.toFile());
              Stream<?> rows = read.getFirstSheet().openStream()) {
            assertThat(rows.count()).isEqualTo(ROWS + 1);
          }
          // A million different values do not fit.
          Counts numbers =
              Counts.of(root, "/frequencies", "n*", "by", "layer:text", "limit", 3)
                  .assertAddsUp("occurrences");
          assertThat(numbers.get("hits", "precision") + numbers.messages())
              .startsWith(ROWS + " minimum")
              .contains("more different values");
          assertThat(Counts.of(root, "/export", "the", "x-gateway-sort", "right").messages())
              .contains("cannot be sorted");
        }
        assertThat(server.logged()).doesNotContain("OutOfMemoryError", "Java heap space");
      }
    }
  }

  /** Without the key, a snapshot is being built while the searches run live. */
  @ParameterizedTest
  @ValueSource(strings = {"snapshot: false", "snapshot: true", "", "match: backend"})
  void givesABoundedContextToSearchesThatHitOneSentenceOf5Megabytes(String mode)
      throws IOException {
    Tables.sentences(folder, 100);
    String half = "wörd ő after word ".repeat(125_000);
    new TestDatabase(Engine.SQLITE, "jdbc:sqlite:" + folder.resolve("t.db"), "", "")
        .insert("t", List.of(List.of(101, half + "a lynx and " + half + "end", "c", 0)))
        .index("t");
    try (Installation.Server server = serve(mode + "\ntimeout: 80s")) {
      assertThat(
              atOnce(
                  8,
                  i -> server.fcs().search(i % 2 == 0 ? "lynx" : "word", "maximumRecords", i + 1)))
          .allSatisfy(
              reply -> {
                assertThat(reply.diagnostics()).isEmpty();
                assertThat(reply.hits())
                    .singleElement()
                    .asString()
                    .hasSizeLessThan(6000)
                    .endsWith(" …")
                    .containsAnyOf("a [lynx] and", "after [word] w");
              });
      assertThat(server.logged())
          .doesNotContain("OutOfMemoryError", "Java heap space", "heap is too small");
    }
  }
}
