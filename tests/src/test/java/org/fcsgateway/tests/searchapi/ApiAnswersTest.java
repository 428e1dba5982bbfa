package org.fcsgateway.tests.searchapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiAnswersTest extends Served {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      json | $.result.items[*]  | $.results[*] | $.result.items[*].body
      json | $.result.found     | $.found      | $.result.found
      json | $.result.found     | header:Found | X-total
      json | $.body             | $.content    | $.body
      json | $.id               | $.key        | $.id
      xml  | /result/items/item | //record     | /result/items/item/body
      xml  | text: body         | text: prose  | /item/body
      html | ol.results > li    | div.hit      | ol.results
      html | text: .body        | text: .prose | p.body
      html | p.count            | p.total      | p.count
      """)
  void showsTheAnswersShapeWhereAPathSelectsNothing(
      String answer, String right, String wrong, String shape) {
    String paths = NotesApi.PATHS.get(answer).replace(right, wrong);
    assertFails(
        serve(BY_OFFSET.replace("json", answer) + paths).search("cat"),
        wrong.replace("text: ", ""),
        shape);
    if (!right.matches(".*(found|count)")) {
      assertFails(
          serve(BY_OFFSET.replace("json", answer) + paths.replaceFirst("total:.*", ""))
              .search("cat"));
    }
  }

  @Test
  void tellsAPageWithoutHitsFromAnyOtherPageWithoutRecords() {
    Client fcs =
        serve(
            BY_OFFSET.replace("json", "html")
                + NotesApi.PATHS.get("html").replaceFirst("total:.*", ""));
    assertThat(fcs.allHits("zebra", 5)).isEmpty();
    service.behave(
        request ->
            request.send(
                200,
                "text/html",
                "<h1>Please log in</h1><form class=login></form>".getBytes(UTF_8)));
    assertFails(fcs.search("cat"), "form.login");
    // Nor does such a page pass where it is the only one that the gateway has ever seen.
    assertFails(
        serve(BY_OFFSET.replace("json", "html") + NotesApi.PATHS.get("html")).search("cat"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      200 | {"items": []}                       |                     | true
      200 | {"items": null}                     |                     | true
      200 | {}                                  |                     | true
      200 | {"n": 0}                            | total: $.n          | true
      200 | {"none": true}                      | no-hits: $.none     | true
      404 | {"error": "nothing"}                | no-hits: status:404 | true
      204 | ''                                  |                     | true
      200 | {"none": true}                      |                     | false
      200 | {"items": "unavailable"}            |                     | false
      200 | {"items": [], "n": 7}               | total: $.n          | false
      200 | {"items": [], "error": "no index"}  | error: $.error      | false
      200 | {"items": [], "error": {"code": 3}} | error: $.error      | false
      200 | {"items": [], "error": false}       | error: $.error      | true
      200 | {"items": [                         |                     | false
      404 | {"items": []}                       |                     | false
      """)
  void takesAnAnswerForNoHitsOnlyWhereItSaysSo(
      int status, String answer, String further, boolean isNoHits) {
    service.behave(request -> request.send(status, "application/json", answer.getBytes(UTF_8)));
    Client fcs =
        serve(
            "url: URL/?q={query}\nrecords: $.items[*]\ntext: $.body\n"
                + (further == null ? "" : further));
    if (isNoHits) {
      assertThat(fcs.allHits("cat", 5)).isEmpty();
    } else {
      assertFails(fcs.search("cat"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      1204                                | 1204   | exact
      About 1,204 results                 | 1204   | estimate
      Results 1–10 of 1,204               | 1204   | exact
      1.204 Treffer (0,31 Sekunden)       | 1204   | exact
      1 204 résultats                     | 1204   | exact
      1,20,400 results                    | 120400 | exact
      57 results for 1984                 | 57     | exact
      Page 1 of 12, 115 results           | 115    | estimate
      more than 1000 hits                 | 1000   | minimum
      """)
  void readsATotalInASentence(String sentence, long total, String precision) {
    service.behave(
        request ->
            request.json(
                "{\"n\": \"%s\", \"items\": [\"In 1984\", \"Since 1984\"]}".formatted(sentence)));
    Reply reply =
        serve("url: URL/?q={query}&skip={offset}\nrecords: $.items\ntotal: $.n\ntext: $")
            .search("1984", "maximumRecords", 1);
    assertThat(reply.hits()).containsExactly("In [1984]");
    assertThat(reply.count()).isEqualTo(total);
    assertThat(reply.precision()).isEqualTo(precision);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      {"r": [{"t": "Two <em>cats</em> &amp; I"}]}          | records: $.r;text: $.t;text-format: html                  | Two [cats] & I
      {"r": [{"t": "A <em>big</em> cat"}]}                 | records: $.r;text: $.t;text-format: html;whole-text: true | A big [cat]
      {"r": [{"t": "A <b> cat"}]}                          | records: $.r;text: $.t                                    | A <b> [cat]
      {"r": [[7, "A cat"]]}                                | records: $.r[*];text: $[1]                                | A [cat]
      {"r": [{"a.b:c": [{"@value": "A cat"}]}]}            | records: $.r;text: "$['a.b:c'][*]['@value']"              | A [cat]
      <r><i><t>Two <mark>cats</mark></t></i></r>           | answer: xml;records: i;text: t                            | Two [cats]
      <r><i><t>A c<hi>a</hi>t</t></i></r>                  | answer: xml;records: r/i;text: t;whole-text: true         | A [cat]
      <r><i><t>&lt;b>Cats&lt;/b> sit</t></i></r>           | answer: xml;records: //i;text: //t;text-format: html      | [Cats] sit
      <li>Two <b>cats</b><script>x</script></li>           | answer: html;records: li;text: .                          | Two [cats]
      """)
  void showsTheTextThatAReaderSees(String answer, String settings, String hit) {
    service.behave(request -> request.json(answer));
    assertThat(serve("url: URL/?q={query}\n" + settings.replace(';', '\n')).search("cat").hits())
        .containsExactly(hit);
  }

  @Test
  void readsAPageInTheEncodingThatItsHeadDeclares() {
    service.behave(
        request ->
            request.send(
                200,
                "text/html",
                "<meta charset=windows-1251><li>Это кот</li>".getBytes("windows-1251")));
    assertThat(
            serve("url: URL/?q={query}\nanswer: html\nrecords: li\ntext: .").search("кот").hits())
        .containsExactly("Это [кот]");
  }

  @Test
  void refusesAnObjectForAText() {
    service.behave(request -> request.json("[{\"content\": {\"rendered\": \"A cat\"}}]"));
    assertFails(
        serve("url: URL/?q={query}\nrecords: $[*]\ntext: $.content").search("cat"),
        "selects an object",
        "$.rendered");
  }

  @Test
  void failsOnAnIndexWhosePathSelectsNothingAndAdvisesOnIt() {
    Client fcs =
        serve(
            BY_OFFSET + JSON.replace("$.shelves", "$.shelfs") + EXACT + "indexes: {shelf: shelf}");
    assertFails(fcs.search("cat AND shelf = a"), "$.shelfs", "$.shelves[*]");
    assertThat(advice()).singleElement().asString().contains("\"shelf\"", "$.shelves[*]");
    assertThat(fcs.allHits("cat", 30)).isEqualTo(HITS);
  }

  @Test
  void foldsAndReadsMarkupLiveAndFromASnapshot() {
    service.behave(
        new NotesApi(
            List.of(
                "<p>The C<b>at</b> sat.</p><p>A dog</p>",
                "<p>Un ch&acirc;t.</p>",
                "<p class=cat>None.</p>")));
    String settings =
        BY_OFFSET + JSON + EXACT + "format: html\nfold: [case, accents]\nindexes: {shelf: shelf}\n";
    assertThat(serve(settings).allHits("cat OR chat", 5))
        .containsExactly("The [Cat] sat.", "Un [chât].");
    Client kept = serve(settings + "snapshot: true").awaitSnapshot();
    service.close();
    assertThat(kept.allHits("cat OR chat", 5)).containsExactly("The [Cat] sat.", "Un [chât].");
    assertThat(kept.search("cat").links()).containsExactly(service.url() + "/notes/0");
    assertThat(kept.search("cat OR chat", "x-term-drilldown", "shelf").facet())
        .containsExactly("a 1", "b 1", "c 1");
  }

  @Test
  void explainsTheRequestTheAnswerAndWhatEachPathTook() {
    Path file =
        TestGateway.write(
            folder.resolve("gateway.yaml"),
            yaml(BY_OFFSET.replace("?", "?auth=open-sesame&") + JSON));
    assertThat(Commands.attempt("search", file, "n7", "--explain", "--max", 5).output())
        .contains(
            "/json?auth=***&q=n7&skip=0&limit=6",
            "\"found\":1",
            "records: $.result.items[*] -> 1 records",
            "total: $.result.found -> 1",
            "text: $.body -> A cat n7.",
            "shelf: $.shelves -> c")
        .doesNotContain("open-sesame");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      xml  | item           | n      | <r><n>1</n><item>A cat</item></r>                    | <r/>                               | <error>Database is down</error>
      xml  | /r/item        | n      | <r><n>1</n><item>A cat</item></r>                    | <r>Nothing for WORD</r>            | <r>Database is down</r>
      xml  | item           | n      | <r><n>1</n><item>A cat</item></r>                    | <r/>                               | <error message="down"/>
      html | '#hits li'     | .count | <p class=count>1</p><ul id=hits><li>A cat</li></ul>  | <ul id=hits>Nothing for WORD</ul>  | <ul id=hits>Search is down</ul>
      json | $.items[*]     | $.n    | {"n": 1, "items": ["A cat"]}                         | {"n": 0, "items": null}            | {"ok": false, "items": null}
      """)
  void takesNoErrorForAnEmptyList(
      String kind, String records, String total, String hit, String none, String error) {
    Map<String, String> answers = Map.of("cat", hit, "dog", error);
    service.behave(
        request ->
            request.json(
                answers.getOrDefault(request.get("q"), none.replace("WORD", request.get("q")))));
    Client fcs =
        serve(
            "url: URL/?q={query}\nanswer: %s\nrecords: '%s'\ntotal: %s\ntext: %s"
                .formatted(kind, records, total, kind.equals("json") ? "$" : "."));
    assertThat(fcs.allHits("cat", 5)).containsExactly("A [cat]");
    assertThat(fcs.allHits("zebra", 5)).isEmpty();
    assertFails(fcs.search("dog"), "selects nothing");
  }
}
