package org.fcsgateway.tests.blacklab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.blacklab.BlackLabAdapter;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.tests.spans.SpanEngineContract;
import org.fcsgateway.tests.spans.TestCorpus;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Slow
class BlackLabTest extends SpanEngineContract {
  @Override
  protected String host(String name, TestCorpus corpus) throws IOException {
    return BlackLab.host(4, name, corpus);
  }

  @Override
  protected String lateNineties() {
    return "year:[1995 TO 1999]";
  }

  @Override
  protected String field(String name) {
    return name;
  }

  private static TestCorpus twoGenres() {
    return new TestCorpus(
        List.of(
            TestCorpus.document("d1", "news", 2001, List.of("A lynx")),
            TestCorpus.document("d2", "blog", 2002, List.of("My lynx"))));
  }

  @Test
  void findsInTheTreebanksWhatBruteForceAndSqlFind() throws Exception {
    assertFindsInTheTreebanksWhatBruteForceAndSqlFind();
  }

  @Test
  void runsTheExample() throws IOException {
    String url = host("demo", twoGenres()).replaceFirst("(?s).*url: (\\S+).*", "$1");
    try (TestGateway example =
        TestGateway.start(
            Needs.ROOT.resolve("examples/blacklab/gateway.yaml"), Map.of("BLACKLAB_URL", url))) {
      assertThat(
              fcsQl(example, "[lemma='lynx']", "x-fcs-context", "https://example.org/blacklab/news")
                  .links())
          .containsExactly("https://example.org/texts/d1");
    }
    for (String path : List.of("/demo", "/demo/hits?patt=%22lynx%22")) {
      Lead lead =
          new Lead(
              url + path,
              folder,
              Optional.empty(),
              Optional.empty(),
              Optional.empty(),
              new Deadline(Duration.ofMinutes(1)));
      assertThat(new BlackLabAdapter().recognise(lead).orElseThrow().settings())
          .containsEntry("url", url)
          .containsEntry("corpus", List.of("demo"));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"year:[2002 TO 2100]", "NOT genre:news", "-genre:news"})
  void takesAFilterInLucenesSyntax(String filter) throws IOException {
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(host("demo", twoGenres()) + "corpus: demo")
                .replace("only}", "only, filter: '" + filter + "'}"))) {
      assertThat(gateway.fcs().allHits("lynx", 5)).containsExactly("My [lynx]");
    }
  }

  @Test
  void refusesToTellCasesApartThatTheIndexHasLost() throws IOException {
    String settings =
        BlackLab.host(
            4,
            "caseless",
            List.of(
                BlackLab.xml(
                    TestCorpus.document("d", "x", 1, List.of("Bären¦Bär¦NN laufen¦laufen¦VVFIN")))),
            "insensitive");
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(
                settings
                    + "corpus: caseless\nindexes: {lemma: lemma}\nlayers: {text: word, lemma: lemma, pos: {from: pos, tags: stts}}"))) {
      assertThat(fcsQl(gateway, "[lemma='Bär']").diagnostics()).containsExactly("fcs/11");
      assertThat(gateway.fcs().search("lemma = Bär").diagnostics()).containsExactly("48");
      assertThat(fcsQl(gateway, "[lemma='Bär'/cd] [pos='VERB']").hits())
          .containsExactly("[Bären laufen]");
      assertThat(gateway.fcs().allHits("lemma =/ignoreCase/ignoreAccents Bär", 5))
          .containsExactly("[Bären] laufen");
    }
  }

  @Test
  void saysThatPunctuationOutsideTheTokensCannotBeSearched() throws IOException {
    String settings =
        BlackLab.host(
            4,
            "between",
            List.of("<doc id='d'><s><w>Well</w>, <w>well</w>.</s></doc>"),
            "sensitive_insensitive");
    try (TestGateway gateway =
        TestGateway.start(folder, TestGateway.serving(settings + "corpus: between"))) {
      assertThat(gateway.fcs().allHits("well", 5)).containsExactly("Well, [well]");
      assertThat(gateway.fcs().search("\"Well, well\"").diagnostics()).containsExactly("59");
    }
  }
}
