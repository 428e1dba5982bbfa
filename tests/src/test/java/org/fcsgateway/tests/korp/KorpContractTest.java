package org.fcsgateway.tests.korp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class KorpContractTest extends AdapterContract {
  private StandIn korp;

  @Override
  protected String start(Path folder, List<String> sentences) {
    korp = new StandIn(new KorpStandIn(sentences));
    return "type: korp\ncorpus: [first, second]\npage-size: 10\nurl: " + korp.url();
  }

  @Override
  protected Optional<String> dividingField() {
    return Optional.of("corpus");
  }

  @Override
  protected void stop() {
    if (korp != null) {
      korp.close();
    }
  }

  @Test
  void runsTheExampleInFcsQlAndReportsAnErrorThatComesWithHttp200() {
    try (StandIn own = new StandIn(new KorpStandIn(SENTENCES));
        TestGateway example =
            TestGateway.start(
                Needs.ROOT.resolve("examples/korp/gateway.yaml"), Map.of("KORP_URL", own.url()))) {
      Reply reply =
          example
              .fcs()
              .search(
                  "[lemma='heron'] 'lynx'",
                  "queryType",
                  "fcs",
                  "x-fcs-context",
                  "https://example.org/korp/second");
      assertThat(reply.hits())
          .containsExactly(
              "Entry n30 names lynx near [heron lynx] today .",
              "Entry n45 names otter near [heron lynx] today .");
      assertThat(reply.links()).first().isEqualTo("https://example.org/texts/t30");
      assertThat(reply.xml().all("Layer")).hasSize(4);
      assertThat(example.fcs().search("lynx NOT \"near heron\"").diagnostics())
          .containsExactly("48");
      own.behave(
          request ->
              request.json(
                  "{\"hits\": 0, \"kwic\": [], \"ERROR\": {\"type\": \"CQPError\", \"value\": \"x\"}}"));
      assertThat(example.fcs().search("lynx").diagnostics()).containsExactly("1");
    }
  }

  @Test
  void findsATermThatSpellsSeveralTokens(@TempDir Path folder) {
    try (StandIn own =
            new StandIn(
                new KorpStandIn(List.of("Ask d' Arcy", "Ask d'Arcy", "At x-y - z . org", "Arcy")));
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving("type: korp\ncorpus: [first, second]\nurl: " + own.url()))) {
      assertThat(gateway.fcs().allHits("d'Arcy OR x-y-z.org", 5))
          .containsExactly("Ask [d' Arcy]", "Ask [d'Arcy]", "At [x-y - z . org]");
      assertThat(gateway.fcs().allHits("cql.serverChoice =/ignoreCase at", 5))
          .containsExactly("[At] x-y - z . org");
      assertThat(gateway.fcs().search("Ask NOT d'Arcy").diagnostics()).containsExactly("48");
    }
  }

  @Test
  void asksForWindowsWhereACorpusHasNoSentences(@TempDir Path folder) {
    KorpStandIn usual = new KorpStandIn(List.of("one two", "three"));
    StandIn.Behaviour bare =
        request -> {
          if (request.path().equals("/corpus_info")) {
            request.json("{\"corpora\": {\"FIRST\": {\"attrs\": {\"p\": [\"word\"], \"s\": []}}}}");
          } else {
            usual.answer(request);
          }
        };
    try (StandIn own = new StandIn(bare);
        TestGateway gateway =
            TestGateway.start(
                folder, TestGateway.serving("type: korp\ncorpus: first\nurl: " + own.url()))) {
      assertThat(gateway.fcs().allHits("two", 5)).containsExactly("one [two]");
      assertThat(own.last().get("default_context")).isEqualTo("10 words");
    }
  }

  @Test
  void refusesAnAttributeThatKorpWouldSilentlyNotFind(@TempDir Path folder) {
    assertThat(
            TestGateway.problems(
                folder,
                TestGateway.serving(
                    "type: korp\ncorpus: first\nlayers: {text: word, pos: pos}\nurl: "
                        + korp.url())))
        .singleElement()
        .asString()
        .contains("no positional attribute \"pos\"");
  }
}
