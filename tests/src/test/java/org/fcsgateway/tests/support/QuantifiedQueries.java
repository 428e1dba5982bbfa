package org.fcsgateway.tests.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.treebank.Treebanks;

/** FCS-QL with quantifiers and flags, each of which has hits in the treebanks. */
public final class QuantifiedQueries {
  private static final String PATTERNS =
      """
      "the" []{0,3} "food"
      "the" []* "food"
      "the" []+ "food"
      "the" []? [lemma="service"]
      "the"/c "food"/c
      "GREAT"/c
      "great"/C [pos="NOUN"]
      "schon"/d
      "UBER"/cd
      "fur"/d [pos="DET"]? [pos="NOUN"]
      "ГОДА"/c
      "еще"/d
      "год.*" [pos="PUNCT"]{1,2}
      "..."/l
      "?"/l
      "("/l []{1,4} ")"/l
      "\\(" [pos!="PUNCT"]+ "\\)"
      "[Tt]h(is|at)" [pos="AUX"]
      "un.*able"
      ".*ung" [pos="ADP"]
      "[0-9]{4}"
      "\\\\d+" "%"
      "\\\\p{Lu}{4,}"
      "[^aeiou]{7}"
      "favou?rite.*"
      "a.{12,}"
      "don.t|n't"
      "\\""  [pos="PRON"]
      [pos="ADJ"]+ [lemma="food"]
      [pos="ADJ"]{2} [pos="NOUN"]
      [pos="ADJ"]{2,} [pos="NOUN"]
      [pos="ADJ"]{,2} [lemma="place"]
      [pos="ADJ"]* [lemma="Stadt"]
      [pos="DET"]? [pos="ADJ"]? "price"
      [lemma="good"] [pos="NOUN"]+
      [lemma="good"] [pos="NOUN"]* [pos="PUNCT"]
      [pos="PROPN"]{3}
      [pos="PROPN"]{4,}
      [pos="NUM"]+ [lemma="год"]
      ([pos="ADV"] [pos="ADJ"])+ [pos="NOUN"]
      ([pos="ADJ"] ","){1,3} [pos="ADJ"]
      ("very" | "really" | "so"){1,2} [pos="ADJ"]
      "not" ("a" | "the" []) [pos="NOUN"]
      "in" "the" | "im" []
      ("a" | "a" "lot") "of"
      "of" | "of" "the"
      [lemma="be" & word!="is" & !(word="was" | word="are")] "not"
      [lemma="go" | lemma="gehen"] [pos!="VERB"]{2} [pos="NOUN"]
      [word="w.*"/c & pos="PRON"] [pos="AUX"]+ [pos="VERB"]
      [] "food"
      "food" []
      []{2} "Berlin" []{2}
      [pos="INTJ"] []* "!" within s
      [lemma="THANK"/c] ("you" | "for")? []
      """;

  private QuantifiedQueries() {}

  public static List<String> patterns() {
    return PATTERNS.lines().toList();
  }

  /** Holds a gateway on the three treebanks against one on their token table. */
  public static void assertSameHitsAsSql(TestGateway gateway, Path folder) {
    try (TestGateway sql =
        TestGateway.start(
            folder,
            Treebanks.configuration(
                Treebanks.load(Engine.SQLITE, folder),
                Treebanks.TOKENS + ", count-limit: 100000, indexes: {word: word}"))) {
      assertThat(patterns())
          .hasSizeGreaterThan(50)
          .allSatisfy(
              query ->
                  assertThat(gateway.fcs().allHits(query, 1000, "queryType", "fcs"))
                      .as(query)
                      .isNotEmpty()
                      .isEqualTo(sql.fcs().allHits(query, 1000, "queryType", "fcs")));
      // The table's running text has other words than its tokens, so its layer is named.
      for (String pattern :
          List.of(
              "%1$sthe prox/distance<=3 %1$sfood",
              "(%1$sthe OR %1$sa) prox/distance=2/ordered %1$sfood",
              "%1$sfood prox/unit=sentence %1$sgreat",
              "%1$sin prox/distance>5 %1$sder")) {
        String query = pattern.formatted("");
        assertThat(gateway.fcs().allHits(query, 1000))
            .as(query)
            .isNotEmpty()
            .isEqualTo(sql.fcs().allHits(pattern.formatted("word = "), 1000));
      }
    }
  }
}
