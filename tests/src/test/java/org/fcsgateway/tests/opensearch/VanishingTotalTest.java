package org.fcsgateway.tests.opensearch;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.sru.Responses;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Services that count 120 records, send two pages of ten, and then change their total. */
class VanishingTotalTest {
  private static final String FEED = "type: opensearch\ntemplate: URL/feed?q={searchTerms}";
  private static final String BY_INDEX = FEED + "&i={startIndex}\nindex-offset: 1\n";
  private static final String EXACT = "match: exact\nwhole-text: true";
  private static final String EXPLAIN =
      "<explainResponse><version>1.2</version><record/></explainResponse>";

  @TempDir Path folder;
  private volatile int depth = 20;
  private volatile int announced = 120;
  private volatile Integer atTheEnd = 0;
  private volatile boolean shrinks;
  private final StandIn service = new StandIn(this::answer);

  @AfterEach
  void stop() {
    service.close();
  }

  private void answer(StandIn.Request request) throws IOException {
    int from =
        Integer.parseInt(request.get("skip", "0"))
            + Integer.parseInt(request.get("i", request.get("startRecord", "1")))
            - 1
            + 10 * (Integer.parseInt(request.get("p", "1")) - 1);
    List<String> texts =
        IntStream.range(from, Math.min(depth, from + 10)).mapToObj(i -> "cat n" + i).toList();
    if (shrinks && from >= 20) {
      announced = depth;
    }
    Integer total = from < 20 ? Integer.valueOf(announced) : atTheEnd;
    switch (request.path()) {
      case "/feed" -> request.xml(Feeds.rss(total, texts));
      case "/json" ->
          request.json(
              texts.stream()
                  .map(text -> "{\"body\": \"" + text + "\"}")
                  .collect(joining(",", "{\"found\": " + total + ", \"notes\": [", "]}")));
      default -> {
        String record =
            request.path().equals("/fcs")
                ? "<Resource><DataView><Result>%s</Result></DataView></Resource>"
                : "<note>%s</note>";
        request.xml(
            request.get("query").isEmpty()
                ? EXPLAIN
                : Responses.of(total, texts.stream().map(record::formatted).toList()));
      }
    }
  }

  private TestGateway gateway(String settings) {
    return TestGateway.start(
        folder,
        "cache: false\n"
            + TestGateway.serving("audit: false\n" + settings.replace("URL", service.url())));
  }

  static Stream<String> services() {
    Path example = Needs.ROOT.resolve("examples/route");
    String route =
        "type: route\nurl: URL/json\nroute: %s\nxslt: %s\n"
            .formatted(example.resolve("route.yaml"), example.resolve("answer.xsl"));
    return Stream.of(
        BY_INDEX,
        BY_INDEX + EXACT,
        FEED + "&p={startPage}",
        FEED + "&p={startPage}\n" + EXACT,
        "type: sru\nurl: URL/sru",
        "type: sru\nurl: URL/sru\nmatch: exact\nwiden: false",
        "type: fcs\nurl: URL/fcs",
        route,
        route + "match: exact");
  }

  private static String summary(Reply reply) {
    return "%d of %d %s %s"
        .formatted(reply.hits().size(), reply.count(), reply.precision(), reply.diagnostics());
  }

  @ParameterizedTest
  @MethodSource("services")
  void saysThatHitsAreMissingWhereAnEmptyPageCountsNone(String settings) {
    try (TestGateway gateway = gateway(settings)) {
      assertThat(summary(gateway.fcs().search("cat", "maximumRecords", 50)))
          .isEqualTo("20 of 20 minimum [59]");
      Reply third = gateway.fcs().search("cat", "startRecord", 21);
      assertThat(summary(third)).startsWith("0 of 20 minimum");
      assertThat(third.diagnostics()).contains("59");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", EXACT})
  void saysSoWhereTheLastPageLowersItsTotalOrHasNone(String mode) {
    try (TestGateway gateway = gateway(BY_INDEX + mode)) {
      atTheEnd = null;
      assertThat(summary(gateway.fcs().search("cat", "maximumRecords", 50)))
          .isEqualTo("20 of 20 minimum [59]");
      depth = 25;
      atTheEnd = 25;
      assertThat(summary(gateway.fcs().search("cat", "maximumRecords", 50)))
          .isEqualTo("25 of 25 minimum [59]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", EXACT})
  void takesALowerTotalThatTheFirstPageNowGivesToo(String mode) {
    shrinks = true;
    depth = 25;
    atTheEnd = 25;
    try (TestGateway gateway = gateway(BY_INDEX + mode)) {
      assertThat(summary(gateway.fcs().search("cat", "maximumRecords", 50)))
          .isEqualTo("25 of 25 exact []");
    }
  }

  @Test
  void keepsTheCountOfAServiceThatOnlyCountsNonePastItsTrueEnd() {
    announced = 20;
    try (TestGateway gateway = gateway(BY_INDEX)) {
      assertThat(summary(gateway.fcs().search("cat", "maximumRecords", 50)))
          .isEqualTo("20 of 20 exact []");
      assertThat(summary(gateway.fcs().search("cat", "startRecord", 41)))
          .matches("0 of 20 (exact|minimum) \\[61]");
    }
  }

  @Test
  void doesNotCallTheEndOfAnEstimatedListExact() {
    try (TestGateway gateway = gateway(BY_INDEX + "count: estimate")) {
      assertThat(summary(gateway.fcs().search("cat", "maximumRecords", 50)))
          .isEqualTo("20 of 20 minimum []");
    }
  }
}
