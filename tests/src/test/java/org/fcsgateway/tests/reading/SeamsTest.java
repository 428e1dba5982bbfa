package org.fcsgateway.tests.reading;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Scans;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where a text may be spelled in two ways, a live search and a snapshot find the same. */
@Slow
class SeamsTest {
  private static final List<String> WORDS =
      List.of("sea gull do n't don t well known Dr 10 a 東 京 ñ".split(" "));
  private static final List<String> SIGNS = List.of(", . ! ’ ' - ( )".split(" "));
  private static final List<String> GAPS =
      List.of(
          " ", " ", " ", "", "¹ ", "²", " ³", "¹² ", ".² ", "¹, ", "-", "-\n", "¬ ", "²\u00AD",
          ". ");

  private final Random random = new Random(21);

  private String any(List<String> some) {
    return some.get(random.nextInt(some.size()));
  }

  private String running() {
    return IntStream.range(0, 8).mapToObj(i -> any(WORDS) + any(GAPS)).collect(joining()).strip();
  }

  private String tokenised() {
    return IntStream.range(0, 10)
        .mapToObj(
            i ->
                "<w>"
                    + any(random.nextInt(3) == 0 ? SIGNS : WORDS)
                    + "</w>\n"
                    + (random.nextInt(9) == 0 ? "</s><s>" : ""))
        .collect(joining("", "<s>", "</s>"));
  }

  private String term() {
    String term = any(WORDS);
    for (int more = random.nextInt(3); more > 0; more--) {
      term +=
          any(
                  List.of(
                      " ",
                      " ",
                      "",
                      "-",
                      "¹",
                      "² ",
                      "*",
                      "?",
                      any(SIGNS),
                      any(SIGNS) + " ",
                      " " + any(SIGNS)))
              + (more == 1 && random.nextBoolean() ? "" : any(WORDS));
    }
    return "\"" + any(List.of("", "", "", "", "³", "*", "^")) + term + "\"";
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "false | ",
        "false | , fold: [typography, case, accents]",
        "true | , format: xml",
        "true | , format: xml, unit: record, fold: case"
      })
  void givesTheSameHits(boolean tokens, String settings, @TempDir Path folder) {
    TestDatabase database =
        Engine.SQLITE
            .create(folder)
            .texts(
                "t", Stream.generate(tokens ? this::tokenised : this::running).limit(150).toList());
    String all = "table: t, text: text, audit: false" + (settings == null ? "" : settings);
    try (TestGateway live = database.serve(folder, all, false);
        TestGateway snapshot = database.serve(folder, all, true)) {
      int found = 0;
      for (int i = 0; i < 250; i++) {
        String query = term() + any(List.of("", "", "", " NOT " + term(), " OR " + term()));
        List<String> hits = live.fcs().allHits(query, 1000);
        assertThat(snapshot.fcs().allHits(query, 1000)).as(query).isEqualTo(hits);
        found += hits.isEmpty() ? 0 : 1;
      }
      assertThat(found).isGreaterThan(80);
      List<String> terms = Scans.allTerms(live.fcs(), "cql.serverChoice any", () -> 200);
      assertThat(Scans.allTerms(snapshot.fcs(), "cql.serverChoice any", () -> 200))
          .isEqualTo(terms);
      Scans.assertSearchesAgree(live.fcs(), "cql.serverChoice any", terms);
    }
  }
}
