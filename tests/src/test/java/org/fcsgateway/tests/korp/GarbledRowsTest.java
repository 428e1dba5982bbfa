package org.fcsgateway.tests.korp;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values with spaces and slashes, which Korp cuts wrongly, in model-written sentences. */
class GarbledRowsTest {
  private static final KorpLines CORPUS =
      KorpLines.of(
          "Ships=ship=NOUN, set=set off=VERB, off=off=ADP, early=early=ADV",
          "To=to=ADP, San Remo=San Remo=PROPN, early=early=ADV",
          "At=at=ADP, 3\u00A0500=3500=NUM, m/s=m/s=NOUN, /=/=SYM, early=early=ADV",
          "Bring=bring=VERB, it=he/she/it=PRON, early=early=ADV/ADJ");

  @TempDir Path folder;

  private TestGateway serve(StandIn korp) {
    return TestGateway.start(
        folder,
        TestGateway.serving(
            "type: korp\ncorpus: odd\nlayers: {text: word, x-tag: pos, lemma: lemma}\nurl: "
                + korp.url()));
  }

  private static Reply search(TestGateway gateway, String fcsQl) {
    return gateway.fcs().search(fcsQl, "queryType", "fcs");
  }

  /** The values of a reply's layers, one layer after the other. */
  private static List<String> values(Reply reply) {
    return reply.xml().texts("Span");
  }

  @Test
  void showsTheWordsOfTheCorpus() {
    try (StandIn korp = new StandIn(CORPUS);
        TestGateway gateway = serve(korp)) {
      List<String> right =
          List.of(
              "Ships set off [early]",
              "To San Remo [early]",
              "At 3 500 m/s / [early]",
              "Bring it [early]");
      assertThat(gateway.fcs().allHits("early", 3)).isEqualTo(right);
      Reply advanced = search(gateway, "'early'");
      assertThat(advanced.hits()).isEqualTo(right);
      assertThat(advanced.diagnostics()).isEmpty();
    }
  }

  @Test
  void givesEachTokenItsOwnValues() {
    try (StandIn korp = new StandIn(CORPUS);
        TestGateway gateway = serve(korp)) {
      Reply spaced = search(gateway, "[lemma='San.*']");
      assertThat(spaced.hits()).containsExactly("To [San Remo] early");
      assertThat(values(spaced))
          .containsExactly(
              "To", "San Remo", "early", "ADP", "PROPN", "ADV", "to", "San Remo", "early");
      assertThat(values(search(gateway, "'it'")))
          .containsExactly(
              "Bring", "it", "early", "VERB", "PRON", "ADV/ADJ", "bring", "he/she/it", "early");
    }
  }

  @Test
  void showsOnlyTheWordsAndSaysSoWhereARowCanBeReadInTwoWays() {
    try (StandIn korp = new StandIn(KorpLines.of("one=a b/c=X, b=d=X"));
        TestGateway gateway = serve(korp)) {
      Reply reply = search(gateway, "'b'");
      assertThat(reply.hits()).containsExactly("one [b]");
      assertThat(values(reply).stream().filter(value -> !value.isEmpty()))
          .containsExactly("one", "b");
      assertThat(reply.diagnostics()).singleElement().asString().endsWith("14");
    }
  }

  @Test
  void asksAgainByPostWhereTheQueryIsTooLongForAnAddress() {
    try (StandIn korp = new StandIn(CORPUS);
        TestGateway gateway = serve(korp)) {
      assertThat(search(gateway, "'off|" + "é".repeat(700) + "'").hits())
          .containsExactly("Ships set [off] early");
      assertThat(korp.requests())
          .filteredOn(request -> request.get("show").equals("word"))
          .extracting(request -> request.http().getRequestMethod())
          .containsExactly("POST");
    }
  }
}
