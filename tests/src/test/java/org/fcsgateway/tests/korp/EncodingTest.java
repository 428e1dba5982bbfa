package org.fcsgateway.tests.korp;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A Korp whose one word is stored, declared and decoded in character sets that may differ. */
class EncodingTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path folder;

  private static StandIn korp(String word, Charset stored, String declared, Charset spoken) {
    byte[] bytes = word.getBytes(stored);
    Object described =
        Map.of(
            "attrs", Map.of("p", List.of("word"), "s", List.of()),
            "info", Map.of("Charset", declared));
    Object row =
        Map.of(
            "corpus", "OLD",
            "tokens", List.of(Map.of("word", new String(bytes, spoken).replace("\uFFFD", ""))),
            "match", Map.of("position", 0, "start", 0, "end", 1));
    return new StandIn(
        request -> {
          // In a corpus that is not declared as UTF-8, CQP matches bytes.
          String regex =
              new String(request.get("cqp").getBytes(spoken), ISO_8859_1)
                  .replaceAll("^[^\"]*\"|\"[^\"]*$", "");
          List<Object> rows =
              new String(bytes, ISO_8859_1).matches(regex) ? List.of(row) : List.of();
          request.json(
              JSON.writeValueAsString(
                  switch (request.path()) {
                    case "/info" -> Map.of("corpora", List.of("OLD"));
                    case "/corpus_info" -> Map.of("corpora", Map.of("OLD", described));
                    default -> Map.of("hits", rows.size(), "kwic", rows);
                  }));
        });
  }

  private static String configuration(StandIn korp) {
    return TestGateway.serving("type: korp\ncorpus: old\nurl: " + korp.url());
  }

  @ParameterizedTest
  @CsvSource({
    "Mühle, UTF-8, latin1",
    "Ã, UTF-8, latin1",
    "Mühle, ISO-8859-1, latin1",
    "žába, ISO-8859-2, latin2"
  })
  void refusesACorpusThatKorpReadsInAnotherCharacterSet(
      String word, Charset stored, String declared) {
    try (StandIn korp = korp(word, stored, declared, UTF_8)) {
      assertThat(TestGateway.problems(folder, configuration(korp)))
          .singleElement()
          .asString()
          .contains("corpus \"old\" declares the character set ISO-8859-", "utf8");
    }
  }

  @Test
  void servesACorpusInTheCharacterSetThatKorpSpeaks() {
    try (StandIn korp = korp("Mühle", ISO_8859_1, "latin1", ISO_8859_1);
        TestGateway gateway = TestGateway.start(folder, configuration(korp))) {
      assertThat(gateway.fcs().allHits("Mühle", 5)).containsExactly("[Mühle]");
    }
  }

  @Test
  void servesACorpusThatIsAllAscii() {
    try (StandIn korp = korp("mill", ISO_8859_1, "latin1", UTF_8);
        TestGateway gateway = TestGateway.start(folder, configuration(korp))) {
      assertThat(gateway.fcs().allHits("mill", 5)).containsExactly("[mill]");
    }
  }
}
