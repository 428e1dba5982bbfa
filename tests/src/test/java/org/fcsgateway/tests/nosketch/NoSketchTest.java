package org.fcsgateway.tests.nosketch;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.nosketch.NoSketchAdapter;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.tests.spans.SpanEngineContract;
import org.fcsgateway.tests.spans.TestCorpus;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@Slow
class NoSketchTest extends SpanEngineContract {
  private static final TestCorpus ENTRIES = TestCorpus.of(AdapterContract.SENTENCES);

  private BonitoStandIn bonito;
  private StandIn server;

  @BeforeEach
  void start() {
    bonito = new BonitoStandIn();
    server = new StandIn(bonito);
  }

  @AfterEach
  void stop() {
    server.close();
  }

  @Override
  protected String host(String name, TestCorpus corpus) {
    return bonito.host(server, name, corpus);
  }

  @Override
  protected String lateNineties() {
    return "<doc year=\"199[5-9]\"/>";
  }

  @Override
  protected String field(String name) {
    return "doc." + name;
  }

  @Test
  void findsInTheTreebanksWhatBruteForceAndSqlFind() throws Exception {
    assertFindsInTheTreebanksWhatBruteForceAndSqlFind();
  }

  @Test
  void runsTheExample() {
    host(
        "demo",
        new TestCorpus(
            List.of(
                TestCorpus.document("d1", "news", 2001, List.of("A lynx")),
                TestCorpus.document("d2", "blog", 2002, List.of("My lynx")))));
    try (TestGateway example =
        TestGateway.start(
            Needs.ROOT.resolve("examples/nosketch/gateway.yaml"),
            Map.of("BONITO_URL", server.url() + BonitoStandIn.PATH))) {
      assertThat(
              fcsQl(example, "[lemma='lynx']", "x-fcs-context", "https://example.org/nosketch/news")
                  .links())
          .containsExactly("https://example.org/texts/d1");
    }
  }

  @Test
  void readsWholeSentencesAndPagesThoughTheServerCutsBoth() throws Exception {
    bonito.maxKwic = 2;
    bonito.maxContext = 2;
    bonito.pageCap = 10;
    try (TestGateway gateway = serve("entries", ENTRIES, "")) {
      assertThat(gateway.fcs().allHits("today", 25))
          .isEqualTo(
              AdapterContract.SENTENCES.stream()
                  .map(sentence -> sentence.replace("today", "[today]"))
                  .toList());
    }
  }

  @Test
  void saysWhenASentenceIsTooLongToRead() throws Exception {
    bonito.maxContext = 1;
    try (TestGateway gateway =
        serve("endless", TestCorpus.of(List.of("word ".repeat(200) + "end")), "")) {
      assertThat(gateway.fcs().search("end").diagnostics()).contains("59");
    }
  }

  @Test
  void neverCallsAnUnfinishedOrSampledResultExact() throws Exception {
    try (TestGateway gateway = serve("entries", ENTRIES, "")) {
      bonito.sampleSize = 12;
      Reply sampled = gateway.fcs().search("lynx", "maximumRecords", 5);
      bonito.sampleSize = Integer.MAX_VALUE;
      bonito.neverFinishes = true;
      assertThat(List.of(sampled, gateway.fcs().search("otter", "maximumRecords", 5)))
          .allSatisfy(
              reply -> {
                assertThat(reply.hits()).hasSize(5);
                assertThat(reply.precision()).isEqualTo("minimum");
                assertThat(reply.diagnostics()).containsExactly("59");
              });
    }
  }

  @Test
  void findsTheSameWhereManateeHasNoPcre() throws Exception {
    bonito.hasPcre = false;
    try (TestGateway gateway = serve("entries", ENTRIES, "")) {
      assertThat(gateway.fcs().allHits("'(ot|lyn)(ter|x)' 'near'", 50, "queryType", "fcs"))
          .hasSize(20);
      assertThat(gateway.gateway().federation().backends().iterator().next().advice().join())
          .singleElement()
          .asString()
          .contains("--with-pcre");
    }
  }

  @Test
  void saysWhenTheEngineMatchesAMemberOfAValue() throws Exception {
    try (TestGateway gateway =
        serve("sets", TestCorpus.of(List.of("I saw¦see¦VERB", "A saw¦saw¶see¦VERB")), "")) {
      Reply reply = fcsQl(gateway, "[lemma='see']");
      assertThat(reply.hits()).containsExactly("I [saw]");
      assertThat(reply.diagnostics()).containsExactly("59");
    }
  }

  @Test
  void takesAFilterInManateesOwnWordsAndInitTheAddressOfTheWebInterface() throws Exception {
    String settings =
        host(
            "two",
            new TestCorpus(
                List.of(
                    TestCorpus.document("d1", "news", 2001, List.of("A lynx")),
                    TestCorpus.document("d2", "blog", 2002, List.of("My lynx")))));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(settings + "corpus: two")
                .replace("only}", "only, filter: '<doc year=\"200[2-9]\"/>'}"))) {
      assertThat(gateway.fcs().allHits("lynx", 5)).containsExactly("My [lynx]");
    }
    for (String path :
        List.of(
            "/crystal/#dashboard?corpname=two", "/", BonitoStandIn.PATH + "/view?corpname=two")) {
      Lead lead =
          new Lead(
              server.url() + path,
              folder,
              Optional.empty(),
              Optional.empty(),
              Optional.empty(),
              new Deadline(Duration.ofMinutes(1)));
      assertThat(new NoSketchAdapter().recognise(lead).orElseThrow().settings())
          .containsEntry("url", server.url() + BonitoStandIn.PATH);
    }
  }

  @Test
  void saysThatHitsAreMissingWhereAnEmptyPageCountsNone() throws Exception {
    bonito.deepestPage = 2;
    try (TestGateway gateway =
        serve("deep", TestCorpus.of(Collections.nCopies(120, "A lynx")), "page-size: 10")) {
      Reply reply = gateway.fcs().search("lynx", "maximumRecords", 50);
      assertThat(reply.hits()).hasSize(20);
      assertThat(reply.count() + " " + reply.precision()).isEqualTo("20 minimum");
      assertThat(reply.diagnostics()).containsExactly("59");
    }
  }
}
