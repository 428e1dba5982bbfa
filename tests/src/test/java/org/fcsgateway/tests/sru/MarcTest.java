package org.fcsgateway.tests.sru;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Model-written records, in the ways in which catalogues write MARC. */
class MarcTest {
  private static final String SLIM = "xmlns='http://www.loc.gov/MARC21/slim'";
  private static final String XCHANGE = "xmlns='info:lc/xmlns/marcxchange-v1'";
  private static StandIn service;
  private static TestGateway gateway;

  @BeforeAll
  static void start(@TempDir Path folder) {
    service = new StandIn(request -> request.xml(Responses.of(0, List.of())));
    gateway =
        TestGateway.start(
            folder,
            "cache: false\n"
                + TestGateway.serving(
                    "type: sru\nmatch: exact\nwiden: false\nunit: record\nindexes: {who: creator}\nurl: "
                        + service.url()));
  }

  @AfterAll
  static void stop() {
    gateway.close();
    service.close();
  }

  /** Each field is its tag, and then its subfields, each after a $ and its code. */
  private static String record(String attributes, String... fields) {
    return Stream.of(fields)
        .map(
            field ->
                "<datafield tag='"
                    + field.substring(0, 3)
                    + "'>"
                    + field
                        .substring(3)
                        .replace("<", "&lt;")
                        .replaceAll("\\$(.)([^$]*)", "<subfield code='$1'>$2</subfield>")
                    + "</datafield>")
        .collect(joining("", "<record " + attributes + ">", "</record>"));
  }

  private static Reply search(String record, String query) {
    service.behave(request -> request.xml(Responses.of(1, List.of(record))));
    return gateway.fcs().search(query);
  }

  @Test
  void readsEachFieldInItsOriginalScriptToo() {
    String record =
        record(
            SLIM,
            "100$6880-01$aVlachou, E.",
            "245$6880-02$aTo limani /",
            "880$6100-01/(S$aΒλάχου, Ε.",
            "880$6245-02/(S$aΤο λιμάνι /",
            "880$6520-00/(2/r$a\u200fנמל קטן\u200f",
            "880$6260-03/(S$bΕστία");
    assertThat(search(record, "λιμάνι AND נמל AND who = Βλάχου").hits())
        .containsExactly("To limani\n\nΤο [λιμάνι]\n\n[נמל] קטן");
    assertThat(search(record, "Εστία").hits()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<<Der>> Hafen",
        "<<Der >>Hafen",
        "\u0098Der\u009c Hafen",
        "\u0088Der \u0089Hafen",
        "¬Der¬ Hafen",
        "Der ¬Hafen",
        "Der @Hafen",
        "Der *Hafen",
        "≠NSB≠Der ≠NSE≠Hafen"
      })
  void leavesOutTheMarksForSorting(String title) {
    for (String tag : List.of("245", "200")) {
      assertThat(search(record(SLIM, tag + "$a" + title), "\"Der Hafen\"").hits())
          .containsExactly("[Der Hafen]");
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"Hafen << Nord >>", "Hafen @home", "Hafen: 2 *3", "Hafen: ¬p ∨ ¬q"})
  void keepsTheSameCharactersWhereTheyAreText(String title) {
    assertThat(search(record(SLIM, "245$a" + title), "Hafen").hits())
        .containsExactly(title.replace("Hafen", "[Hafen]"));
  }

  @ParameterizedTest
  @ValueSource(strings = {SLIM, XCHANGE, XCHANGE + " format='UNIMARC'"})
  void tellsUnimarcFromMarc21(String attributes) {
    String record =
        record(
            attributes,
            "100$a20010101d2001    k  y0frey50      ba",
            "200$aLe phare$eroman$fAnne Roux",
            "330$aUn phare s'éteint.",
            "500$aThe lighthouse",
            "700$aRoux$bAnne",
            "856$uhttps://example.org/phare");
    Reply reply =
        search("<collection>" + record + "</collection>", "phare AND who == \"Roux, Anne\"");
    assertThat(reply.hits()).containsExactly("Le [phare] : roman\n\nUn [phare] s'éteint.");
    assertThat(reply.links().get(0)).startsWith("https://example.org/phare");
  }

  @Test
  void readsMarc21InMarcXchange() {
    assertThat(
            search(
                    record(
                        XCHANGE + " format='MARC21'",
                        "245$aTides :$ba primer /",
                        "300$a90 pages",
                        "500$aOn tides."),
                    "primer")
                .hits())
        .containsExactly("Tides : a [primer]\n\nOn tides.");
  }

  @Test
  void showsTheWordsOfARecordWithoutATitle() {
    String record =
        record(SLIM, "040$aXX-1", "150$aDikes", "450$aLevees")
            .replace(
                "'><datafield tag='040'",
                "'><leader>00000nz  a2200000n  4500</leader><datafield tag='040'");
    assertThat(search(record, "Levees").hits()).containsExactly("Dikes\n\n[Levees]");
  }
}
