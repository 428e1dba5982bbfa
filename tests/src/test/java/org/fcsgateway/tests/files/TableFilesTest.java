package org.fcsgateway.tests.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.support.Ask;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TableFilesTest extends ShelfTest {
  private static final String BOTH = "A [fox], they say.|The \"old\" [fox]; it sleeps.";

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,Text,year\n7,\"A fox, they say.\",1851\n8,\"The \"\"old\"\" fox; it sleeps.\",1852\n",
        "id;Text;year\n7;A fox, they say.;1851\n8;\"The \"\"old\"\" fox; it sleeps.\";1852",
        "sep=;\nid;Text;year\n7;A fox, they say.;1851\n8;\"The \"\"old\"\" fox; it sleeps.\";1852",
        "Stories of the valley;;\nCollected in 1974, by hand\n;;\nid; Text ;year;;\n\n7;A fox, they say.;1851;;\n;;\n8;\"The \"\"old\"\" fox; it sleeps.\";1852\n;;\n",
        "id\tText\tyear\n7\tA fox, they say.\t1851\n8\tThe \"old\" fox; it sleeps.\t1852\n",
        "id\tText\tyear\n7\t\"A fox, they say.\"\t1851\n8\t\"The \"\"old\"\" fox; it sleeps.\"\t1852\n",
        "id|Text|year\n7|A fox, they say.|1851\n8|The \"old\" fox; it sleeps.|1852\n",
        "id,Wortlaut,year\n7,\"A fox, they say.\",1851\n8,\"The \"\"old\"\" fox; it sleeps.\",1852\n"
      })
  void readsATableAsSpreadsheetsAndCorporaWriteIt(String table) {
    shelf.put("stories.csv", table);
    Client fcs = shelf.serve("link: 'https://example.org/{id}'");
    Ask.expect(fcs, "fox", BOTH, "count: dc.date > 1851", "1");
    assertThat(fcs.search("fox").links())
        .containsExactly("https://example.org/7", "https://example.org/8");
    assertThat(shelf.warnings()).isEmpty();
  }

  @Test
  void readsOneColumnAndATableWithoutHeader() {
    shelf
        .put("a.csv", "text\nOne fox, asleep.\n\"A second, \"\"red\"\" fox.\"\n")
        .put("b.txt", "u1\tThe third fox is here.\nu2\t\"So is the fourth fox.\n");
    Ask.expect(
        shelf.serve(),
        "fox",
        "One [fox], asleep.|A second, \"red\" [fox].|The third [fox] is here.|\"So is the fourth [fox].");
  }

  @Test
  void readsAWorkbookWithItsDatesAndNumbers() throws IOException {
    shelf.put(
        "stories.xlsx",
        Packed.workbook(
            List.of(
                List.of("Stories of the valley"),
                List.of(),
                List.of("id", "text", "date"),
                List.of(7, "A fox, they say.", LocalDate.of(1974, 5, 12)),
                List.of(),
                List.of(8, "The \"old\" fox; it sleeps."))));
    Ask.expect(shelf.serve("indexes: {id: id}"), "fox", BOTH);
    assertThat(shelf.described("say")).isEqualTo("dc.date=1974-05-12; id=7");
  }

  @Test
  void readsJsonLinesAndListsAndLosesOnlyABrokenLine() {
    shelf.put(
        "a.jsonl",
        "{\"text\": \"One fox.\", \"meta\": {\"author\": [\"Ada\", \"Tom\"]}}\n\n{\"text\": \"Cut\n{\"text\": \"Two fox.\"}\n");
    shelf.put("b.json", "[\n {\"body\": \"Three fox.\",\n  \"year\": 1851}\n]");
    Ask.expect(
        shelf.serve(),
        "fox",
        "One [fox].|Two [fox].|Three [fox].|!59|minimum",
        "facet dc.creator: fox",
        "Ada 1|Tom 1|!59|minimum");
    assertThat(shelf.warnings())
        .singleElement()
        .asString()
        .startsWith("Unreadable: a.jsonl:3 is not valid JSON");
  }

  @Test
  void namesTheLineOfARowThatDoesNotFit() {
    shelf.put(
        "a.csv",
        "id,text\n1,One fox here.\n2,Two foxes, unquoted.\n3,\"A fox\nin two lines.\"\n4,\"Never closed\n5,Lost fox.\n");
    Ask.expect(shelf.serve(""), "count: fox", "2|!59|minimum");
    assertThat(shelf.warnings())
        .map(line -> line.substring(0, 36))
        .containsExactly(
            "Unreadable: a.csv:3 has a row with m", "Unreadable: a.csv:6 has a quotation ");
  }

  @Test
  void findsMarkupInCellsByItself() {
    shelf.put(
        "posts.csv", "id,content\n1,<p>The <b>r</b>ed fox.</p>\n2,<p>Caf&eacute; hours.</p>\n");
    Ask.expect(shelf.serve(), "\"red fox\" OR Café", "The [red fox].|[Café] hours.");
  }

  @Test
  void servesATableOfHeadwordsAsADictionary() {
    shelf.put(
        "words.csv",
        "headword;pos;definition\nfox;NOUN;a wild animal with a red coat\nden;NOUN;where a fox lives\n");
    Ask.expect(
        shelf.serve(), "count: lex: definition = \"where a fox lives\"", "1", "count: fox", "1");
  }

  @Test
  void refusesSettingsThatCannotHold() {
    shelf.put("a.csv", "id,body\n1,One fox here.\n");
    Map.of(
            "path: corpus\ntext: bodi",
                "gateway.yaml:5: \"text\" names \"bodi\", but no table has text in such a column. Did you mean \"body\"?",
            "path: nowhere",
                "gateway.yaml:4: \"path\" names "
                    + shelf.home.resolve("nowhere")
                    + ", which does not exist.",
            "path: corpus\nsnapshot: false", "gateway.yaml:5: \"snapshot\" cannot be false here",
            "path: corpus\nmatch: backend", "gateway.yaml:5: \"match\" cannot be \"backend\" here",
            "path: corpus\nkind: pdf", "gateway.yaml:5: \"kind\" cannot be \"pdf\"",
            "path: 'corpus/[a'", "gateway.yaml:4: \"path\" has a malformed glob")
        .forEach(
            (settings, problem) ->
                assertThat(
                        TestGateway.problems(
                            shelf.home, TestGateway.serving("type: files\n" + settings)))
                    .first()
                    .asString()
                    .startsWith(problem));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "X.u1\tFox.\nX.u2\tThe fox is here.\n",
        "A\tFox\nB\tA fox, you say?\nA\tYes, I do.\n",
        "Ada\tFox!\nTom\tThe fox is here.\n"
      })
  void takesNoShortFirstLineForAHeader(String lines) {
    shelf.put("a.txt", lines).put("b.txt", "A hen.");
    Ask.expect(shelf.serve(), "count: Fox", "1", "count: fox", "1");
  }

  @Test
  void readsAHeaderWithDotsAndJsonLinesAfterABrokenFirstOne() {
    shelf
        .put("a.csv", "id,user.name,tweet.text\n1,Ada,A fox here.\n")
        .put("b.jsonl", "// posts\n{\"text\": \"Two fox.\",}\n{\"text\": \"Three fox.\\u0000\"}\n");
    Ask.expect(
        shelf.serve(),
        "count: fox",
        "3|!59|minimum",
        "count: Ada",
        "0|!59|minimum",
        "count: cql.allRecords = 1",
        "3|!59|minimum");
  }

  @Test
  void namesALateCellThatRunsOverSeveralLines() {
    shelf.put(
        "a.tsv",
        "id\ttext\n" + "1\tA hen sits here.\n".repeat(5000) + "2\t\"First line\n\nand a fox.\"\n");
    Ask.expect(shelf.serve(""), "count: fox", "0|!59|minimum");
    assertThat(shelf.warnings())
        .singleElement()
        .asString()
        .startsWith("Unreadable: a.tsv:5002 has a cell in quotes");
  }
}
