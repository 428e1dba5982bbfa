package org.fcsgateway.tests.nosketch;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.fcsgateway.adapters.nosketch.NoSketchAdapter;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers of a real Bonito, each as the answer to a search. */
class RecordedAnswersTest {
  @TempDir Path folder;

  private static String recorded(String name) throws IOException {
    return Files.readString(Needs.shared("engine-responses/nosketch/" + name + ".json"));
  }

  /** The recorded lines stand on the page that is asked for. Other pages are empty. */
  private static StandIn.Behaviour replaying(String name) {
    return request -> {
      String method = request.path().replaceFirst(".*/", "");
      if (method.equals("attr_vals")) {
        boolean isLookup = request.get("avpat").startsWith("(?:.*");
        request.json(recorded("attr-vals").replaceFirst(isLookup ? "\\[[^]]*]" : "^$", "[]"));
      } else if (method.equals("view")) {
        boolean isSearch =
            !request.get("q").contains("!within") && request.get("fromp").equals("1");
        ObjectNode answer =
            (ObjectNode) new ObjectMapper().readTree(recorded(isSearch ? name : "view-none"));
        answer.remove("request");
        if (request.get("attrs").equals("word,lemma")) {
          answer.findParents("str").stream()
              .filter(item -> item.path("class").asText().equals("attr"))
              .forEach(
                  item ->
                      ((ObjectNode) item)
                          .put("str", item.get("str").asText().replaceFirst("/[A-Z]+$", "")));
        }
        request.json(answer.toString());
      } else {
        request.json(
            recorded(
                method.equals("corpora")
                    ? "corpora"
                    : request.get("corpname").equals("ud") ? "corp-info" : "error-corpus"));
      }
    };
  }

  private Reply search(String answer, String query) throws IOException {
    recorded(answer);
    try (StandIn bonito = new StandIn(replaying(answer));
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving(
                    "type: nosketch\ncorpus: ud\naudit: false\nlayers: {text: word, lemma: lemma, pos: pos}\nlink: 'https://example.org/{s.id}'\nurl: "
                        + bonito.url()
                        + "/run.cgi"))) {
      return gateway.fcs().search(query, "queryType", "fcs");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      view             ; "Bush" []? [lemma="nominate"] ; 2 ; [Bush nominated]
      view-filter-page ; "für" []+ [pos="PUNCT"]        ; 2 ; [für die
      view-slash       ; [lemma="/" & pos="SYM"]+      ; 1 ; and [/] or
      """)
  void readsTokensWithTheirLayers(String answer, String query, int hits, String first)
      throws IOException {
    Reply reply = search(answer, query);
    assertThat(reply.hits()).hasSize(hits).first().asString().contains(first);
    assertThat(reply.links()).allMatch(link -> link.startsWith("https://example.org/"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"view-none", "view-bad-regex"})
  void readsNoHits(String answer) throws IOException {
    Reply reply = search(answer, "'zzzz'");
    assertThat(reply.diagnostics()).isEmpty();
    assertThat(reply.count() + " " + reply.precision()).isEqualTo("0 exact");
  }

  /**
   * The gateway asks for none of the forms whose tokens run together. If one comes, it is no
   * result.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "error-corpus",
        "error-syntax",
        "error-attribute",
        "view-unfinished",
        "view-word-only",
        "view-overlapping",
        "view-longest",
        "view-cut",
        "concordance",
        "freqs"
      })
  void takesNeitherAnErrorNorJoinedTokensForHits(String answer) throws IOException {
    Reply reply = search(answer, "'Bush'");
    assertThat(reply.diagnostics()).containsExactly("1");
    assertThat(reply.hits()).isEmpty();
    assertThat(reply.toString()).doesNotContain("/corpora/registry");
  }

  @Test
  void readsTheDescriptions() throws IOException {
    recorded("corpora");
    try (StandIn bonito = new StandIn(replaying("view"))) {
      Lead lead =
          new Lead(
              bonito.url() + "/run.cgi",
              folder,
              Optional.empty(),
              Optional.empty(),
              Optional.empty(),
              new Deadline(Duration.ofMinutes(1)));
      Draft draft = new NoSketchAdapter().recognise(lead).orElseThrow();
      assertThat(draft.settings()).containsEntry("corpus", List.of("ud"));
      assertThat(draft.title()).isEqualTo("UD sample");
      assertThat(draft.notes().toString()).contains("word, lemma, pos.", "doc.genre");
      assertThat(
              TestGateway.problems(
                  folder,
                  TestGateway.serving("type: nosketch\ncorpus: UD\nurl: " + lead.address())))
          .singleElement()
          .asString()
          .contains("Did you mean \"ud\"?")
          .doesNotContain("/corpora/registry");
    }
  }
}
