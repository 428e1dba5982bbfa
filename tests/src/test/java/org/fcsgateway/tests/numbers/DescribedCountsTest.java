package org.fcsgateway.tests.numbers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.everit.json.schema.Schema;
import org.everit.json.schema.loader.SchemaLoader;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Counts;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.TestGateway;
import org.json.JSONObject;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the manual and the OpenAPI description say of the counts is true of the demo. */
class DescribedCountsTest {
  private static TestGateway demo;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path home) {
    demo = TestGateway.demo(home);
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  private static String manual() throws IOException {
    return Files.readString(Needs.ROOT.resolve("docs/counts.md"))
        .replace("http://127.0.0.1:8080", demo.url());
  }

  private Path example(String language) throws IOException {
    return TestGateway.write(
        folder.resolve("example"),
        manual().replaceFirst("(?s).*?```" + language + "\n(.*?)```.*", "$1"));
  }

  @Test
  void theFirstAnswerIsAsShown() throws IOException {
    String[] shown = manual().split("\n```\n", 3)[1].split("\n", 2);
    JsonNode answer =
        Counts.parse(
            Client.send(HttpRequest.newBuilder(URI.create(shown[0].split("'")[1]))).body());
    JsonNode expected = Counts.parse(shown[1].replace(", …", ""));
    for (String path : List.of("", "/rows/0", "/without")) {
      expected.at(path).properties().stream()
          .filter(member -> member.getValue().isValueNode())
          .forEach(
              member -> {
                JsonNode own = answer.at(path).required(member.getKey());
                assertThat(
                        own.isDouble()
                            ? String.format(Locale.ROOT, "%.1f", own.asDouble())
                            : own.asText())
                    .as(path + member.getKey())
                    .isEqualTo(member.getValue().asText());
              });
    }
  }

  @Test
  void theLinesInRRun() throws IOException {
    assertThat(Programs.run(folder, Needs.program("Rscript", "r-base-core"), example("r")))
        .containsPattern(
            "(?m)^1 +cat +" + demo.fcs().search("[word='cat']", "queryType", "fcs").count() + " ");
  }

  @Test
  void theLinesInPythonRun() throws IOException {
    Needs.file(Path.of("/usr/lib/python3/dist-packages/pandas"), "python3-pandas");
    assertThat(Programs.run(folder, "/usr/bin/python3", example("python")).lines())
        .hasSizeGreaterThan(10)
        .anyMatch(line -> line.startsWith("9 "));
  }

  /** JSON Schema, which OpenAPI 3.0 builds on, has another word for a value that may be null. */
  private static Schema schema(JsonNode description, JsonNode own) {
    ObjectNode all = own.<ObjectNode>deepCopy();
    ObjectNode root =
        Counts.JSON.createObjectNode().set("components", description.get("components").deepCopy());
    root.putArray("allOf").add(all);
    root.findParents("nullable")
        .forEach(
            type ->
                ((ObjectNode) type)
                    .set("type", Counts.JSON.createArrayNode().add(type.get("type")).add("null")));
    return SchemaLoader.load(new JSONObject(root.toString()));
  }

  @Test
  void answersFitTheOpenApiDescriptionWhichNamesEachParameter() throws IOException {
    JsonNode description =
        new YAMLMapper().readTree(Client.send(Counts.request(demo.url(), "/openapi.yaml")).body());
    for (String path : List.of("/frequencies", "/collocations", "/export")) {
      JsonNode operation = description.get("paths").get(path).get("get");
      Schema answers =
          schema(description, operation.at("/responses/200/content/application~1json/schema"));
      for (String query : List.of("trawl OR cat", "[pos='ADJ']", "nothing")) {
        Counts counts =
            Counts.of(
                demo.url(), path, query, path.equals("/export") ? "x-gateway-sample" : "limit", 30);
        answers.validate(new JSONObject(counts.json().toString()));
      }
      assertThatThrownBy(() -> answers.validate(new JSONObject("{rows: []}")))
          .hasMessageContaining("#");
      Counts refused = Counts.of(demo.url(), path, "cat", "other", 1);
      schema(
              description,
              description.at("/components/responses/refused/content/application~1json/schema"))
          .validate(new JSONObject(refused.json().toString()));
      assertThat(operation.get("parameters"))
          .map(
              one ->
                  (one.has("$ref") ? description.at(one.get("$ref").asText().substring(1)) : one)
                      .get("name")
                      .asText())
          .containsExactlyInAnyOrder(refused.messages().replaceAll(".*are: |\\.$", "").split(", "));
    }
  }
}
