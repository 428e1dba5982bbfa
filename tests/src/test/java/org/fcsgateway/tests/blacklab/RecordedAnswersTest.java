package org.fcsgateway.tests.blacklab;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.blacklab.BlackLabAdapter;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers of real servers of both versions, each as the answer to a search. */
class RecordedAnswersTest {
  @TempDir Path folder;

  private static Path file(String name) {
    return Needs.shared("engine-responses/blacklab/" + name + ".json");
  }

  /**
   * The recorded hits stand on the first page. Other pages are empty, and so is each look at the
   * lexicon.
   */
  private static StandIn.Behaviour replaying(String answer) {
    String version = answer.startsWith("v3") ? "v3" : "v4";
    return request -> {
      boolean isSearch =
          request.get("first").equals("0") && request.get("patt").contains("<s/> containing");
      String name =
          switch (request.path()) {
            case "/" -> version + "-server";
            case "/ud" -> version + "-corpus";
            case "/ud/relations" -> "v4-relations";
            case "/ud/hits" ->
                isSearch
                    ? answer
                    : version
                        + (request.get("patt").matches("\\[]|<s/>")
                            ? "-hits-capture"
                            : "-unknown-tag");
            default ->
                version + (request.path().startsWith("/ud/fields/") ? "-field" : "-error-corpus");
          };
      JsonNode json = new ObjectMapper().readTree(file(name).toFile());
      if (json.has("summary")) {
        ((ObjectNode) json.get("summary"))
            .put("windowFirstResult", Long.parseLong(request.get("first", "0")));
      }
      request.send(
          name.endsWith("error-corpus") ? 404 : json.has("error") ? 400 : 200,
          "application/json",
          json.toString().getBytes(UTF_8));
    };
  }

  private Reply search(String answer, String layers, String query, int records) {
    file(answer);
    try (StandIn server = new StandIn(replaying(answer));
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving(
                    "type: blacklab\ncorpus: ud\naudit: false\ncount-limit: 1\nlayers: {%s}\nlink: 'https://example.org/{pid}'\nurl: %s"
                        .formatted(layers, server.url())))) {
      return gateway.fcs().search(query, "queryType", "fcs", "maximumRecords", records);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      v4-hits         ; "Bush" []? [lemma="nominate" & pos="VERB"] ; [Bush nominated] ; en01
      v4-hits-capture ; [pos="ADP"] [lemma="alle"]+                ; [für alle]       ; de03
      v3-hits-capture ; [pos="ADP"] [lemma="alle"]+                ; [für alle]       ; de03
      """)
  void readsTokensWithTheirLayersAndTagsInTheirOwnCase(
      String answer, String query, String first, String document) {
    Reply reply = search(answer, "text: word, lemma: lemma, pos: pos", query, 1);
    assertThat(reply.hits()).singleElement().asString().contains(first);
    assertThat(reply.links()).containsExactly("https://example.org/" + document);
    assertThat(reply.xml().all("Span").stream().map(Xml::text)).contains("NOUN");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "v4-overlapping",
        "v3-overlapping",
        "v4-stopped-counting",
        "v3-stopped-counting",
        "v4-still-counting",
        "v3-still-counting"
      })
  void neverCallsAPartOfTheResultExact(String answer) {
    Reply reply = search(answer, "text: word", "[text!='x']+", 1);
    assertThat(reply.hits()).hasSize(1);
    assertThat(reply.precision()).isNotEqualTo("exact");
  }

  @ParameterizedTest
  @ValueSource(strings = {"v4-unknown-tag", "v3-unknown-tag", "v4-unknown-filter-field"})
  void readsNoHits(String answer) {
    Reply reply = search(answer, "text: word", "'Bush'+", 1);
    assertThat(reply.diagnostics()).isEmpty();
    assertThat(reply.count() + " " + reply.precision()).isEqualTo("0 exact");
  }

  /** A count without hits is no first page, and the gateway does not ask for API 5. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "v3-timeout",
        "v3-timeout-again",
        "v3-error-annotation",
        "v4-error-annotation",
        "v3-error-range",
        "v4-error-range",
        "v3-error-corpus",
        "v4-error-corpus",
        "v3-unknown-filter-field",
        "v3-count",
        "v4-count",
        "v5-hits",
        "v5-corpus"
      })
  void takesNoFailureForAResult(String answer) {
    Reply reply = search(answer, "text: word", "'Bush'+", 1);
    assertThat(reply.diagnostics()).containsExactly("1");
    assertThat(reply.precision()).isEqualTo("minimum");
  }

  @Test
  void saysWhenAMatchHasFewerTokensThanItsSpan() {
    file("v4-hits");
    try (StandIn server =
            new StandIn(
                request -> {
                  if (request.get("patt").startsWith("<s/> containing")) {
                    JsonNode json = new ObjectMapper().readTree(file("v4-hits").toFile());
                    ((ObjectNode) json.get("hits").get(0)).put("end", 900);
                    request.json(json.toString());
                  } else {
                    replaying("v4-hits").answer(request);
                  }
                });
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving(
                    "type: blacklab\ncorpus: ud\naudit: false\ncount-limit: 1\nurl: "
                        + server.url()))) {
      assertThat(gateway.fcs().search("Bush", "maximumRecords", 1).diagnostic("message").toString())
          .contains("cuts a long sentence");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"v3", "v4"})
  void readsTheDescriptions(String version) {
    file(version + "-corpus");
    try (StandIn server = new StandIn(replaying(version + "-count"))) {
      Draft draft =
          new BlackLabAdapter()
              .recognise(
                  new Lead(
                      server.url(),
                      folder,
                      Optional.empty(),
                      Optional.empty(),
                      Optional.empty(),
                      new Deadline(Duration.ofMinutes(1))))
              .orElseThrow();
      assertThat(draft.title()).isEqualTo("UD sample");
      assertThat(draft.settings())
          .containsEntry("corpus", List.of("ud"))
          .containsEntry("layers", Map.of("text", "word", "lemma", "lemma", "pos", "pos"))
          .containsEntry("indexes", Map.of("dc.title", "title"));
      assertThat(
              TestGateway.problems(
                  folder,
                  TestGateway.serving(
                      "type: blacklab\ncorpus: ud\nlink: 'https://example.org/{fromInputFile}'\nurl: "
                          + server.url())))
          .singleElement()
          .asString()
          .contains("no structural attribute \"fromInputFile\"");
    }
  }
}
