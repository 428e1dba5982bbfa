package org.fcsgateway.tests.xquery;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Scans;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What TEI, and each server's way with it, does to a search. All texts are model-written. */
@ParameterizedClass
@EnumSource
@Slow
class TeiTest {
  private static final String ODD =
      """
      <p>A har<lb break="no"/>
        bour, a light<hi>house</hi> and a sea<note>an <hi>editor's</hi> remark</note>gull.</p>
      <p>Two<lb/>lines, a sh<!-- x -->ip, a bo<?page 2?>at and a <![CDATA[<raft>]]>.</p>
      <p>It was <choice><sic>milde</sic><corr>mild</corr></choice> there.</p>
      <p><w>Tall</w><w>masts</w><w>do</w><w join="left">n't</w><w>bend</w><pc>.</pc></p>
      <p><w>Ropes</w> <w>can</w><w>not</w> <w>sing</w></p>
      <p>Outer <quote><p>inner anchor</p></quote> end.</p>
      <note><p>A marginal anchor.</p></note>
      <p>Ein Ka&#x308;fer, ein Wal&#xAD;fisch, die Straße, ein Schi&#xFB00; und ein Wa&#x17F;&#x17F;er-
        fall.</p>
      <p>Lʼîle, ΟΔΟΣ, &#x1112;&#x1161;&#x11AB;&#x1100;&#x1173;&#x11AF;, 港<lb/>口, &#x212A;elvin.</p>
      <p>An <xi:include xmlns:xi="http://www.w3.org/2001/XInclude" href="nosuch.xml"><xi:fallback/></xi:include>inclusion.</p>""";

  private static final Set<XmlDatabase> LOADED = EnumSet.noneOf(XmlDatabase.class);
  @Parameter XmlDatabase server;
  @TempDir Path folder;

  private String settings(String further) throws IOException {
    if (LOADED.add(server)) {
      // BaseX includes a document when it imports another, and eXist-db when it sends one.
      server.load(
          "odd",
          true,
          Map.of(
              "odd.xml",
                  XmlDatabase.tei(
                      "Oddities",
                      server == XmlDatabase.EXIST ? ODD.replace("nosuch", "other") : ODD),
              "other.xml",
                  XmlDatabase.tei(
                      "Other",
                      "<p n='7'>The courts in the <hi>old</hi> to<hi>wn</hi> &amp; port.</p><p/>")));
    }
    return server.settings(server.address("odd"))
        + "audit: false\n"
        + (further.contains("text: //") ? "" : "text: //tei:p\n")
        + further;
  }

  private TestGateway start(String further) throws IOException {
    return TestGateway.start(folder, "cache: false\n" + TestGateway.serving(settings(further)));
  }

  private List<String> problems(String further) throws IOException {
    return TestGateway.problems(folder, TestGateway.serving(settings(further)));
  }

  private static void assertFinds(TestGateway gateway, String... queriesAndMarks) {
    for (int i = 0; i < queriesAndMarks.length; i += 2) {
      assertThat(gateway.fcs().allHits(queriesAndMarks[i], 10))
          .as(queriesAndMarks[i])
          .singleElement()
          .asString()
          .contains(queriesAndMarks[i + 1]);
    }
  }

  @Test
  void findsWhatAReaderSeesWithoutBeingToldTheFormat() throws IOException {
    try (TestGateway gateway = start("")) {
      assertFinds(
          gateway,
          "harbour",
          "A [harbour], a lighthouse",
          "lighthouse",
          "[lighthouse]",
          "\"Two lines\"",
          "[Two lines]",
          "ship",
          "[ship]",
          "boat",
          "[boat]",
          "raft",
          "<[raft]>",
          "mild",
          "milde [mild] there",
          "masts",
          "Tall [masts] don't bend.",
          "cannot",
          "Ropes [cannot] sing",
          "inner",
          "[inner] anchor",
          "Käfer",
          "[Käfer]",
          "Walfisch",
          "[Wal",
          "한글",
          "[한글]",
          "港口",
          "[港",
          "Kelvin",
          "[Kelvin]",
          "l?ght*se",
          "[lighthouse]",
          "inclusion",
          "[inclusion].",
          "courts",
          "[courts]");
      for (String absent :
          List.of("hi", "header", "Oddities", "light", "mildemild", "käfer", "page")) {
        assertThat(gateway.fcs().allHits(absent, 10)).as(absent).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void skipsAndFoldsAndCuts(boolean snapshot) throws IOException {
    try (TestGateway gateway =
        start(
            "format: xml\nskip: [tei:Note]\nfold: [case, accents, typography]\ncontext: 1\nsnapshot: "
                + snapshot)) {
      if (snapshot) {
        gateway.fcs().awaitSnapshot();
      }
      assertFinds(
          gateway,
          "seagull",
          "a [seagull]",
          "anchor",
          "inner [anchor]",
          "KAFER",
          "[Käfer]",
          "strasse",
          "[Straße]",
          "schiff",
          "[Schiﬀ]",
          "wasserfall",
          "[Waſſer-",
          "\"l'ile\"",
          "[Lʼîle]",
          "οδός",
          "[ΟΔΟΣ]",
          "STR* AND die",
          "[Straße]");
      assertThat(gateway.fcs().allHits("remark", 10)).isEmpty();
      assertThat(gateway.fcs().allHits("seagull", 10).get(0)).doesNotContain("harbour");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "//tei:body//*",
        "//tei:body/*",
        "//tei:p | //tei:quote | //tei:note | //tei:hi",
        "//*"
      })
  void findsEachPassageOnceWhereRecordsNest(String path) throws IOException {
    try (TestGateway gateway = start("text: " + path)) {
      assertThat(gateway.fcs().allHits("anchor", 10))
          .containsExactly("inner [anchor]", "A marginal [anchor].");
      assertFinds(gateway, "remark", "[remark]", "old", "[old]");
    }
  }

  @Test
  void takesALeadingSlashForTheRecordsOwnDocument() throws IOException {
    String yaml =
        TestGateway.serving(
            settings(
                """
        text: //tei:p[/tei:TEI//tei:title != 'None']
        fields: {title: "(//tei:title)[1]", header: /tei:TEI/tei:teiHeader}
        indexes: {title: title}
        views: {header: {from: header}}"""));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            yaml
                + "  - {pid: other, title: Other, languages: eng, backend: only, filter: \"@n > 5 and //tei:title = 'Other'\"}\n")) {
      assertThat(gateway.fcs().allHits("title = Other", 10))
          .singleElement()
          .asString()
          .contains("courts");
      assertThat(gateway.fcs().allHits("courts OR ship", 10, "x-fcs-context", "other"))
          .singleElement()
          .asString()
          .contains("courts");
      assertThat(gateway.fcs().search("ship").xml().all("titleStmt"))
          .map(Xml::text)
          .containsExactly("Oddities");
      assertThat(Scans.allTerms(gateway.fcs(), "title ==", () -> 5))
          .map(Scans::value)
          .containsExactly("Oddities", "Other");
    }
  }

  @Test
  void leavesMatchingAndMarksToTheServerIfAsked() throws IOException {
    try (TestGateway gateway = start("match: backend")) {
      assertFinds(
          gateway,
          "inner",
          "Outer",
          "COURTS",
          "The [courts] in the old town & port.",
          "*ourt? AND port",
          "[courts] in the old town & [port]");
      assertThat(gateway.fcs().search("header").count()).isZero();
      assertThat(gateway.fcs().search("courts AND \"&\"").diagnostics()).containsExactly("48");
      assertThat(gateway.fcs().search("\"old to*\"").diagnostics()).containsExactly("28");
      for (String query : List.of("the", "courts NOT the", "\"courts in the old\"")) {
        assertThat(gateway.fcs().search(query).diagnostics())
            .as(query)
            .isEqualTo(server == XmlDatabase.EXIST ? List.of("35") : List.of());
      }
      if (server == XmlDatabase.BASEX) {
        assertFinds(gateway, "\"old town\"", "[old town]", "masts", "[masts]");
      }
    }
  }

  @Test
  void neverTakesAMissingIndexForNoHits() throws IOException {
    String unindexed = TestGateway.serving(settings("match: backend\ntext: //tei:body"));
    if (server == XmlDatabase.BASEX) {
      try (TestGateway gateway = TestGateway.start(folder, unindexed)) {
        assertThat(gateway.fcs().search("courts").count()).isOne();
      }
      return;
    }
    assertThat(TestGateway.problems(folder, unindexed))
        .singleElement()
        .asString()
        .contains("no Lucene index", "body");
    String address =
        server.load("growing", true, Map.of("a.xml", XmlDatabase.tei("A", "<p>gull</p>")));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(
                server.settings(address) + "match: backend\ntext: //tei:p | //tei:l"))) {
      server.send("PUT", address + "/b.xml", XmlDatabase.tei("B", "<l>gull</l>"));
      assertThat(gateway.fcs().search("gull").diagnostics()).containsExactly("47");
    }
  }

  @Test
  void namesPathsThatCannotWork() throws IOException {
    Map<String, String> complaints =
        Map.of(
            "text: //p", "namespace http://www.tei-c.org/ns/1.0. Write tei:",
            "text: //tei:nosuch", "selects nothing",
            "text: //tei:p/text()", "must select elements",
            "text: //tei:p[", "XPST0003",
            "text: //tei:sourceDesc", "only what lies in a teiHeader",
            "fields: {title: //titleStmt/title}", "the field \"title\" finds nothing, because",
            "fields: {title: //dc:title}", "XPST0081");
    for (Map.Entry<String, String> wrong : complaints.entrySet()) {
      assertThat(problems(wrong.getKey()))
          .as(wrong.getKey())
          .singleElement()
          .asString()
          .containsPattern("^gateway.yaml:[0-9]+:")
          .contains(wrong.getValue())
          .doesNotContain("Stopped at");
    }
    assertThat(problems("namespaces: {t: 'http://www.tei-c.org/ns/1.0'}\ntext: //t:p")).isEmpty();
  }

  @Test
  void failsOnACollectionThatDoesNotExist() throws IOException {
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(server.settings(server.address("nosuch")) + "text: //tei:p"))) {
      Reply reply = gateway.fcs().search("gull");
      assertThat(reply.diagnostics()).singleElement().isIn("1", "2");
      assertThat(reply.toString()).doesNotContain("nosuch");
      assertThat(gateway.gateway().federation().backends().iterator().next().isUp().join())
          .isFalse();
    }
  }

  /** Together the records of one document pass what an answer may hold. */
  @Test
  void readsLongRecordsInSeveralCalls() throws IOException {
    List<String> texts =
        IntStream.range(0, 12)
            .mapToObj(i -> "Gull n" + i + " flies. " + "Waves roll on. ".repeat(12_000))
            .toList();
    String address = server.load("long", false, XmlDatabase.paragraphs("a", texts, 8));
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            TestGateway.serving(
                server.settings(address) + "text: //tei:p\nmax-answer: 1MB\naudit: false"))) {
      assertThat(gateway.fcs().allHits("Gull", 100))
          .isEqualTo(IntStream.range(0, 12).mapToObj(i -> "[Gull] n" + i + " flies.").toList());
    }
  }
}
