package org.fcsgateway.tests.sru;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VersionTwoTest {
  private static final String NAMESPACE =
      " xmlns='http://docs.oasis-open.org/ns/search-ws/sruResponse'>";

  @TempDir Path folder;

  /** Refuses each request that names a version, with this diagnostic. */
  private static StandIn onlyVersionTwo(int number, String details) {
    return new StandIn(
        request -> {
          String content;
          if (request.parameters().containsKey("version")
              || request.parameters().containsKey("operation")) {
            content =
                "<diagnostics><diagnostic><uri>info:srw/diagnostic/1/"
                    + number
                    + "</uri><details>"
                    + details
                    + "</details></diagnostic></diagnostics>";
          } else if (request.get("query").isEmpty()) {
            request.xml(
                "<explainResponse"
                    + NAMESPACE
                    + "<record><recordData><explain><schemaInfo><schema name='dc'/></schemaInfo>"
                    + "<indexInfo><index><map><name set='dc'>title</name></map></index></indexInfo></explain></recordData></record></explainResponse>");
            return;
          } else {
            content =
                "<numberOfRecords>1</numberOfRecords><records><record><recordXMLEscaping>string</recordXMLEscaping>"
                    + "<recordData>&lt;dc>&lt;title>A ferry&lt;/title>&lt;/dc></recordData></record></records>";
          }
          request.xml(
              "<searchRetrieveResponse" + NAMESPACE + content + "</searchRetrieveResponse>");
        });
  }

  @ParameterizedTest
  @CsvSource({"5, 2.0", "8, version", "8, operation"})
  void findsTheVersionWhenTheOlderOnesAreRefused(int number, String details) {
    try (StandIn service = onlyVersionTwo(number, details);
        TestGateway gateway =
            TestGateway.start(folder, TestGateway.serving("type: sru\nurl: " + service.url()))) {
      int before = service.requests().size();
      assertThat(gateway.fcs().allHits("ferry", 5)).containsExactly("A [ferry]");
      assertThat(service.requests()).hasSize(before + 1);
      assertThat(Init.settings(service.url(), folder))
          .containsEntry("version", "2.0")
          .containsEntry("schema", "dc")
          .containsEntry("indexes", Map.of("dc.title", "dc.title"));
    }
  }

  @Test
  void namesAVersionThatTheServiceRefuses() {
    try (StandIn service = onlyVersionTwo(5, "2.0")) {
      assertThat(
              TestGateway.problems(
                  folder, TestGateway.serving("type: sru\nversion: '1.2'\nurl: " + service.url())))
          .singleElement()
          .asString()
          .startsWith("gateway.yaml:4: \"version\"");
    }
  }
}
