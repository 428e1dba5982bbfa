package org.fcsgateway.tests.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each stored text is found as a reader sees it, live on each engine and from a snapshot. All are
 * model-written.
 */
@Slow
class ReadingTest {
  /** Queries, each followed by its hits with a bar between them. */
  private record Case(
      String name, String settings, String language, List<String> texts, String[] expectations) {
    @Override
    public String toString() {
      return name;
    }
  }

  private static Case reading(
      String name, String settings, List<String> texts, String... expectations) {
    return new Case(name, settings, "eng", texts, expectations);
  }

  private static Stream<Case> characters() {
    return Stream.of(
        reading(
            "invisible characters",
            "",
            List.of(
                "Ein Fahr\u00ADplan gilt.", "Der Fahr\u2060plan\u200Bsteht.", "क्\u200Dषमा करें"),
            "Fahrplan",
            "Ein [Fahr\u00ADplan] gilt.|Der [Fahr\u2060plan]\u200Bsteht.",
            "Fa\u200Ehrplan AND gilt",
            "Ein [Fahr\u00ADplan] [gilt].",
            "plan",
            "",
            "\"Fahrplan steht\"",
            "Der [Fahr\u2060plan\u200Bsteht].",
            "क्षमा",
            "[क्\u200Dषमा] करें",
            "षमा",
            ""),
        reading(
            "line breaks and forbidden white space",
            "",
            List.of("東京\n駅に着いた。", "東京\n\n駅", "one\ftwo\u000Bthree", "top\n\nbottom"),
            "東京駅",
            "[東京\n駅]に着いた。",
            "\"one two three\"",
            "[one two three]",
            "\"top bottom\"",
            ""),
        reading(
            "an empty line in a record",
            "unit: record",
            List.of("top\n \nbottom", "top\r\nbottom"),
            "\"top bot*\" OR \"top bottom\"",
            "[top\r\nbottom]"),
        reading(
            "other signs that end a sentence",
            "",
            List.of("Ήρθε το πλοίο; Όχι ακόμα.", "नाव आई। लोग गए।", "Use α; then stop."),
            "πλοίο NOT ακόμα",
            "Ήρθε το [πλοίο];",
            "नाव NOT लोग",
            "[नाव] आई।",
            "Use AND stop",
            "[Use] α; then [stop]."),
        reading(
            "false sentence ends",
            "",
            List.of(
                "It began. The U.N. Council met at No. Ten. All left.",
                "Ask the U.N.\n\nCouncil news"),
            "\"U.N. Council\"",
            "The [U.N. Council] met at No.",
            "\"U.N. Coun*\" AND \"No. Ten\"",
            "The [U.N. Council] met at [No. Ten].",
            "met NOT \"U.N. Council\"",
            "",
            "left OR \"began. The\"",
            "It [began. The] U.N.|All [left]."));
  }

  private static Stream<Case> folding() {
    return Stream.of(
        reading(
            "case and accents",
            "fold: [case, accents]",
            List.of("ÉCOLE à Straße", "e\u0301cole", "قَلَم", "किला कला", "мой мои ёж"),
            "ecole",
            "[ÉCOLE] à Straße|[école]",
            "STRASSE",
            "ÉCOLE à [Straße]",
            "stra?e",
            "ÉCOLE à [Straße]",
            "قلم",
            "[قَلَم]",
            "कला",
            "किला [कला]",
            "МОИ OR еж",
            "мой [мои] [ёж]",
            "cql.serverChoice =/respectCase ecole",
            "[école]",
            "cql.serverChoice =/respectAccents ecole",
            ""),
        reading(
            "typography",
            "fold: typography",
            List.of("It’s a ﬂat “ſea”", "a har-\nbour in New-\nYork, well‐known"),
            "It's AND flat AND \"\\\"sea\\\"\"",
            "[It’s] a [ﬂat] [“ſea”]",
            "harbour AND New-York AND well-known",
            "a [har-\nbour] in [New-\nYork], [well‐known]",
            "bour",
            ""),
        new Case(
            "Turkish",
            "fold: case",
            "tur",
            List.of("İZ iz", "IRMAK ırmak irmak"),
            new String[] {"iz", "[İZ] [iz]", "ırmak", "[IRMAK] [ırmak] irmak"}));
  }

  private static Stream<Case> markup() {
    return Stream.of(
        reading(
            "HTML",
            "format: html, skip: nav",
            List.of(
                "<nav>Home</nav><h1 class=big>The mill</h1><!-- draft --><p>A <b>gr</b>ey&nbsp;heron<br>ate cr&ecirc;pes\n\n&amp; fish<script>var x</script><p>Done",
                "<TEI><teiHeader>draft</teiHeader><p>a he<lb break=\"no\"/>ron<lb/>flew</p></TEI>"),
            "\"grey heron ate crêpes & fish\"",
            "A [grey\u00A0heron ate crêpes & fish]",
            "\"heron flew\"",
            "a [heron flew]",
            "Home OR big OR draft OR var OR amp OR ey",
            "",
            "mill AND heron",
            "",
            "\"fish Done\"",
            ""),
        reading(
            "XML",
            "format: xml, skip: [note, sic]",
            List.of(
                "<?xml version='1.0'?><!DOCTYPE t [<!ENTITY m 'mill'>]><t:TEI xmlns:t='urn:t'><t:p>The &m; by <t:river>Spree</t:river><t:note>late</t:note> was <t:choice> <t:sic>redd</t:sic> <t:corr>red</t:corr> </t:choice>, caf&eacute;\n <t:lb break='no'/>s <![CDATA[<ok>]]></t:p></t:TEI>",
                "<entry><who>Ada</who><what>mill</what></entry> ",
                "<s><w>Old</w> <w>mills</w><pc>.</pc></s><s><w>New</w></s>",
                "<p>A broken <hi>mill & more</p>"),
            "\"mill by Spree was red, cafés <ok>\"",
            "The [mill by Spree was red, cafés <ok>]",
            "late OR redd OR river",
            "",
            "Ada AND mill",
            "",
            "\"Old mills.\" NOT New",
            "[Old mills.]",
            "\"broken mill & more\"",
            "A [broken mill & more]"),
        reading(
            "JSON",
            "format: json, skip: url",
            List.of(
                "{\"title\": \"Cr\\u00eape\\tday\", \"url\": \"day\", \"parts\": [\"Good day\", 7]}",
                "a plain day"),
            "day",
            "Crêpe\t[day]|Good [day]|a plain [day]",
            "Crêpe",
            "[Crêpe]\tday",
            "title OR u00eape OR 7",
            ""),
        reading(
            "context",
            "context: 2",
            List.of("one two three four - five six seven four eight nine ten", "four", "一二三四五六七"),
            "four",
            "… two three [four] - five …|[four]",
            "four OR five",
            "… two three [four] - [five] …|[four]",
            "四",
            "… 二三[四]五六 …",
            "cql.allRecords = 1 NOT 四",
            "[one two] …|[four]"));
  }

  private static Stream<Case> cql() {
    String any = "cql.serverChoice ";
    return Stream.of(
        reading(
            "modifiers and anchors",
            "",
            List.of("“Grey cats nap.” The gray cat's café has a * sign", "grey"),
            any + "=/ignoreCase GREY",
            "“[Grey] cats nap.”|[grey]",
            any + "any/ignoreAccents \"cafe tea\"",
            "The gray cat's [café] has a * sign",
            any + "=/unmasked *",
            "The gray cat's café has a [*] sign",
            any + "=/string grey",
            "[grey]",
            any + "any/string \"grey nap\"",
            "",
            any + "=/regexp/ignoreCase \"gr[AE]y c.*\"",
            "“[Grey cats] nap.”|The [gray cat]'s café has a * sign",
            any + "=/regexp \"r[ae]y|ca\"",
            "",
            any + "==/regexp \"The.*sign\"",
            "[The gray cat's café has a * sign]",
            any + "=/regexp \"^[Gg]r.y\"",
            "“[Grey] cats nap.”|[grey]",
            "^Grey AND nap^",
            "“[Grey] cats [nap].”",
            "^cats OR gray^",
            ""),
        reading(
            "proximity",
            "",
            List.of("The fox's den, far from any dog.", "A dog saw a fox. A dog. Fox"),
            "fox prox den",
            "The [fox]'s [den], far from any dog.",
            "fox prox/distance<=3 dog",
            "A [dog] saw a [fox].",
            "fox prox/distance<=9/ordered dog",
            "The [fox]'s den, far from any [dog].",
            "(den OR saw) prox/distance=2 \"from any\"",
            "The fox's [den], far [from any] dog.",
            "dog prox/distance>0 dog",
            ""));
  }

  static Stream<Arguments> cases() {
    return Stream.of(characters(), folding(), markup(), cql())
        .flatMap(cases -> cases)
        .flatMap(
            one ->
                Stream.concat(
                    Stream.of(Arguments.of(one, Engine.SQLITE, true)),
                    Stream.of(Engine.values()).map(engine -> Arguments.of(one, engine, false))));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void findsWhatAReaderSees(Case example, Engine engine, boolean snapshot, @TempDir Path folder) {
    String yaml =
        engine
            .create(folder)
            .texts("t", example.texts())
            .configuration(
                "table: t, text: text, snapshot: " + snapshot + ", " + example.settings())
            .replace("[eng]", example.language());
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      Client fcs = snapshot ? gateway.fcs().awaitSnapshot() : gateway.fcs();
      for (int i = 0; i < example.expectations().length; i += 2) {
        String query = example.expectations()[i];
        assertThat(String.join("|", fcs.allHits(query, 2)))
            .as(query)
            .isEqualTo(example.expectations()[i + 1]);
      }
    }
  }
}
