package org.fcsgateway.tests.blacklab;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Audits;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * BlackLab's own format {@code tei-p5}, which makes no tokens of {@code pc} and gives documents no
 * identifiers. The texts are model-written.
 */
@Slow
class BuiltInTeiTest {
  private static final String UNIVERSAL = "layers: {text: word, lemma: lemma, pos: pos}\n";
  private static final List<String> DOCUMENTS =
      List.of(
          // More tokens without punctuation than the gateway samples.
          document("list", "Delft", "<s>" + "ja/INTJ ".repeat(600) + "</s>"),
          document(
              "news",
              "Delft",
              """
              <s><pc>“</pc>De/DET kat/NOUN<pc>,</pc> de/DET hond/NOUN<pc>.</pc><pc>”</pc></s>
              <s><pc>(</pc>Wie/PRON<pc>,</pc><note>Een lange noot</note> blaft/VERB<pc>?)</pc></s>
              <s>Een/DET vos/NOUN<pc>!</pc></s><s>Einde/NOUN</s>
              """),
          document("web news", "Gouda", "<s>Onze/DET vos/NOUN</s>"),
          document("web news", "Delft", "<s>Die/DET vos/NOUN</s>"),
          document("blog", "Gouda", "<head>Otter/NOUN<pc>:</pc> terug/ADV</head>"));

  @TempDir Path folder;

  private static String document(String genre, String town, String text) {
    return """
        <TEI xmlns="http://www.tei-c.org/ns/1.0"><teiHeader><listBibl id="inlMetadata"><bibl>
        <interpGrp type="genre"><interp>%s</interp></interpGrp>
        <interpGrp type="town"><interp>%s</interp></interpGrp>
        </bibl></listBibl></teiHeader><text>%s</text></TEI>
        """
        .formatted(
            genre, town, text.replaceAll("(\\w+)/([A-Z]+)", "<w lemma='$1' pos='$2'>$1</w>"));
  }

  private static String serving(String settings) throws IOException {
    return TestGateway.serving(
        BlackLab.index(4, "tei-p5", DOCUMENTS)
            + "corpus: tei-p5\naudit: false\nindexes: {tag: pos}\n"
            + settings);
  }

  private TestGateway serve(String settings) throws IOException {
    return TestGateway.start(folder, serving(settings));
  }

  private static Reply fcsQl(TestGateway gateway, String query) {
    return gateway.fcs().search(query, "queryType", "fcs");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      pos: pos                     ; fcs ; [pos="PUNCT"]               ; 59
      pos: pos                     ; fcs ; [text="\\\\."]                ; 59
      pos: pos                     ; fcs ; [pos="NOUN"] [pos!="PUNCT"] ; 59
      pos: pos                     ; fcs ; [pos="punct|noun"/c]        ; 59
      pos: pos                     ; fcs ; [text="[.,]+"]              ; 59
      pos: pos, lemma: lemma       ; fcs ; [lemma=","]                 ; 59
      pos: pos                     ; cql ; tag = PUNCT                 ; 59
      pos: pos                     ; cql ; tag = "NOUN PUNCT"          ; 59
      x-pos: pos                   ; fcs ; [x-pos="LET"/cd]            ; 59
      pos: {from: pos, tags: stts} ; fcs ; [pos="PUNCT"]               ; 59
      pos: {from: pos, tags: stts} ; fcs ; [pos="PUNCT|X"]             ; 59
      pos: {from: pos, tags: stts} ; fcs ; [pos="X"]                   ;
      pos: {from: pos, tags: stts} ; fcs ; [pos="NOUN"]                ;
      x-pos: pos                   ; fcs ; [x-pos="PRON"/cd]           ;
      pos: pos                     ; fcs ; [pos="SCONJ"]               ;
      pos: pos                     ; fcs ; "De" [text=".*"]            ;
      pos: pos                     ; cql ; ho*                         ;
      """)
  void saysOfEachQueryForPunctuationThatItCannotBeSearched(
      String layers, String type, String query, String diagnostic) throws IOException {
    try (TestGateway gateway = serve("layers: {text: word, " + layers + "}")) {
      assertThat(gateway.fcs().search(query, "queryType", type).diagnostics())
          .isEqualTo(diagnostic == null ? List.of() : List.of(diagnostic));
    }
  }

  @Test
  void showsEachMarkInItsOwnSentence() throws IOException {
    try (TestGateway gateway = serve(UNIVERSAL)) {
      Reply reply = fcsQl(gateway, "[pos='NOUN'] [pos='DET']");
      assertThat(reply.hits()).containsExactly("“De [kat, de] hond.”");
      assertThat(segments(reply)).containsExactly("De", "kat", "de", "hond");
      assertThat(gateway.fcs().allHits("blaft", 5)).containsExactly("(Wie, … [blaft]?)");
      assertThat(gateway.fcs().allHits("Een", 5)).containsExactly("[Een] vos!");
      assertThat(gateway.fcs().allHits("terug", 5)).containsExactly("Otter: [terug]");
      Audits.assertPasses(gateway, 1);
    }
  }

  @Test
  void keepsSegmentsOnTheirWordsInAnExcerpt() throws IOException {
    try (TestGateway gateway = serve(UNIVERSAL + "context: 1")) {
      Reply end = fcsQl(gateway, "'hond'");
      assertThat(end.hits()).containsExactly("… de [hond].”");
      assertThat(segments(end)).containsExactly("de", "hond");
      Reply start = fcsQl(gateway, "'De'");
      assertThat(start.hits()).containsExactly("“[De] kat …");
      assertThat(segments(start)).containsExactly("De", "kat");
    }
  }

  /** What the offsets of the Advanced view cut out of the Hits view. */
  private static List<String> segments(Reply reply) {
    String text = reply.hits().get(0).replaceAll("[\\[\\]]", "");
    return reply.xml().all("Segment").stream()
        .map(segment -> text.substring(offset(segment, "start") - 1, offset(segment, "end")))
        .toList();
  }

  private static int offset(Xml segment, String name) {
    return Integer.parseInt(segment.attribute(name));
  }

  @Test
  void advisesThatTheIndexHasNoPunctuationTokens() throws IOException {
    try (TestGateway gateway = serve(UNIVERSAL)) {
      assertThat(gateway.gateway().federation().backends().iterator().next().advice().join())
          .singleElement()
          .asString()
          .contains("has no punctuation tokens", "wordPath");
    }
  }

  @Test
  void tellsDocumentsWithoutIdentifiersApartUnderAMixOfFilters() throws IOException {
    String resources =
        """
          - {pid: 't:gouda', title: T, languages: nld, backend: only, filter: 'town:Gouda'}
          - {pid: 't:news', title: T, languages: nld, backend: only, filter: {genre: news}}
        """;
    try (TestGateway gateway = TestGateway.start(folder, serving(UNIVERSAL) + resources)) {
      assertThat(gateway.fcs().allHits("vos", 5, "x-fcs-context", "t:gouda,t:news"))
          .containsExactlyInAnyOrder("Een [vos]!", "Onze [vos]");
    }
  }
}
