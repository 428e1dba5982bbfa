package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Advanced Search and proximity on a token table. */
@Slow
class TokensTest {
  private static final String SETTINGS =
      "table: t, text: text, indexes: {lemma: lemma, id: id}, tokens: {table: w, sentence: id, position: n}, layers: {text: text, lemma: lemma, pos: {from: tag, tags: penn}}";

  @TempDir Path folder;

  /**
   * Each sentence as tokens of the form word/lemma/tag. The second has a decomposed letter, and the
   * third no tokens.
   */
  private TestDatabase database(Engine engine) {
    List<String> sentences =
        List.of(
            "The/the/DT old/old/JJ grey/grey/JJ cats/cat/NNS sleep/sleep/VBP",
            "scho\u0308ne/schön/JJ Cat/cat/NN 100%/-/ZZ",
            "",
            "cats/cat/NNS chase/chase/VBP the/the/DT cat/cat/NN");
    List<List<Object>> tokens = new ArrayList<>();
    for (int id = 1; id <= sentences.size(); id++) {
      List<String> words =
          Stream.of(sentences.get(id - 1).split(" ")).filter(word -> !word.isEmpty()).toList();
      for (int n = words.size() - 1; n >= 0; n--) {
        String[] parts = words.get(n).split("/");
        tokens.add(
            Arrays.asList(id, n + 8, parts[0], parts[1].equals("-") ? null : parts[1], parts[2]));
      }
    }
    return engine
        .create(folder)
        .texts("t", sentences.stream().map(sentence -> sentence.replaceAll("/\\S*", "")).toList())
        .run(
            "CREATE TABLE w (id INTEGER, n INTEGER, text VARCHAR(40), lemma VARCHAR(40), tag VARCHAR(9), PRIMARY KEY (id, n))",
            "CREATE INDEX w_text ON w (text)")
        .insert("w", tokens);
  }

  private static List<String> marks(TestGateway gateway, String query) {
    return gateway.fcs().allHits(query, 1, "queryType", "fcs").stream()
        .map(hit -> hit.replaceAll(".*\\[|].*", ""))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("org.fcsgateway.tests.sql.Engine#liveAndFromASnapshot")
  void findsEachMatchOnEachEngine(Engine engine, boolean snapshot) {
    try (TestGateway gateway = database(engine).serve(folder, SETTINGS, snapshot)) {
      assertThat(marks(gateway, "[pos='ADJ']+ [lemma='cat']"))
          .containsExactly("old grey cats", "schöne Cat");
      assertThat(marks(gateway, "'CAT'/c")).containsExactly("Cat", "cat");
      assertThat(marks(gateway, "'cat.*'")).containsExactly("cats", "cats", "cat");
      assertThat(marks(gateway, "'schöne' | 'schö.*' [] | 'SCHONE'/cd [] []"))
          .containsExactly("schöne");
      assertThat(marks(gateway, "'.*0%'")).containsExactly("100%");
      assertThat(marks(gateway, "[lemma='' & pos='X']")).containsExactly("100%");
      assertThat(marks(gateway, "'sleep' []")).isEmpty();
      assertThat(marks(gateway, "[]")).hasSize(12);
      assertThat(gateway.fcs().allHits("cats prox/distance=3 cat", 5))
          .containsExactly("[cats] chase the [cat]");
      assertThat(gateway.fcs().search("lemma = cat NOT old sortBy id/descending").hits())
          .containsExactly("[cats] chase the [cat]", "schöne [Cat] 100%");
    }
  }

  @Test
  void showsUniversalTagsWithTheLocalOnesBeside() {
    try (TestGateway gateway =
        TestGateway.start(folder, database(Engine.SQLITE).configuration(SETTINGS))) {
      Xml pos = gateway.fcs().search("'grey' 'cats'", "queryType", "fcs").xml().all("Layer").get(2);
      assertThat(pos.children())
          .map(
              span ->
                  span.text()
                      + " "
                      + span.attribute("alt-value")
                      + " "
                      + span.attribute("highlight"))
          .containsExactly("DET DT ", "ADJ JJ ", "ADJ JJ h1", "NOUN NNS h1", "VERB VBP ");
      assertThat(gateway.fcs().search("[pos='NN']", "queryType", "fcs").diagnostics())
          .containsExactly("fcs/14");
    }
  }

  @Test
  void saysWhichResourceLacksALayerWhileTheOthersAnswer() {
    TestDatabase database = database(Engine.SQLITE);
    String yaml =
        database
            .configuration(SETTINGS)
            .replace(
                "resources:\n",
                "  plain: {"
                    + database.settings()
                    + ", table: t, text: text}\nresources:\n  - {pid: plain, title: Plain, languages: eng, backend: plain}\n");
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      Reply reply = gateway.fcs().search("[lemma='sleep']", "queryType", "fcs");
      assertThat(reply.hits()).hasSize(1);
      assertThat(reply.diagnostics()).containsExactly("fcs/11");
      assertThat(reply.diagnostic("details")).containsExactly("plain");
      assertThat(
              gateway
                  .fcs()
                  .search("[orth='a']", "queryType", "fcs", "x-fcs-context", "all")
                  .diagnostics())
          .containsExactly("fcs/11");
      assertThat(gateway.fcs().search("[lemma=", "queryType", "fcs").diagnostics())
          .containsExactly("fcs/10");
      assertThat(
              gateway
                  .fcs()
                  .search(
                      "'a' within p",
                      "queryType",
                      "fcs",
                      "x-fcs-context",
                      "all",
                      "x-fcs-rewrites-allowed",
                      true)
                  .diagnostics())
          .containsExactly("fcs/12");
      assertThat(
              gateway
                  .at("/fcs/1.0")
                  .search("'a'", "operation", "searchRetrieve", "queryType", "fcs")
                  .diagnostics())
          .containsExactly("8");
    }
    assertThat(
            TestGateway.problems(
                folder,
                database.configuration(
                    SETTINGS
                        .replace("from: tag", "from: tags")
                        .replace("position: n", "position: place"))))
        .hasSize(2)
        .anyMatch(line -> line.contains("Did you mean \"tag\"?"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"(0, 1, 'a'), (0, 1, 'cat')", "(0, '2', 'a'), (0, '10', 'cat')", "(0, NULL, 'cat')"})
  void failsRatherThanScrambleASentence(String tokens) {
    try (TestGateway gateway = TestGateway.start(folder, imported(tokens))) {
      assertThat(gateway.fcs().search("'cat'", "queryType", "fcs").diagnostics())
          .containsExactly("1");
    }
  }

  @Test
  void joinsTokensOnTheIdColumnOfATableWithoutAKey() {
    try (TestGateway gateway = TestGateway.start(folder, imported("(0, 1, 'a'), (0, 2, 'cat')"))) {
      assertThat(gateway.fcs().search("'cat'", "queryType", "fcs").links())
          .containsExactly("https://example.org/1650");
    }
  }

  @Test
  void refusesTokensThatBelongToNoRow() {
    assertThat(TestGateway.problems(folder, imported("(7, 1, 'cat')")))
        .singleElement()
        .asString()
        .contains("no token's \"s\" equals the \"id\"");
  }

  /** Tables as a data frame leaves them: no keys, no types, and years as real numbers. */
  private String imported(String tokens) {
    return Engine.SQLITE
        .create(folder)
        .run(
            "CREATE TABLE t (id INTEGER, text TEXT, year REAL)",
            "INSERT INTO t VALUES (0, 'a cat', 1650), (1, 'a dog', NULL)",
            "CREATE TABLE w (s, n, word)",
            "INSERT INTO w VALUES " + tokens)
        .configuration(
            "table: t, text: text, link: 'https://example.org/{year}', tokens: {table: w, sentence: s, position: n}, layers: {text: word}");
  }
}
