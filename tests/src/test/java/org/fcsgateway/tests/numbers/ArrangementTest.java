package org.fcsgateway.tests.numbers;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Counts;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Sorting and sampling all hits, in one backend and across several. */
class ArrangementTest {
  private static final int ROWS = 300;

  @TempDir Path folder;

  private static String word(int number) {
    return (number % 2 == 0 ? "w" : "W") + (1000 + number * 7 % ROWS);
  }

  private TestGateway serve(boolean snapshot) {
    List<String> texts =
        IntStream.range(0, ROWS)
            .mapToObj(
                i ->
                    "%s %s, ship%s: %s end"
                        .formatted(word(i + 5), word(i), i % 3 == 0 ? "s" : "", word(ROWS - i)))
            .toList();
    Sqlite.texts(folder.resolve("t.db"), "one", texts.subList(0, 200));
    Sqlite.texts(folder.resolve("t.db"), "other", texts.subList(200, ROWS));
    TestGateway gateway =
        TestGateway.start(
            folder,
            """
        backends:
          one: {%1$s, table: one}
          other: {%1$s, table: other}
        resources:
          - {pid: one, title: One, languages: eng, backend: one}
          - {pid: other, title: Other, languages: eng, backend: other}
        """
                .formatted(
                    "type: sql, url: 'jdbc:sqlite:t.db', text: text, count-limit: 20, audit: false, indexes: {number: id}, snapshot: "
                        + snapshot));
    Programs.await(
        "the snapshots are there",
        () -> !snapshot || gateway.gateway().federation().snapshotDates().size() == 2);
    return gateway;
  }

  private static List<String> parts(List<String> hits, String pattern, String part) {
    return hits.stream()
        .map(hit -> hit.replaceFirst(pattern, part).toLowerCase(Locale.ROOT))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void sortsAllHitsByTheMatchOrItsNeighbours(boolean snapshot) {
    try (TestGateway gateway = serve(snapshot)) {
      Function<String, List<String>> sorted =
          order -> gateway.fcs().allHits("ship*", 70, "x-gateway-sort", order);
      assertThat(parts(sorted.apply("left"), "\\S+ (\\w+),.*", "$1"))
          .hasSize(ROWS)
          .isSorted()
          .doesNotHaveDuplicates();
      assertThat(parts(sorted.apply("right"), ".*: (\\w+) end", "$1"))
          .hasSize(ROWS)
          .isSorted()
          .doesNotHaveDuplicates();
      assertThat(parts(sorted.apply("match"), ".*\\[(\\w+)]: (\\w+) end", "$1 $2"))
          .hasSize(ROWS)
          .isSorted();
      assertThat(Counts.export(gateway, "ship*", "x-gateway-sort", "right").rows("right"))
          .isEqualTo(
              sorted.apply("right").stream().map(hit -> hit.replaceFirst(".*]", "")).toList());
      Reply byIndex =
          gateway
              .fcs()
              .search(
                  "ship* sortBy number/sort.descending",
                  "x-fcs-context",
                  "other",
                  "x-gateway-filter",
                  "match.text == ships");
      assertThat(byIndex.hits()).hasSize(33).first().asString().contains(word(297) + ",");
    }
  }

  @Test
  void drawsTheSameSampleForASeedLiveAndFromASnapshot(@TempDir Path second) {
    List<String> sample;
    try (TestGateway live = serve(false)) {
      sample = live.fcs().allHits("ship*", 7, "x-gateway-sample", 30, "x-gateway-seed", 5);
      assertThat(sample)
          .hasSize(30)
          .doesNotHaveDuplicates()
          .isNotEqualTo(
              live.fcs().allHits("ship*", 50, "x-gateway-sample", 30, "x-gateway-seed", 6));
      assertThat(live.fcs().allHits("ship*", 1000, "x-gateway-sample", 5000)).hasSize(ROWS);
    }
    folder = second;
    try (TestGateway gateway = serve(true)) {
      assertThat(gateway.fcs().allHits("ship*", 50, "x-gateway-sample", 30, "x-gateway-seed", 5))
          .isEqualTo(sample);
      List<String> sorted =
          gateway
              .fcs()
              .allHits(
                  "ship*",
                  8,
                  "x-gateway-sample",
                  30,
                  "x-gateway-seed",
                  5,
                  "x-gateway-sort",
                  "left");
      assertThat(sorted).containsExactlyInAnyOrderElementsOf(sample);
      assertThat(parts(sorted, "\\S+ (\\w+),.*", "$1")).isSorted();
      assertThat(
              Counts.export(gateway, "ship*", "x-gateway-sample", 30, "x-gateway-seed", 5)
                  .rows("left"))
          .isEqualTo(sample.stream().map(hit -> hit.replaceFirst("\\[.*", "")).toList());

      // Each hit is expected 20 times, and the smaller backend is to give a third.
      List<String> drawn =
          IntStream.range(0, 60)
              .boxed()
              .flatMap(
                  seed ->
                      Counts.export(
                          gateway, "ship*", "x-gateway-sample", 100, "x-gateway-seed", seed)
                          .rows("pid", "left")
                          .stream())
              .toList();
      assertThat(
              drawn.stream()
                  .collect(Collectors.groupingBy(hit -> hit, Collectors.counting()))
                  .values())
          .hasSize(ROWS)
          .allMatch(times -> times >= 6 && times <= 36);
      assertThat(drawn.stream().filter(hit -> hit.startsWith("other")).count())
          .isBetween(1850L, 2150L);
    }
  }
}
