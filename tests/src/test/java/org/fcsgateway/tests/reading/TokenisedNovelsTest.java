package org.fcsgateway.tests.reading;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A phrase of a plain novel is marked as often in its tokenised edition, unless that has it across
 * the end of an {@code s}. The counts of sentences differ too where the edition has other ones.
 */
@Slow
class TokenisedNovelsTest {
  private static final int PHRASES = 500;

  @Test
  void givesTheCountsOfThePlainEdition(@TempDir Path folder) throws IOException {
    try (TestGateway plain =
            TestGateway.start(
                RealEditionsTest.init(false, folder.resolve("1"), "eltec/level1"), Map.of());
        TestGateway tokenised =
            TestGateway.start(
                RealEditionsTest.init(false, folder.resolve("2"), "eltec/level2"), Map.of())) {
      List<String> sentences = plain.fcs().awaitSnapshot().allHits("cql.allRecords = 1", 1000);
      tokenised.fcs().awaitSnapshot();
      Random random = new Random(21);
      String letters = lettersWithSentenceEnds();
      int sameCounts = 0;
      for (int i = 0; i < PHRASES; i++) {
        String hit = sentences.get(random.nextInt(sentences.size()));
        List<String> words = List.of(hit.substring(1, hit.length() - 1).split("\\s+"));
        int start = random.nextInt(words.size());
        String phrase =
            String.join(
                " ", words.subList(start, Math.min(words.size(), start + 2 + random.nextInt(3))));
        String query = "\"" + Term.escape(phrase).replace("\"", "\\\"") + "\"";
        Reply inPlain = plain.fcs().search(query, "maximumRecords", 1000);
        Reply inTokens = tokenised.fcs().search(query, "maximumRecords", 1000);
        int lost = inPlain.xml().all("Hit").size() - inTokens.xml().all("Hit").size();
        assertThat(inPlain.count()).as(query).isPositive();
        assertThat(lost).as(query).isBetween(0, lost == 0 ? 0 : acrossSentences(phrase, letters));
        sameCounts += inPlain.count() == inTokens.count() ? 1 : 0;
      }
      assertThat(sameCounts).isGreaterThanOrEqualTo(490);
    }
  }

  /** The tokenised novels without tags and white space, and with a bar after each sentence. */
  private static String lettersWithSentenceEnds() throws IOException {
    StringBuilder letters = new StringBuilder();
    try (Stream<Path> files = Files.list(Needs.shared("files/eltec/level2"))) {
      for (Path file : files.toList()) {
        letters.append(Files.readString(file).replace("</s>", "|").replaceAll("<[^>]*>|\\s", ""));
      }
    }
    return letters.toString();
  }

  private static int acrossSentences(String phrase, String letters) {
    String anywhere =
        phrase
            .replace(" ", "")
            .chars()
            .mapToObj(c -> Pattern.quote(Character.toString(c)))
            .collect(joining("\\|?"));
    return (int)
        Pattern.compile(anywhere)
            .matcher(letters)
            .results()
            .filter(found -> found.group().contains("|"))
            .count();
  }
}
