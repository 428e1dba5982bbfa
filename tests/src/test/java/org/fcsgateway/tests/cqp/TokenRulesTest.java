package org.fcsgateway.tests.cqp;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules for hits in tokenised corpora, on recorded exchanges about model-written texts. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class TokenRulesTest {
  Path folder;
  private String command;
  private TestGateway odd;

  /** The setting that starts CQP. */
  String command() throws IOException {
    return Replay.command(folder);
  }

  private TestGateway serve(String corpus, String language, String further) {
    return TestGateway.start(
        folder,
        """
        backends:
          b: {type: cqp, %s, registry: registry, processes: 1, corpus: %s, %s
              layers: {text: word, lemma: lemma}, sets: [lemma], indexes: {lemma: lemma, title: text_title}}
        resources:
          - {pid: all, title: All, languages: %s, backend: b}
        """
            .formatted(command, corpus, further, language));
  }

  @BeforeAll
  void start(@TempDir Path own) throws IOException {
    folder = own;
    command = command();
    odd = serve("odd", "eng", "");
  }

  @AfterAll
  void stop() {
    if (odd != null) {
      odd.close();
    }
  }

  /** The marks of each hit, with a semicolon between hits. */
  private static String marks(Reply reply) {
    assertThat(reply.diagnostics()).isEmpty();
    return reply.hits().stream()
        .map(hit -> hit.replaceAll("^[^\\[]*\\[|][^\\[]*$", "").replaceAll("][^\\[]*\\[", "+"))
        .collect(joining("; "));
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          l'étang -> l' étang
          "étang, crie-t-il." -> étang , crie-t-il .
          crie -> ``
          don't -> do n't
          "San Remo" -> San Remo; San Remo
          "San Remo" NOT won't -> San Remo
          don't prox/distance<=4 "San Remo" -> do n't+San Remo
          "http://a.example/b-c/d.html\\?e=1&f=2" -> http://a.example/b-c/d.html?e=1&f=2; http : / / a.example / b - c / d . html ? e = 1 & f = 2
          watermill -> water\u00ADmill
          wa\u200Dit -> wait
          café -> café
          caf? -> café
          caf?? -> ``
          ?af?* -> café
          cql.serverChoice =/ignoreCase STRASSE -> Straße; Strasse
          cql.serverChoice =/ignoreAccents grün -> grun
          cql.serverChoice =/ignoreAccents cafe -> café
          cql.serverChoice =/ignoreCase/ignoreAccents gr?n -> GRÜN; grun
          cql.serverChoice =/ignoreAccents कम -> कम
          cql.serverChoice =/regexp/ignoreCase "[f-h]r[uü]n" -> GRÜN; grun
          "^Die" -> Die
          "^Straße" -> ``
          "wait^" -> wait
          lemma = saw -> saw
          lemma = "see leave" -> saw leaves
          See AND title =/ignoreCase/ignoreAccents "^uber" -> See; See
          See AND title = "^Mühlen" -> ``
          Die AND title ==/regexp "O.*s" -> Die
          """)
  void findsAndMarksWhatATermSpells(String query, String marks) {
    assertThat(marks(odd.fcs().search(query))).isEqualTo(marks);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "->",
      quoteCharacter = '`',
      textBlock =
          """
          "कम"/d -> कम
          "かき"/d -> かき
          "gr[u]n"/cd -> GRÜN; grun
          [lemma="l[^x]*ve"] -> leaves
          [lemma="leaf[^x]*ve"] -> ``
          [lemma="see[!-~]saw"] -> ``
          [lemma="see\\\\P{L}saw"] -> ``
          [lemma="see\\|saw"] -> ``
          """)
  void keepsVowelSignsAndStaysInsideOneMemberOfASet(String query, String marks) {
    assertThat(marks(odd.fcs().search(query, "queryType", "fcs"))).isEqualTo(marks);
  }

  @Test
  void listsAllSentencesAndRefusesWhatCqpCannotDecide() {
    assertThat(odd.fcs().search("cql.allRecords = 1 NOT See").count()).isEqualTo(9);
    assertThat(odd.fcs().search("title < x").diagnostics()).containsExactly("19");
    assertThat(odd.fcs().search("cql.serverChoice =/regexp \"a b\"").diagnostics())
        .containsExactly("20");
  }

  @Test
  void foldsByDefaultAndPairsTurkishLetters() {
    try (TestGateway turkish = serve("odd", "tur", "fold: [case],")) {
      assertThat(marks(turkish.fcs().search("Irmak"))).isEqualTo("IRMAK+ırmak");
      assertThat(turkish.fcs().search("irmak").count()).isZero();
      assertThat(marks(turkish.fcs().search("'iz'/c", "queryType", "fcs"))).isEqualTo("İz; iz");
    }
  }

  @Test
  void cutsTheAdvancedViewToTheContext() {
    try (TestGateway brief = serve("odd", "eng", "context: 1,")) {
      Reply reply = brief.fcs().search("'sell'", "queryType", "fcs");
      assertThat(reply.hits()).containsExactly("… n't [sell] it …");
      assertThat(reply.xml().all("Segment")).hasSize(3);
    }
  }

  @Test
  void findsTokensOutsideSentences() {
    try (TestGateway headed = serve("headed", "eng", "")) {
      assertThat(headed.fcs().allHits("?ill*", 1))
          .containsExactly(
              "The [mill] turns .",
              "[Mill] news The mill turns . Signed , the miller",
              "Mill news The mill turns . Signed , the [miller]");
      assertThat(marks(headed.fcs().search("[] 'the' | 'news' []", "queryType", "fcs")))
          .isEqualTo(", the");
      Reply both = headed.fcs().search("mill AND turns");
      assertThat(both.count()).isOne();
      assertThat(both.diagnostics()).containsExactly("59");
    }
  }

  @Test
  void showsAWindowWhereThereAreNoSentences() {
    try (TestGateway bare = serve("bare", "eng", "")) {
      assertThat(bare.fcs().allHits("w2 OR \"w28 w29\"", 5))
          .containsExactly(
              "w1 [w2] w3 w4 w5 w6 w7 w8 w9 w10 w11 w12",
              "w18 w19 w20 w21 w22 w23 w24 w25 w26 w27 [w28 w29] w30");
      assertThat(bare.fcs().search("w2 NOT w3").diagnostics()).containsExactly("48");
    }
  }
}
