package org.fcsgateway.tests.starts;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StartsTest {
  private final StartsStandIn sources = new StartsStandIn(AdapterContract.SENTENCES);
  private final StandIn resource = new StandIn(sources);
  private final TestGateway gateway =
      TestGateway.start(
          Needs.ROOT.resolve("examples/starts/gateway.yaml"), Map.of("STARTS_URL", resource.url()));

  @AfterEach
  void stop() {
    gateway.close();
    resource.close();
  }

  private void answerForB(String soif) {
    resource.behave(
        request -> {
          if (request.path().equals("/query/B")) {
            request.send(200, "text/plain", soif.getBytes(UTF_8));
          } else {
            sources.answer(request);
          }
        });
  }

  private List<String> asked() {
    return resource.requests().stream()
        .map(StandIn.Request::path)
        .filter(path -> path.startsWith("/query"))
        .toList();
  }

  @Test
  void mergesByScoresScaledToEachSourcesRange() {
    assertThat(gateway.fcs().search("heron", "maximumRecords", 4).links())
        .map(link -> link.substring(20))
        .containsExactly("A0", "B0", "A3", "B3");
    assertThat(
            gateway.fcs().search("heron", "x-fcs-context", "https://example.org/papers/b").count())
        .isEqualTo(10);
  }

  @Test
  void writesFilterAndRankingWithLengthsInBytes() {
    assertThat(gateway.fcs().search("(käf* prox/distance<=2/ordered today) NOT otter").count())
        .isEqualTo(20);
    assertThat(resource.last().get("SOIF"))
        .contains(
            "FilterExpression{106}:\t(((body-of-text right-truncation \"käf\") prox[1,T] (body-of-text \"today\")) and-not (body-of-text \"otter\"))\n",
            "list((body-of-text right-truncation \"käf\") (body-of-text \"today\"))");
    assertThat(gateway.fcs().search("*fer").diagnostics()).containsExactly("28");
    assertThat(gateway.fcs().search("a prox/distance>2 b").diagnostics()).containsExactly("40");
  }

  @Test
  void skipsASourceWhoseSummaryLacksAWord() {
    assertThat(gateway.fcs().allHits("n40 AND lynx", 5)).hasSize(1);
    assertThat(asked()).containsExactly("/query/B");
    gateway.fcs().search("dc.title = n40");
    assertThat(asked()).as("the summary says nothing about titles").hasSize(3);
  }

  @Test
  void tellsWhenASourceRanAnotherQuery() {
    answerForB(
        StartsStandIn.soif(
            "SQResults", "ActualFilterExpression", "(body-of-text \"lynx\")", "NumDocSOIFs", "0"));
    Reply reply = gateway.fcs().search("lynx AND with");
    assertThat(reply.diagnostics()).containsExactly("fcs/12");
    assertThat(reply.diagnostic("details")).containsExactly("(body-of-text \"lynx\")");
  }

  @Test
  void keepsOneSourcesHitsWhenAnotherIsCutOff() {
    answerForB("@SQResults{\nNumDocSOIFs{1}:\t1\n}\n@SQRDocument{\ntitle{40}:\tA her");
    Reply reply = gateway.fcs().search("heron");
    assertThat(reply.hits()).hasSize(10);
    assertThat(reply.diagnostics()).containsExactly("59");
    assertThat(reply.precision()).isEqualTo("minimum");
  }

  @Test
  void readsAValueThatLooksLikeSoifByItsLength() {
    String text = "A heron\n}\ntitle{3}:\tö";
    answerForB(
        StartsStandIn.soif("SQResults")
            + StartsStandIn.soif("SQRDocument", "body-of-text", text, "RawScore", "1000"));
    assertThat(gateway.fcs().search("heron").hits()).contains(text.replace("heron", "[heron]"));
  }

  @Test
  void readsTheSpecificationsObjectsThoughTheyMiscount(@TempDir Path folder) throws IOException {
    String specification = Files.readString(Needs.shared("specs/starts.txt"));
    Map<String, String> objects = new HashMap<>();
    Pattern.compile("(?ms)^@(\\w+)\\{$.*?^}$")
        .matcher(specification)
        .results()
        .forEach(object -> objects.putIfAbsent(object.group(1), object.group() + "\n"));
    try (StandIn old = new StandIn(request -> {})) {
      old.behave(
          request ->
              request.send(
                  200,
                  "text/plain",
                  (switch (request.path()) {
                        case "/" -> objects.get("SResource");
                        case "/cgi-bin/query" ->
                            objects.get("SQResults") + objects.get("SQRDocument");
                        case "/cont_sum.txt" -> objects.get("SContentSummary");
                        default -> objects.get("SMetaAttributes");
                      })
                      .replaceAll("(ftp|http)://www(-db)?.stanford.edu(?!/pub)", old.url())
                      .getBytes(UTF_8)));
      try (TestGateway own =
          TestGateway.start(
              folder,
              TestGateway.serving(
                  "type: starts\nindexes: {title: title}\nurl: " + old.url() + "/"))) {
        Reply reply = own.fcs().search("Databases AND title = GlOSS");
        assertThat(reply.hits()).containsExactly("Generalizing GlOSS to Vector-Space [Databases]");
        assertThat(reply.links().get(0)).endsWith("/1995/vldb.ps");
        assertThat(reply.diagnostics()).contains("fcs/12", "59");
      }
    }
  }

  @Test
  void callsNoHostThatOnlyTheMetadataNames(@TempDir Path folder) {
    try (StandIn front =
            new StandIn(
                request ->
                    request.xml(
                        StartsStandIn.soif(
                            "SResource",
                            "SourceList",
                            "A " + resource.url() + "/meta/A Stanford-1")));
        TestGateway closed =
            TestGateway.start(folder, TestGateway.serving("type: starts\nurl: " + front.url()));
        TestGateway open =
            TestGateway.start(
                folder,
                TestGateway.serving(
                    "type: starts\nhosts: " + resource.url() + "\nurl: " + front.url()))) {
      assertThat(closed.fcs().search("heron").diagnostics()).containsExactly("1");
      assertThat(asked()).isEmpty();
      assertThat(open.fcs().search("heron").count()).isEqualTo(10);
    }
  }
}
