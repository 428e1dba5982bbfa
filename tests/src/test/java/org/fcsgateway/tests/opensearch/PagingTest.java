package org.fcsgateway.tests.opensearch;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Services that bend paging, each with 23 records and at most 5 to an answer. */
@Slow
class PagingTest {
  private static final List<String> TEXTS =
      IntStream.range(0, 23).mapToObj(i -> "cat n" + i).toList();
  private static final List<String> HITS =
      TEXTS.stream().map(text -> text.replace("cat", "[cat]")).toList();

  @TempDir Path folder;

  private static StandIn service(Integer total, String habit) {
    return new StandIn(
        request -> {
          int size = Math.min(5, Integer.parseInt(request.get("n", "5")));
          long asked =
              request.get("p").isEmpty()
                  ? Long.parseLong(request.get("i", "1")) - 1
                  : (Long.parseLong(request.get("p")) - 1) * size;
          int from =
              (int)
                  switch (habit) {
                    case "repeats" -> asked < 23 ? asked : 22 / size * size;
                    case "rounds" -> Math.min(23, asked / size * size);
                    case "stays" -> 0;
                    default -> Math.min(23, asked);
                  };
          request.xml(Feeds.rss(total, TEXTS.subList(from, Math.min(23, from + size))));
        });
  }

  private TestGateway gateway(StandIn service, String paging, String settings) {
    return TestGateway.start(
        folder,
        Feeds.serving(service.url(), settings).replace("{searchTerms}", "{searchTerms}" + paging));
  }

  @ParameterizedTest
  @CsvSource({
    "&i={startIndex}&n={count}, 23, ends, ''",
    "&i={startIndex}&n={count},   , repeats, ''",
    "&i={startIndex},           23, repeats, ''",
    "&i={startIndex}&n={count}, 23, rounds, 'page-size: 10'",
    "&i={startIndex}&n={count},  9, repeats, 'count: estimate'",
    "&i={startIndex}&n={count}, 90, ends, 'count: estimate'",
    "&p={startPage}&n={count},  23, ends, ''",
    "&p={startPage},              , repeats, ''",
    "&p={startPage},            23, repeats, 'match: exact\nwhole-text: true'"
  })
  void givesEachRecordOnce(String paging, Integer total, String habit, String settings) {
    try (StandIn service = service(total, habit);
        TestGateway gateway = gateway(service, paging, settings)) {
      for (int size : List.of(1, 4, 5, 23, 100)) {
        assertThat(gateway.fcs().allHits("cat", size)).as("in pages of %d", size).isEqualTo(HITS);
      }
      for (int start : List.of(24, 25, 26, 27, 500)) {
        Reply reply = gateway.fcs().search("cat", "startRecord", start);
        assertThat(reply.diagnostics()).as("from %d", start).containsExactly("61");
        assertThat(reply.count()).isEqualTo(23);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"&i={startIndex}", "&p={startPage}", ""})
  void saysWhenAServiceNeverGetsPastItsFirstPage(String paging) {
    try (StandIn service = service(23, "stays");
        TestGateway gateway = gateway(service, paging, "")) {
      Reply reply = gateway.fcs().search("cat", "maximumRecords", 20);
      assertThat(reply.hits()).isEqualTo(HITS.subList(0, 5));
      assertThat(reply.diagnostics()).containsExactly("59");
      assertThat(gateway.fcs().search("cat", "startRecord", 11).records()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"90, count: estimate, estimate", "2, '', estimate", ", '', minimum", "23, '', exact"})
  void saysHowFarTheCountCanBeTrusted(Integer total, String settings, String precision) {
    try (StandIn service = service(total, "ends");
        TestGateway gateway = gateway(service, "&i={startIndex}", settings)) {
      Reply reply = gateway.fcs().search("cat", "maximumRecords", 3);
      assertThat(reply.precision()).isEqualTo(precision);
      assertThat(reply.next()).isEqualTo(4);
    }
  }
}
