package org.fcsgateway.tests.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Seeded. A snapshot's sorted pages, wherever they lie among more hits than it would sort at once.
 */
@Slow
class DeepPagesTest {
  private static final int ROWS = 80_000;

  @TempDir Path folder;

  @Test
  void haveTheOrderOfAPlainSort() {
    Tables.sentences(folder, ROWS);
    Sqlite.run(
        folder.resolve("t.db"),
        "UPDATE t SET text = text || ' So the n' || id || ' went.' WHERE id % 5 = 0");
    List<Integer> hits =
        IntStream.rangeClosed(1, ROWS)
            .flatMap(row -> row % 5 == 0 ? IntStream.of(row, row) : IntStream.of(row))
            .boxed()
            .toList();
    Function<Integer, String> creator = row -> Tables.creator(row).orElse(null);
    Comparator<Integer> up =
        Comparator.comparing(creator, Comparator.nullsLast(Comparator.naturalOrder()));
    Comparator<Integer> down =
        Comparator.comparing(creator, Comparator.nullsLast(Comparator.reverseOrder()));
    Comparator<Integer> year = Comparator.comparingInt(row -> row % 3);
    Map<String, Comparator<Integer>> orders = new LinkedHashMap<>();
    orders.put("dc.creator", up);
    orders.put("dc.creator/sort.descending", down);
    orders.put("dc.date", year);
    orders.put("dc.date/sort.descending dc.creator", year.reversed().thenComparing(up));
    Random random = new Random(1);
    try (TestGateway gateway = TestGateway.start(folder, Tables.serving("snapshot: true"))) {
      gateway.fcs().awaitSnapshot();
      orders.forEach(
          (keys, order) -> {
            List<Integer> sorted = hits.stream().sorted(order).toList();
            // The fixed ones lie at the ends, and where a year, the values or a digit of the ranks
            // end.
            IntStream.concat(
                    IntStream.of(0, 31_990, 89_400, 94_950, 95_990),
                    random.ints(12, 0, sorted.size()))
                .forEach(
                    start -> {
                      int size = start == 89_400 ? 1000 : 1 + random.nextInt(200);
                      Reply page =
                          gateway
                              .fcs()
                              .search(
                                  "the sortBy " + keys,
                                  "startRecord",
                                  start + 1,
                                  "maximumRecords",
                                  size);
                      assertThat(page.snapshotDate()).isPresent();
                      assertThat(page.hits().stream().map(Tables::row))
                          .as("%s from %d", keys, start)
                          .containsExactlyElementsOf(
                              sorted.subList(start, Math.min(sorted.size(), start + size)));
                    });
          });
    }
  }
}
