package org.fcsgateway.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;

class SpeechTest extends ShelfTest {
  private static final String LINKS =
      "link: 'https://example.org/{media}#t={match.start},{match.end}'\nsegment-link: 'https://example.org/{media}#t={start},{end}'";

  private static List<String> segments(Reply reply, String attribute) {
    return reply.xml().all("Segment").stream()
        .map(segment -> segment.attribute(attribute).replace("https://example.org/", ""))
        .toList();
  }

  @Test
  void readsElanInTheOrderOfTimeFromTheTiersThatAreSpeech() {
    shelf.put("wald.eaf", Specimens.ELAN);
    Client fcs = shelf.serve("indexes: {english: ft-eng}");
    Ask.expect(
        fcs,
        "schläft",
        "Still. Wer [schläft] da?|Der Bär [schläft].",
        "bear OR points OR wald*",
        "",
        "fcs: 'Still' [] 'Wer' within u",
        "[Still. Wer] schläft da?",
        "fcs: [lemma='die'] [] [lemma='schlafen'] within utterance",
        "[Der Bär schläft].|!59|minimum");
    assertThat(fcs.search("'Bär' within t", "queryType", "fcs").diagnostics())
        .containsExactly("fcs/11");
    assertThat(shelf.described("Bär"))
        .isEqualTo("dc.language=deu; speaker=Berta; english=The bear sleeps.");
    Ask.expect(shelf.serve("tiers: ['ft-*']"), "bear OR Bär", "The [bear] sleeps.");
  }

  @Test
  void linksAHitAndEachTokenToTheirTimes() {
    shelf.put("wald.eaf", Specimens.ELAN);
    Client fcs = shelf.serve(LINKS);
    assertThat(fcs.search("Der OR Wer").links())
        .containsExactly(
            "https://example.org/wald%201.wav#t=0.5,1.5",
            "https://example.org/wald%201.wav#t=12.5,12.9");
    Reply reply = fcs.search("'Bär' 'schläft'", "queryType", "fcs");
    assertThat(reply.links()).containsExactly("https://example.org/wald%201.wav#t=12.9,14.25");
    assertThat(segments(reply, "ref")).containsExactly("wald%201.wav#t=12.5,12.9", "", "");
    assertThat(segments(reply, "start")).containsExactly("1", "5", "9");
    assertThat(reply.xml().all("Segments").get(0).attribute("unit")).isEqualTo("item");
    assertThat(reply.toString()).doesNotContain("someone");
  }

  @Test
  void sendsTimestampsOnlyOnRequestAndWhereEachTokenHasThem() {
    shelf.put("wald.eaf", Specimens.ELAN.replace("\"t5\"/>", "\"t5\" TIME_VALUE=\"13600\"/>"));
    Client fcs = shelf.serve(LINKS);
    Reply timed = fcs.search("'Bär'", "queryType", "fcs", "x-gateway-timestamps", true);
    assertThat(segments(timed, "end")).containsExactly("0:00:12.900", "0:00:13.600", "0:00:14.250");
    assertThat(timed.xml().all("Segments").get(0).attribute("unit")).isEqualTo("timestamp");
    assertThat(
            segments(
                fcs.search("'Wer'", "queryType", "fcs", "x-gateway-timestamps", true), "start"))
        .startsWith("1");
  }

  @Test
  void doesTheSameForATableOfTokensAndRefusesTheScopeElsewhere() {
    Sqlite.run(
        shelf.home.resolve("talk.db"),
        """
        CREATE TABLE u (id INTEGER PRIMARY KEY, text TEXT, media TEXT);
        CREATE TABLE w (u INTEGER, n INTEGER, word TEXT, t0 REAL, t1 REAL);
        INSERT INTO u VALUES (1, 'an otter', '7.mp3');
        INSERT INTO w VALUES (1, 1, 'an', 1.5, 2.25), (1, 2, 'otter', 2.25, 3.5)""");
    String backend =
        "type: sql\nurl: jdbc:sqlite:talk.db\ntable: u\ntext: text\nsnapshot: false\ntokens: {table: w, sentence: u, position: n}\nlayers: {text: word, x-start: t0, x-end: t1}\n"
            + LINKS;
    String yaml =
        "backends:\n  spoken:\n"
            + (backend + "\nwithin: u").indent(4)
            + "  written:\n"
            + backend.indent(4)
            + "resources: [{pid: s, title: S, languages: eng, backend: spoken}, {pid: w, title: W, languages: eng, backend: written}]";
    try (TestGateway gateway = TestGateway.start(shelf.home, yaml)) {
      assertThat(gateway.fcs().search("otter", "x-fcs-context", "s").links())
          .containsExactly("https://example.org/7.mp3#t=2.25,3.5");
      Reply both = gateway.fcs().search("'an' within u", "queryType", "fcs");
      assertThat(segments(both, "ref")).containsExactly("7.mp3#t=1.5,2.25", "7.mp3#t=2.25,3.5");
      assertThat(both.diagnostics()).containsExactly("fcs/11");
      assertThat(both.precision()).isEqualTo("minimum");
      assertThat(
              gateway
                  .fcs()
                  .search("'an' within u", "queryType", "fcs", "x-fcs-rewrites-allowed", true)
                  .count())
          .isEqualTo(2);
    }
  }

  @Test
  void cleansTheCodesOfChatAndAlignsItsMorphology() {
    shelf.put(
        "eve.cha",
        """
        @UTF8
        @Begin
        @Languages:\teng
        @ID:\teng|home|CHI|1;06.|female|||Target_Child|||
        @Date:\t15-OCT-1962
        *CHI:\t<on the> [//] &-um where's de [: the] (.) ot(h)er
        \tduck@o &=laughs xxx 0is ? [+ IMP] \0251200_4850\025
        %mor:\tpro:int|where~cop|be&3S det|the adj|other n|duck-PL ?
        *MOT:\thow_about a no:w +...
        %mor:\tadv|now
        %com:\tlooks at the duck
        @End
        """);
    Client fcs =
        shelf.serve("link: 'https://example.org/a.mp3#t={start},{end}'\nindexes: {sex: sex}");
    Ask.expect(
        fcs,
        "\"where's the other duck\"",
        "on the um [where's the other duck] xxx?",
        "\"how about a now\"",
        "[how about a now]…",
        "laughs OR IMP OR looks OR is OR de",
        "",
        "fcs: [lemma='be'] [x-pos='det'] [] [lemma='duck'] within u",
        "on the um [where's the other duck] xxx?|!59|minimum");
    assertThat(fcs.search("duck").links()).containsExactly("https://example.org/a.mp3#t=1.2,4.85");
    assertThat(shelf.described("duck"))
        .isEqualTo("dc.date=1962-10-15; dc.language=eng; speaker=CHI; sex=female");
    assertThat(shelf.lines())
        .anyMatch(line -> line.contains("%mor tier does not fit their words: 1"));
    Ask.expect(shelf.serve("reading: source"), "count: \"de oter duck\"", "1");
  }

  @Test
  void takesTheTimesOfAnUtteranceInTeiFromItsTimeline() {
    shelf.put(
        "talk.xml",
        Shelf.tei("", "<u who='#a' start='#t1' end='#t2'><w>Yes</w> <pc>.</pc> <w>Then</w></u>")
            .replace(
                "<body>",
                "<timeline unit='ms'><when xml:id='t0'/><when xml:id='t1' interval='1500' since='#t0'/><when xml:id='t2' absolute='00:01:02.5'/></timeline><body>"));
    Reply reply =
        shelf
            .serve("link: 'https://example.org/a.mp3#t={start},{end}'")
            .search("'Yes' [] 'Then' within u", "queryType", "fcs");
    assertThat(reply.links()).containsExactly("https://example.org/a.mp3#t=1.5,62.5");
  }

  @Test
  void takesNoSpeakersInitialsForATierOfMorphemes() {
    shelf.put("wald.eaf", Specimens.ELAN.replace("text@A", "MB"));
    Ask.expect(shelf.serve(), "count: schläft", "2");
  }
}
