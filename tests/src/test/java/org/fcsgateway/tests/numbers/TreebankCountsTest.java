package org.fcsgateway.tests.numbers;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Counts;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded. Frequencies and collocations in the treebanks, beside brute force. */
@Slow
class TreebankCountsTest {
  private static final int ALL_ROWS = 100_000;

  private final Random random = new Random(24);
  @TempDir Path folder;

  private static Map<String, String> rows(Counts counts, String... figures) {
    assertThat(counts.get("precision") + counts.diagnostics())
        .as("%s", counts.asked())
        .isEqualTo("exact[]");
    Map<String, String> rows = new TreeMap<>();
    List<String> cells = counts.rows(figures);
    for (int i = 0; i < cells.size(); i++) {
      assertThat(rows.put(counts.rows().get(i).required("value").asText(), cells.get(i))).isNull();
    }
    return rows;
  }

  private List<JsonNode> some(Counts counts) {
    List<JsonNode> rows = new ArrayList<>(counts.rows());
    Collections.shuffle(rows.subList(Math.min(1, rows.size()), rows.size()), random);
    return Stream.concat(
            rows.stream().limit(3),
            Stream.of(counts.json().path("without")).filter(row -> row.hasNonNull("filter")))
        .toList();
  }

  @ParameterizedTest
  @CsvSource({"SQLITE, true, 6", "SQLITE, false, 1", "POSTGRESQL, false, 1"})
  void agreeWithBruteForce(Engine engine, boolean snapshot, int rounds) throws SQLException {
    TestDatabase database = Treebanks.load(engine, folder);
    BruteForce truth = BruteForce.read(database, random);
    database
        .run(
            "CREATE TABLE dated (id INTEGER PRIMARY KEY, corpus VARCHAR(10), text TEXT, day TEXT, tags TEXT)")
        .insert(
            "dated",
            truth.sentences().stream()
                .map(
                    one ->
                        List.of(
                            one.id(),
                            one.corpus(),
                            one.text(),
                            one.day(),
                            Counts.JSON.valueToTree(one.tags()).toString()))
                .toList());
    String yaml =
        Treebanks.configuration(
                database,
                Treebanks.TOKENS
                    + ", audit: false, count-limit: 50, indexes: {dc.date: day, tag: tags}, snapshot: "
                    + snapshot)
            .replace("table: sentence,", "table: dated,");
    try (TestGateway gateway =
        TestGateway.start(folder, "cache: false\nendpoint: {access-log: false}\n" + yaml)) {
      if (snapshot) {
        gateway.fcs().awaitSnapshot();
      }
      for (BruteForce.Question question : truth.questions(random, rounds)) {
        checkByRecords(gateway, truth, question);
        String layer = question.isOnTokens() ? BruteForce.LAYERS.get(random.nextInt(3)) : "text";
        checkByWords(gateway, truth, question, layer);
        String corpus = Treebanks.CORPORA.get(random.nextInt(3));
        checkByWords(
            gateway,
            truth.where(one -> one.corpus().equals(corpus) && one.tags().contains("news")),
            question,
            layer,
            "x-fcs-context",
            corpus,
            "x-gateway-filter",
            "tag == news");
      }
      checkLayersOfRunningText(gateway, truth);
    }
  }

  private void checkByRecords(TestGateway gateway, BruteForce truth, BruteForce.Question question) {
    Map<List<String>, Function<BruteForce.Sentence, List<String>>> groupings =
        new LinkedHashMap<>();
    groupings.put(List.of("by", "resource"), one -> List.of(one.corpus()));
    groupings.put(List.of("by", "tag"), BruteForce.Sentence::tags);
    groupings.put(
        List.of("by", "dc.date", "step", "year"),
        one -> one.year().isEmpty() ? List.of() : List.of(one.year()));
    groupings.forEach(
        (parameters, values) -> {
          Counts counts = Counts.frequencies(gateway, question.query(), parameters.toArray());
          Map<String, String> rows = rows(counts, "hits", "occurrences", "words");
          rows.put("", counts.get("without/hits", "without/occurrences", "without/words"));
          assertThat(rows).as("%s", counts.asked()).isEqualTo(truth.byRecords(question, values));
          assertThat(counts.rows())
              .allMatch(
                  row ->
                      Math.abs(
                              row.get("perMillion").asDouble()
                                  - 1e6
                                      * row.get("occurrences").asLong()
                                      / row.get("words").asLong())
                          < 1e-6);
          counts.assertFilters(some(counts));
        });
    Counts days =
        Counts.frequencies(gateway, question.query(), "by", "dc.date", "limit", 7)
            .assertAddsUp("hits")
            .assertAddsUp("occurrences");
    days.assertFilters(some(days));
    assertThat(days.get("hits", "occurrences", "words"))
        .isEqualTo(truth.byRecords(question, any -> List.of()).get(""));
  }

  private void checkByWords(
      TestGateway gateway,
      BruteForce truth,
      BruteForce.Question question,
      String layer,
      Object... narrowing) {
    Function<List<Object>, Object[]> with =
        own -> Stream.concat(own.stream(), Stream.of(narrowing)).toArray();
    Counts forms =
        Counts.frequencies(
            gateway,
            question.query(),
            with.apply(List.of("by", "layer:" + layer, "limit", ALL_ROWS)));
    assertThat(rows(forms, "hits", "occurrences"))
        .as("%s", forms.asked())
        .isEqualTo(truth.byMatch(question, layer));
    forms.assertFilters(some(forms));
    Counts.frequencies(
            gateway, question.query(), with.apply(List.of("by", "layer:" + layer, "limit", 2)))
        .assertAddsUp("occurrences");

    int window = 1 + random.nextInt(6);
    Counts near =
        Counts.collocations(
            gateway,
            question.query(),
            with.apply(List.of("layer", layer, "window", window, "limit", ALL_ROWS)));
    assertThat(rows(near, "together", "alone", "hits"))
        .as("%s", near.asked())
        .isEqualTo(truth.near(question, layer, window));
    long occurrences = forms.json().required("occurrences").asLong();
    assertThat(near.rows())
        .isSortedAccordingTo(Comparator.comparingDouble(row -> -row.get("logDice").asDouble()))
        .allMatch(
            row ->
                Math.abs(
                        Math.pow(2, row.get("logDice").asDouble() - 14)
                            - 2.0
                                * row.get("together").asLong()
                                / (occurrences + row.get("alone").asLong()))
                    < 1e-9);
    near.assertFilters(some(near));
  }

  /**
   * These words are tokens wherever they stand in the text, so both kinds of search find the same
   * places.
   */
  private void checkLayersOfRunningText(TestGateway gateway, BruteForce truth) {
    for (String word : List.of("which", "wurde", "году")) {
      String pattern = "[word=\"" + word + "\"]";
      Counts tags = Counts.frequencies(gateway, word, "by", "layer:pos").assertFilters();
      assertThat(tags.rows("value", "occurrences"))
          .isNotEmpty()
          .isEqualTo(
              Counts.frequencies(gateway, pattern, "by", "layer:pos").rows("value", "occurrences"));
      assertThat(tags.get("hits"))
          .isEqualTo("" + truth.where(one -> one.words().contains(word)).sentences().size());
      Counts near = Counts.collocations(gateway, word, "layer", "lemma");
      assertThat(near.rows("value", "together", "alone"))
          .isEqualTo(
              Counts.collocations(gateway, pattern, "layer", "lemma")
                  .rows("value", "together", "alone"));
      near.assertFilters(some(near));
    }
  }
}
