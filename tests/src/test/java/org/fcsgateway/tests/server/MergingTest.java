package org.fcsgateway.tests.server;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MergingTest {
  private static final int[] SIZES = {90, 3, 0, 260};

  @TempDir Path folder;

  /**
   * Four backends whose rows are documents of five hits. With a low count limit, counts are
   * estimates.
   */
  private TestGateway start(int countLimit) {
    StringBuilder backends = new StringBuilder("backends:\n");
    StringBuilder resources = new StringBuilder("resources:\n");
    for (int i = 0; i < SIZES.length; i++) {
      List<String> rows = new ArrayList<>();
      for (int hit = 0; hit < SIZES[i]; hit += 5) {
        int backend = i;
        rows.add(
            IntStream.range(hit, Math.min(hit + 5, SIZES[i]))
                .mapToObj(n -> "A cat b" + backend + "n" + n + ".")
                .collect(joining(" No hit. ")));
        rows.add("Only cats.");
      }
      Sqlite.texts(folder.resolve("t.db"), "t" + i, rows);
      backends.append(
          "  b%d: {type: sql, url: 'jdbc:sqlite:t.db', table: t%<d, text: text, snapshot: false, count-limit: %d%s}\n"
              .formatted(i, countLimit, i == 1 ? ", indexes: {number: id}" : ""));
      resources.append(
          "  - {pid: 'hdl:1/%d', title: Part %<d, languages: eng, backend: b%<d}\n".formatted(i));
    }
    return TestGateway.start(folder, backends.append(resources).toString());
  }

  private static List<String> dealt() {
    return IntStream.range(0, 260)
        .boxed()
        .flatMap(
            n ->
                IntStream.range(0, SIZES.length)
                    .filter(i -> n < SIZES[i])
                    .mapToObj(i -> "A [cat] b" + i + "n" + n + "."))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(ints = {10_000, 4})
  void anyPageIsAStretchOfTheHitsTakenInTurn(int countLimit) {
    List<String> dealt = dealt();
    Random random = new Random(countLimit);
    try (TestGateway gateway = start(countLimit)) {
      for (int i = 0; i < 150; i++) {
        int start = random.nextInt(dealt.size() + 30);
        int size = random.nextInt(i % 2 == 0 ? 4 : 60);
        Reply page = gateway.fcs().search("cat", "startRecord", start + 1, "maximumRecords", size);
        assertThat(page.hits()).isEqualTo(dealt.stream().skip(start).limit(size).toList());
        assertThat(page.next())
            .as("%d from %d", size, start)
            .isEqualTo(size > 0 && start + size < dealt.size() ? start + size + 1 : 0);
        assertThat(page.diagnostics()).isEqualTo(start < dealt.size() ? List.of() : List.of("61"));
        assertThat(!page.precision().equals("exact") || page.count() == dealt.size())
            .as(page.toString())
            .isTrue();
      }
      assertThat(gateway.fcs().search("cat", "maximumRecords", 1).precision())
          .isEqualTo(countLimit > 4 ? "exact" : "estimate");
      assertThat(gateway.fcs().allHits("cat", 37)).isEqualTo(dealt);
    }
  }

  @Test
  void keepsTheOrderWhateverTheOrderOfTheContext() {
    try (TestGateway gateway = start(10_000)) {
      assertThat(
              gateway
                  .fcs()
                  .search("cat", "x-fcs-context", "hdl:1/3,hdl:1/1", "maximumRecords", 2)
                  .pids())
          .containsExactly("hdl:1/1", "hdl:1/3");
    }
  }

  @Test
  void namesTheResourcesThatLackAnIndexWhileTheOthersAnswer() {
    try (TestGateway gateway = start(10_000)) {
      Reply reply = gateway.fcs().search("cat and number = 1", "x-fcs-context", "hdl:1/0,hdl:1/1");
      assertThat(reply.hits()).hasSize(3);
      assertThat(reply.diagnostics()).containsExactly("16");
      assertThat(reply.diagnostic("message").get(0)).contains("Part 0", "hdl:1/0");
      assertThat(reply.precision()).isEqualTo("minimum");
    }
  }
}
