package org.fcsgateway.tests.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers and descriptions that real services gave. */
class RecordedAnswersTest {
  @TempDir Path folder;

  private static String recorded(String name) throws IOException {
    return Files.readString(Needs.shared("responses/opensearch/" + name));
  }

  private Reply search(String name, int status, String query) throws IOException {
    byte[] answer = recorded(name).getBytes(UTF_8);
    try (StandIn service = new StandIn(request -> request.send(status, "text/xml", answer));
        TestGateway gateway = TestGateway.start(folder, Feeds.serving(service.url(), ""))) {
      return gateway.fcs().search(query);
    }
  }

  @Test
  void readsAnAtomEntry() throws IOException {
    Reply reply = search("arxiv-hit.xml", 200, "lattice");
    assertThat(reply.count()).isEqualTo(1);
    assertThat(reply.hits()).singleElement().asString().startsWith("Graphs on [lattice] points");
    assertThat(reply.links()).containsExactly("https://arxiv.org/abs/1605.08386v1");
  }

  @Test
  void showsTheTitleWhereOnlyItHasTheTerm() throws IOException {
    assertThat(search("arxiv-hit.xml", 200, "Markov").hits().get(0))
        .startsWith("Heat-bath random walks with [Markov] bases")
        .contains("Graphs on lattice");
  }

  @Test
  void readsAnEmptyFeedAsNoHits() throws IOException {
    Reply reply = search("arxiv-zero.xml", 200, "lattice");
    assertThat(reply.count()).isZero();
    assertThat(reply.diagnostics()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 200})
  void neverTakesAnErrorEntryForAHit(int status) throws IOException {
    try (Log log = new Log()) {
      Reply reply = search("arxiv-error.xml", status, "abc");
      assertThat(reply.records()).isEmpty();
      assertThat(reply.diagnostics()).singleElement().isIn("1", "2");
      assertThat(log.text()).contains("incorrect_id_format_for_abc");
    }
  }

  @Test
  void readsRss1WithItemsOutsideTheChannel() throws IOException {
    Reply reply = search("cinii-rdf.xml", 200, "燃料電池");
    assertThat(reply.count()).isEqualTo(1);
    assertThat(reply.hits()).singleElement().asString().startsWith("固体高分子形[燃料電池]要素材料");
    assertThat(reply.links()).containsExactly("http://ci.nii.ac.jp/ncid/BA85746967");
  }

  @Test
  void readsRss2WithHtmlAndTheOldNamespace() throws IOException {
    Reply reply = search("ndl-rss.xml", 200, "retrieval");
    assertThat(reply.count()).isEqualTo(1);
    assertThat(reply.hits())
        .singleElement()
        .asString()
        .startsWith("MIT Press,0262220733 タイトル")
        .contains("information [retrieval]")
        .doesNotContain("<");
    assertThat(reply.links())
        .containsExactly("https://iss.ndl.go.jp/books/R100000002-I000008282661-00");
  }

  @ParameterizedTest
  @CsvSource({
    "dspace-description.xml, http://localhost:8080, /server/opensearch/search?query=cat&start=1&rpp=11&format=atom",
    "koders-description-1.0.xml, http://www.koders.com, /?s=cat&p=1&output=rss"
  })
  void searchesAsADescriptionSays(String name, String host, String expected) throws IOException {
    String description = recorded(name);
    try (StandIn service = new StandIn(request -> {})) {
      service.behave(
          request ->
              request.xml(
                  request.path().equals("/osd")
                      ? description.replace(host, service.url())
                      : Feeds.rss("a cat")));
      try (TestGateway gateway =
          TestGateway.start(
              folder,
              TestGateway.serving("type: opensearch\ndescription: " + service.url() + "/osd"))) {
        assertThat(gateway.fcs().search("cat", "maximumRecords", 10).hits())
            .containsExactly("a [cat]");
        assertThat(service.last().http().getRequestURI()).hasToString(expected);
      }
    }
  }
}
