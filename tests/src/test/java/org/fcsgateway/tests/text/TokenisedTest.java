package org.fcsgateway.tests.text;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** CQL and FCS-QL on a table of tokens. */
class TokenisedTest {
  private static final List<String> SENTENCES =
      List.of(
          "Is|n't|l'|eau|in|Den Haag|,|Ada|?",
          "İnce|ince|Islak|ıslak|Is\u00ADland",
          "मल|माल|mäl|mal");

  @TempDir Path folder;

  private TestGateway serve(String settings, String language, boolean snapshot) {
    List<List<Object>> tokens = new ArrayList<>();
    for (int id = 1; id <= SENTENCES.size(); id++) {
      for (String word : SENTENCES.get(id - 1).split("\\|")) {
        tokens.add(List.of(id, tokens.size(), word));
      }
    }
    String yaml =
        Engine.SQLITE
            .create(folder)
            .texts("t", SENTENCES.stream().map(sentence -> sentence.replace('|', ' ')).toList())
            .run(
                "CREATE TABLE w (s INTEGER, n INTEGER, word TEXT, PRIMARY KEY (s, n))",
                "CREATE INDEX i ON w (word)")
            .insert("w", tokens)
            .configuration(
                "table: t, text: text, indexes: {word: word}, tokens: {table: w, sentence: s, position: n}, layers: {text: word}, snapshot: "
                    + snapshot
                    + settings);
    TestGateway gateway = TestGateway.start(folder, yaml.replace("[eng]", language));
    if (snapshot) {
      gateway.fcs().awaitSnapshot();
    }
    return gateway;
  }

  private static String marked(TestGateway gateway, String query) {
    return gateway
        .fcs()
        .allHits(query, 9, "queryType", query.startsWith("'") ? "fcs" : "cql")
        .stream()
        .flatMap(
            hit -> Pattern.compile("\\[(.*?)]").matcher(hit).results().map(mark -> mark.group(1)))
        .collect(joining("|"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aTermSpellsARunOfWholeTokens(boolean snapshot) {
    try (TestGateway gateway = serve("", "eng", snapshot)) {
      Map.of(
              "word = \"Isn't l'eau\"", "Is n't l' eau",
              "word = \"Den Haag, Ada\\?\"", "Den Haag , Ada ?",
              "word = Haag OR word = leau OR word = \"Is n t\"", "",
              "word = l'e*", "l' eau",
              "word = Island", "Is\u00ADland",
              "word =/ignoreCase/regexp \"e.u|ADA\"", "eau|Ada",
              "word = Ada^ OR word = ^eau", "Ada",
              "word = l'eau prox/distance=2 word = \"Den Haag\"", "l' eau|Den Haag",
              "'मल'/d", "मल",
              "'mal'/d", "mäl|mal")
          .forEach((query, marks) -> assertThat(marked(gateway, query)).as(query).isEqualTo(marks));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void pairsTheTurkishLettersInATurkishResource(boolean snapshot) {
    try (TestGateway gateway = serve("", "tur", snapshot)) {
      assertThat(marked(gateway, "'ince'/c")).isEqualTo("İnce|ince");
      assertThat(marked(gateway, "'[ı]slak'/c")).isEqualTo("Islak|ıslak");
      assertThat(marked(gateway, "'islak'/c")).isEmpty();
    }
  }

  @Test
  void cutsTheAdvancedViewToTheContext() {
    try (TestGateway gateway = serve(", context: 1", "eng", false)) {
      Reply reply = gateway.fcs().search("'eau'", "queryType", "fcs");
      assertThat(reply.hits()).containsExactly("… l' [eau] in …");
      assertThat(reply.xml().all("Span"))
          .map(span -> span.text() + span.attribute("highlight"))
          .containsExactly("l'", "eauh1", "in");
      assertThat(reply.xml().all("Segment"))
          .map(segment -> segment.attribute("start"))
          .containsExactly("3", "6", "10");
      String front = "backends: {f: {type: fcs, context: 0, url: '" + gateway.fcs().url() + "'}}";
      try (TestGateway cutting = TestGateway.start(folder.resolve("front"), front)) {
        assertThat(cutting.fcs().search("'eau'", "queryType", "fcs").xml().texts("Span"))
            .containsExactly("eau");
      }
    }
  }
}
