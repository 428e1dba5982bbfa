package org.fcsgateway.tests.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** FCS-QL and proximity give the same response from a snapshot's positions as from the tokens. */
@Slow
class RandomPatternsTest {
  private static final List<String> WORDS =
      List.of("a", "A", "ä", "Ä", "ab", "abc", "b", "ſ", "S", "K", "猫", ".", "", "x".repeat(300));
  private static final List<String> VALUES =
      List.of(
          "'a'",
          "'a'/c",
          "'a'/d",
          "'A'/cd",
          "'s'/c",
          "'k'/c",
          "'ab?'",
          "'a.*'",
          "'.*b'",
          "'[ab]+'/c",
          "'猫'",
          "''",
          "'x+'",
          "'\\.'",
          "'a|b'");

  private final Random random = new Random(10);

  private String pick(List<String> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  private String test(int depth) {
    return depth == 0 || random.nextInt(3) > 0
        ? pick(List.of("text", "lemma")) + pick(List.of("=", "=", "!=")) + pick(VALUES)
        : "(" + test(depth - 1) + pick(List.of(" & ", " | ")) + test(depth - 1) + ")";
  }

  private String pattern(int depth) {
    return switch (depth == 0 ? 0 : random.nextInt(5)) {
      case 1 -> pattern(depth - 1) + " " + pattern(depth - 1);
      case 2 -> "(" + pattern(depth - 1) + " | " + pattern(depth - 1) + ")";
      case 3 ->
          pattern(depth - 1)
              + " ("
              + pick(List.of("[]", pattern(0)))
              + ")"
              + pick(List.of("?", "*", "+", "{1,3}"))
              + " "
              + pattern(0);
      default -> "[" + test(1) + "]";
    };
  }

  @Test
  void agreeOnHitsMarksLayersAndFacets(@TempDir Path folder) {
    List<List<Object>> tokens = new ArrayList<>();
    for (int sentence = 1; sentence <= 80; sentence++) {
      for (int n = sentence == 40 ? 400 : random.nextInt(9); n > 0; n--) {
        List<String> words = sentence % 10 == 1 ? WORDS : WORDS.subList(0, WORDS.size() - 1);
        tokens.add(List.of(sentence, n, pick(words), pick(words)));
      }
    }
    TestDatabase database =
        Engine.SQLITE
            .create(folder)
            .texts("t", Collections.nCopies(80, "a b"))
            .run("CREATE TABLE w (s INTEGER, n INTEGER, word TEXT, lemma TEXT)")
            .insert("w", tokens);
    String settings =
        "table: t, text: text, indexes: {id: id, lemma: lemma}, tokens: {table: w, sentence: s, position: n}, layers: {text: word, lemma: lemma}";
    try (TestGateway live = database.serve(folder, settings, false);
        TestGateway snapshot = database.serve(folder, settings, true)) {
      for (int round = 0; round < 200; round++) {
        boolean isCql = round % 5 == 0;
        String query =
            isCql
                ? pick(List.of("a prox/distance<=2 b*", "lemma = \"a b\"", "lemma = a*"))
                    + pick(List.of("", " NOT A", " OR id = 4*", " AND ab sortBy id/descending"))
                : pattern(2);
        Object[] parameters = {
          "queryType",
          isCql ? "cql" : "fcs",
          "x-term-drilldown",
          "id",
          "startRecord",
          1 + random.nextInt(random.nextBoolean() ? 3 : 200),
          "maximumRecords",
          4
        };
        Reply kept = snapshot.fcs().search(query, parameters);
        assertThat(kept.snapshotDate()).as("%s: %s", query, kept.diagnostic("message")).isPresent();
        assertThat(kept.toString())
            .as(query)
            .isEqualTo(live.fcs().search(query, parameters).toString());
      }
    }
  }
}
