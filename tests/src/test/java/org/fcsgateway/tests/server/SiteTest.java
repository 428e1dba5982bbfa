package org.fcsgateway.tests.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.everit.json.schema.Schema;
import org.everit.json.schema.ValidationException;
import org.everit.json.schema.loader.SchemaLoader;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.json.JSONObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteTest {
  @TempDir Path folder;

  private TestGateway start(String endpoint) {
    Sqlite.texts(folder.resolve("t.db"), "t", Collections.nCopies(50, "A cat."));
    return TestGateway.start(
        folder,
        "endpoint: {"
            + endpoint
            + "}\n"
            + TestGateway.serving(
                    "type: sql\nurl: jdbc:sqlite:t.db\ntable: t\ntext: text\nsnapshot: false")
                .replace(
                    "resources:",
                    "  gone: {type: sru, url: 'http://127.0.0.1:"
                        + Programs.freePort()
                        + "'}\nresources:"));
  }

  private static HttpRequest.Builder request(TestGateway gateway, String path) {
    return HttpRequest.newBuilder(URI.create(gateway.url() + path));
  }

  @Test
  void reportsHealthAndMetricsForEachBackend() {
    try (TestGateway gateway = start("")) {
      HttpResponse<String> all = Client.send(request(gateway, "/health"));
      assertThat(all.statusCode() + all.body())
          .isEqualTo(
              "200{\"status\":\"degraded\",\"backends\":{\"only\":{\"status\":\"up\"},\"gone\":{\"status\":\"down\"}},\"version\":\""
                  + System.getProperty("project.version")
                  + "\"}\n");
      assertThat(Client.send(request(gateway, "/health?backend=gone")).statusCode()).isEqualTo(503);
      gateway.fcs().search("cat");
      assertThat(Client.send(request(gateway, "/metrics")).body())
          .contains(
              "fcs_requests_seconds_count{path=\"/fcs\",status=\"200\"}",
              "fcs_backend_searches_seconds_bucket{backend=\"only\"");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "'', ''",
    "'cors: ''*''', *",
    "'cors: https://a.example', https://a.example",
    "'cors: https://b.example', ''"
  })
  void sharesAnswersWithTheConfiguredOriginsOnly(String setting, String allowed) {
    try (TestGateway gateway = start(setting)) {
      for (String method : List.of("GET", "OPTIONS")) {
        assertThat(
                Client.send(
                        request(gateway, "/fcs")
                            .method(method, HttpRequest.BodyPublishers.noBody())
                            .header("Origin", "https://a.example"))
                    .headers()
                    .firstValue("Access-Control-Allow-Origin")
                    .orElse(""))
            .isEqualTo(allowed);
      }
    }
  }

  @Test
  void packsAnAnswerForAClientThatTakesGzip() throws Exception {
    try (TestGateway gateway = start("")) {
      String plain =
          Client.send(request(gateway, "/fcs?query=cat").header("Accept-Encoding", "gzip;q=0, br"))
              .body();
      InputStream packed =
          HttpClient.newHttpClient()
              .send(
                  request(gateway, "/fcs?query=cat").header("Accept-Encoding", "br, gzip").build(),
                  HttpResponse.BodyHandlers.ofInputStream())
              .body();
      assertThat(new String(new GZIPInputStream(packed).readAllBytes(), UTF_8))
          .isEqualTo(plain)
          .contains("cat");
    }
  }

  @Test
  void servesASchemaThatTakesEachExampleAndNoMisspeltKey() throws IOException {
    try (TestGateway gateway = start("");
        Stream<Path> examples = Files.list(Needs.ROOT.resolve("examples"))) {
      Schema schema =
          SchemaLoader.load(new JSONObject(Client.send(request(gateway, "/schema.json")).body()));
      assertThat(examples)
          .hasSizeGreaterThan(9)
          .allSatisfy(
              example -> {
                String json =
                    new YAMLMapper().readTree(example.resolve("gateway.yaml").toFile()).toString();
                schema.validate(new JSONObject(json));
                assertThatThrownBy(
                        () ->
                            schema.validate(
                                new JSONObject(json.replaceFirst("\"type\":", "\"tabel\":1,$0"))))
                    .isInstanceOf(ValidationException.class);
              });
    }
  }
}
