package org.fcsgateway.adapters.elasticsearch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads what a real OpenSearch has answered. */
class RecordedEngineAnswersTest {
  private static String recorded(String name) throws IOException {
    return Files.readString(Needs.shared("engine-responses/elasticsearch/" + name + ".json"));
  }

  @ParameterizedTest
  @CsvSource({
    "search, 1, true",
    "search-filter-page, 21, true",
    "no-highlight, 3, true",
    "unknown-field, 0, true",
    "total-capped, 10000, false"
  })
  void readsTheTotalAndTheSource(String name, long total, boolean exact) throws IOException {
    SearchAnswer answer = SearchAnswer.of(new HttpAnswer(200, recorded(name))).whole();
    assertThat(answer.total()).isEqualTo(exact ? Count.exact(total) : Count.minimum(total));
    assertThat(answer.hits()).allMatch(hit -> DocumentSource.values(hit, "text").size() == 1);
  }

  @ParameterizedTest
  @CsvSource({
    "timed-out, 200, before it was complete",
    "shard-failure, 200, only a part",
    "count, 200, lacks the list",
    "error-index, 404, no such index",
    "error-window, 400, too large",
    "error-highlight-long, 400, exceeded"
  })
  void takesNoErrorOrPartForAResult(String name, int status, String cause) throws IOException {
    assertThatThrownBy(SearchAnswer.of(new HttpAnswer(status, recorded(name)))::whole)
        .hasMessageContaining(cause);
  }

  @Test
  void readsATotalThatIsANumber() {
    assertThat(
            SearchAnswer.of(new HttpAnswer(200, "{\"hits\": {\"total\": 7, \"hits\": []}}"))
                .whole()
                .total())
        .isEqualTo(Count.exact(7));
  }

  @Test
  void searchesWithAKeyOnAGuessedMapping(@TempDir Path folder) throws IOException {
    Map<String, String> answers =
        Map.of(
            "_field_caps",
            recorded("field-caps"),
            "_analyze",
            recorded("analyze"),
            "_search",
            recorded("search"));
    try (StandIn server =
            new StandIn(
                request ->
                    request.json(
                        answers.getOrDefault(request.path().replaceFirst(".*/", ""), "{}")));
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving(
                    "type: elasticsearch\naudit: false\napi-key: 'a:b'\nurl: "
                        + server.url()
                        + "/dyn"))) {
      assertThat(gateway.fcs().search("nominated").hits())
          .singleElement()
          .asString()
          .contains("[nominated]");
      assertThat(server.requests())
          .allMatch(
              request ->
                  "ApiKey YTpi"
                      .equals(request.http().getRequestHeaders().getFirst("Authorization")));
    }
  }
}
