package org.fcsgateway.tests.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Habits of feeds that their descriptions do not tell. */
class RealWorldFeedsTest {
  private static final List<String> TEXTS =
      IntStream.range(0, 23).mapToObj(i -> "otter " + i).toList();
  private static final List<String> HITS =
      TEXTS.stream().map(text -> text.replace("otter", "[otter]")).toList();

  @TempDir Path folder;

  private TestGateway before(StandIn service, String parameters) {
    return TestGateway.start(
        folder,
        Feeds.serving(service.url(), "").replace("{searchTerms}", "{searchTerms}" + parameters));
  }

  @ParameterizedTest
  @CsvSource({"0, 23", "1, 23", "0, 1", "1, 1"})
  void findsOutWhereAServiceStartsToCount(int first, int records) {
    try (StandIn service =
            new StandIn(
                request ->
                    request.xml(
                        Feeds.rss(
                            records,
                            TEXTS.stream()
                                .limit(records)
                                .skip(Math.max(0, Long.parseLong(request.get("start")) - first))
                                .limit(Long.parseLong(request.get("n")))
                                .toList())));
        TestGateway gateway = before(service, "&start={startIndex}&n={count}")) {
      assertThat(gateway.fcs().allHits("otter", 7)).isEqualTo(HITS.subList(0, records));
    }
  }

  @Test
  void takesNotFoundAfterTheLastPageForTheEnd() {
    try (StandIn service =
            new StandIn(
                request -> {
                  List<String> page =
                      TEXTS.stream()
                          .skip(10 * (Long.parseLong(request.get("page")) - 1))
                          .limit(10)
                          .toList();
                  request.send(
                      page.isEmpty() ? 404 : 200,
                      "text/xml",
                      (page.isEmpty() ? "<html/>" : Feeds.rss(null, page)).getBytes(UTF_8));
                });
        TestGateway gateway = before(service, "&page={startPage}")) {
      assertThat(gateway.fcs().allHits("otter", 9)).isEqualTo(HITS);
    }
  }

  @Test
  void callsACountAMinimumWhereTheFeedHasNone() {
    try (StandIn service =
            new StandIn(
                request ->
                    request.xml(
                        Feeds.rss(null, request.get("q").equals("otter") ? TEXTS : List.of())));
        TestGateway gateway = before(service, "")) {
      Reply reply = gateway.fcs().search("otter");
      assertThat(reply.count() + " " + reply.precision() + " " + reply.next())
          .isEqualTo("23 minimum 0");
      assertThat(gateway.fcs().search("lynx").precision()).isEqualTo("exact");
    }
  }

  @Test
  void takesNoEmphasisForAHighlight() {
    List<String> texts =
        List.of(
            "&lt;b>News:&lt;/b> an &lt;EM class='x'>old&lt;/EM> otter",
            "<strong>News:</strong> otter",
            "&lt;mark>Otters&lt;/mark> &lt;b>swim&lt;/b>");
    try (StandIn service = new StandIn(request -> request.xml(Feeds.rss(3, texts)));
        TestGateway gateway = before(service, "")) {
      assertThat(gateway.fcs().search("otter").hits())
          .containsExactly("News: an old [otter]", "News: [otter]", "[Otters] swim");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "https://example.org/a/, b/, c/, d, https://example.org/a/b/c/d",
    "https://example.org/a/, /b/x, ../c/, ?d, https://example.org/c/?d",
    "/a/, b/, '', ../d, /a/d",
    "a/x, b/, https://example.org/c/, d, https://example.org/c/d"
  })
  void followsXmlBaseAtEachLevel(
      String feed, String entry, String link, String address, String expected) {
    String atom =
        "<feed xmlns='http://www.w3.org/2005/Atom' xml:base='%s'><entry xml:base='%s'><title>otter</title><link xml:base='%s' href='%s'/></entry></feed>"
            .formatted(feed, entry, link, address);
    try (StandIn service = new StandIn(request -> request.xml(atom));
        TestGateway gateway = before(service, "")) {
      assertThat(gateway.fcs().search("otter").links())
          .containsExactly(expected.startsWith("/") ? service.url() + expected : expected);
    }
  }
}
