package org.fcsgateway.tests.searchapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApiRequestsTest extends Served {
  private static final String SHELVED =
      "url: URL/json?q={query}&shelf={shelf}&skip={offset}&limit={size}\n";
  private static final String WITHOUT_FIELDS = JSON.replaceFirst("fields:.*", "");

  private static List<String> on(String... shelves) {
    return IntStream.range(0, HITS.size())
        .filter(id -> !Collections.disjoint(NotesApi.shelves(id), List.of(shelves)))
        .mapToObj(HITS::get)
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "a&b=c #d",
        "a+b 100% %41",
        "${exchangeId} {{x}}",
        "{size} {shelf}",
        "RAW(a) ../b",
        "Kä\\\"se 猫"
      })
  void sendsATermAsTextInEachPlace(String term) throws IOException {
    service.behave(request -> request.json("[]"));
    String meant = term.replace("\\", "");
    String paths = "syntax: literal\nrecords: $[*]\ntext: $.body\n";
    serve("url: URL/?q={query}&n={size}\n" + paths).search('"' + term + '"');
    assertThat(service.last().get("q")).isEqualTo(meant);
    serve("url: URL/find/{query}/all\n" + paths).search('"' + term + '"');
    assertThat(service.last().http().getRequestURI().getRawPath().split("/")).hasSize(4);
    assertThat(service.last().path()).isEqualTo("/find/" + meant + "/all");
    serve("url: URL/\nbody: q={query}&n={size}\n" + paths).search('"' + term + '"');
    assertThat(service.last().get("q")).isEqualTo(meant);
    serve("url: URL/\nbody: {q: 'in: {query}'}\n" + paths).search('"' + term + '"');
    assertThat(new ObjectMapper().readTree(service.last().body()).get("q").asText())
        .isEqualTo("in: " + meant);
  }

  @Test
  void keepsTheTypesOfABodyAndLeavesOutWhatHasNoValue() {
    service.behave(request -> request.json("[]"));
    serve(
            """
        url: URL/?shelf={shelf}&v=2
        body: {q: '{query}', from: '{offset}', year: '2020', depth: 3, deep: true, filter: [{term: {shelf: '{shelf}'}}], sort: []}
        records: $[*]
        text: $.body
        """)
        .search("1984");
    assertThat(service.last().http().getRequestURI()).hasToString("/?v=2");
    assertThat(service.last().body())
        .isEqualTo(
            "{\"q\":\"1984\",\"from\":0,\"year\":\"2020\",\"depth\":3,\"deep\":true,\"sort\":[]}");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      true  | false |
      true  | true  |
      true  | true  | list-separator: ','
      true  | false | whole-text: true;match: exact
      true  | true  | whole-text: true;all-records: ''
      false | true  | whole-text: true;all-records: ''
      true  | true  | whole-text: true;all-records: '';snapshot: true
      """)
  void findsEachRecordOnceInResourcesThatOverlap(
      boolean isParameter, boolean isField, String further) {
    api.largestPage = 4;
    Client fcs =
        start(
            yaml(
                (isParameter ? SHELVED : BY_OFFSET)
                    + (isField ? JSON : WITHOUT_FIELDS)
                    + (further == null ? "" : further.replace(';', '\n')),
                "A {shelf: a}",
                "B {shelf: b}",
                "none {shelf: z}"),
            Map.of());
    if (further != null && further.contains("snapshot")) {
      fcs.awaitSnapshot();
    }
    assertThat(fcs.allHits("cat", 5, "x-fcs-context", "A")).isEqualTo(on("a"));
    assertThat(fcs.allHits("cat", 5, "x-fcs-context", "B"))
        .containsExactlyInAnyOrderElementsOf(on("b"));
    assertThat(fcs.allHits("cat", 5, "x-fcs-context", "none")).isEmpty();
    for (int size : List.of(1, 5, 50)) {
      assertThat(fcs.allHits("cat", size)).containsExactlyInAnyOrderElementsOf(on("a", "b"));
    }
    assertThat(fcs.search("cat").precision()).isEqualTo("exact");
    assertThat(fcs.search("n3").pids()).containsExactly("B");
    assertThat(fcs.search("n2").pids()).containsExactly("A");
  }

  @Test
  void noticesAServiceThatIgnoresTheFilter() {
    assertFails(
        start(yaml(SHELVED.replace("&shelf=", "&rack=") + JSON, "A {shelf: a}"), Map.of())
            .search("cat"),
        "do not pass the resource's filter");
  }

  @Test
  void fetchesWholeTextsOnlyForTheHitsThatAreShown() {
    Client fcs =
        serve(
            BY_OFFSET
                + JSON.replace("$.body", "$.start")
                + "whole-text: URL/texts/{id}\npage-size: 20");
    assertThat(fcs.search("cat", "startRecord", 3, "maximumRecords", 2).hits())
        .isEqualTo(HITS.subList(2, 4));
    assertThat(service.requests())
        .map(StandIn.Request::path)
        .filteredOn(path -> path.startsWith("/texts"))
        .containsExactly("/texts/2", "/texts/3");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      application/json | {"body": "The cat."}                     | URL/texts/{id}
      application/json | {"page": {"t": "The cat."}}              | {url: 'URL/texts/{id}', text: $.page.t}
      text/html        | <script>cat</script><p>The c<i>at</i>.</p> | '{link}'
      text/html        | <nav>cat</nav><main>The cat.</main>      | {url: '{link}', answer: html, text: main}
      text/xml         | <TEI><teiHeader>cat</teiHeader><p>The cat.</p></TEI> | URL/texts/{id}
      """)
  void readsAWholeTextByItsType(String type, String text, String address) {
    service.behave(
        request -> {
          if (request.path().equals("/json")) {
            api.answer(request);
          } else {
            request.send(200, type, text.getBytes(UTF_8));
          }
        });
    String setting = address.equals("{link}") ? "'{link}'" : address;
    assertThat(serve(BY_OFFSET + JSON + "match: exact\nwhole-text: " + setting).allHits("cat", 30))
        .hasSize(23)
        .containsOnly("The [cat].");
  }

  @Test
  void keepsTheHitsBeforeAWholeTextThatIsGone() {
    service.behave(
        request -> {
          if (request.path().equals("/texts/5")) {
            request.send(404, "text/plain", "A cat ate it".getBytes(UTF_8));
          } else {
            api.answer(request);
          }
        });
    Reply reply =
        serve(BY_OFFSET + JSON + "match: exact\nwhole-text: URL/texts/{id}").search("cat");
    assertThat(reply.hits()).isEqualTo(HITS.subList(0, 5));
    assertThat(reply.diagnostics()).containsExactly("59");
    assertThat(log.text()).contains("404", "/texts/5");
  }

  @Test
  void countsWholeTextsAgainstTheRate() {
    api.largestPage = 20;
    Reply reply = serve(BY_OFFSET + JSON + "whole-text: URL/texts/{id}\nrate: 1/h").search("cat");
    assertThat(reply.diagnostics()).containsExactly("2");
    assertThat(service.requests()).hasSize(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"OTHER/x", "//127.0.0.1:PORT/x", "HOME@127.0.0.1:PORT/x", "file:///x"})
  void followsAnAddressFromAnAnswerOnlyOnTheConfiguredHost(String address) {
    try (StandIn other = new StandIn(api)) {
      String link =
          address
              .replace("OTHER", other.url())
              .replace("HOME", service.url())
              .replace("PORT", other.url().replaceFirst(".*:", ""));
      service.behave(
          request ->
              request.json(
                  "{\"next\": \"%1$s\", \"items\": [{\"body\": \"A cat\", \"href\": \"%1$s\"}]}"
                      .formatted(link)));
      String settings =
          "url: URL/?q={query}\nrecords: $.items\ntext: $.body\nfields: {href: $.href}\n";
      Reply reply = serve(settings + "next: $.next").search("cat");
      assertThat(reply.hits()).containsExactly("A [cat]");
      assertThat(reply.diagnostics()).containsExactly("59");
      assertFails(
          serve(settings + "whole-text: '{href}'").search("cat"), "not the configured host");
      assertThat(other.requests()).isEmpty();
    }
  }

  @Test
  void keepsKeysOutOfTheLogAndTheLinks() {
    Map<String, String> keys = Map.of("KEY", "open/sesame=1");
    String url =
        "url: URL/?code=${KEY}&key_credential=abracadabra&lang=en&q={query}\nrecords: $.items\ntext: $.body\nnext: $.next\nfields: {link: $.href}\n";
    service.behave(
        request ->
            request.json(
                "{\"next\": %s, \"items\": [{\"body\": \"A cat%s\", \"href\": \"/1?%s\"}]}"
                    .formatted(
                        request.get("p").isEmpty() ? "\"/?p=2\"" : null,
                        request.get("p"),
                        request.http().getRequestURI().getRawQuery())));
    Reply reply = start(yaml(url), keys).search("cat");
    assertThat(reply.links())
        .containsExactly(service.url() + "/1?lang=en&q=cat", service.url() + "/1?p=2");
    assertThat(service.last().get("key_credential")).isEqualTo("abracadabra");
    assertThat(service.last().get("code")).isEqualTo("open/sesame=1");
    service.behave(
        request ->
            request.send(
                500,
                "text/plain",
                ("Bad " + request.get("code") + " in " + request.http().getRequestURI())
                    .getBytes(UTF_8)));
    assertFails(start(yaml(url), keys).search("cat"), "Bad *** in");
    assertThat(log.text() + reply).doesNotContain("sesame", "abracadabra");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      q={query}         | q=cat                               | has no {query}
      URL/json          | 'http://{host}/json'                | a host without braces
      skip={offset}     | c={cursor}                          | needs "next"
      $.result.items[*] | $.result.items[                     | must be a JSONPath
      text: $.body      | ''                                  | needs "text"
      text: $.body      | text: $.body;answer: html           | must be a CSS selector
      text: $.body      | text: $.body;match: exact           | cannot be exact on snippets
      text: $.body      | text: $.body;format: html           | "text-format"
      text: $.body      | text: $.body;snapshot: true         | "all-records"
      text: $.body      | text: $.body;whole-text: URL/{lnk}  | Did you mean "link"?
      text: $.body      | text: $.body;link: URL/{year}       | needs a path under "fields"
      text: $.body      | text: $.body;indexes: {year: year}  | needs "field" in "syntax"
      text: $.body      | text: $.body;preset: wordpres       | Did you mean "wordpress"?
      """)
  void saysAtStartWhatIsWrong(String right, String wrong, String advice) {
    assertThat(
            TestGateway.problems(
                folder, yaml((BY_OFFSET + JSON).replace(right, wrong.replace(';', '\n')))))
        .anySatisfy(line -> assertThat(line).matches("gateway.yaml:[0-9]+: .*").contains(advice));
  }

  @Test
  void saysAtStartWhichFilterCannotHold() {
    assertThat(TestGateway.problems(folder, yaml(BY_OFFSET + JSON, "A {shelf: a}")))
        .singleElement()
        .asString()
        .contains("Put {shelf} into");
    assertThat(
            TestGateway.problems(
                folder, yaml(SHELVED + WITHOUT_FIELDS + EXACT + "snapshot: true", "A {shelf: a}")))
        .singleElement()
        .asString()
        .contains("a snapshot can only tell");
    assertThat(
            TestGateway.problems(
                folder,
                yaml(SHELVED + JSON.replace("id: $.id", ""), "A {shelf: a}", "B {shelf: b}")))
        .singleElement()
        .asString()
        .contains("needs \"id\"");
    assertThat(
            TestGateway.problems(
                folder, yaml(BY_OFFSET.replace("{query}", "{query}+in:{shelf}") + JSON)))
        .singleElement()
        .asString()
        .contains("needs a value for {shelf}");
  }

  @Test
  void keepsALinkThatHasTheValueOfAParameterWithATellingName() {
    assertThat(serve(BY_OFFSET.replace("?", "?sortKey=/notes&") + JSON).search("n3").links())
        .containsExactly(service.url() + "/notes/3");
  }

  @Test
  void givesNoLinkThatCountsFromAKeyInThePath() {
    service.behave(
        request ->
            request.json(
                "[{\"t\": \"A cat\", \"href\": \"doc/1\"}, {\"t\": \"The cat\", \"href\": \"/doc/2\"}]"));
    Reply reply =
        start(
                yaml(
                    "url: URL/api/${KEY}/search?q={query}\nrecords: $[*]\ntext: $.t\nfields: {link: $.href}"),
                Map.of("KEY", "abracadabra0123456789"))
            .search("cat");
    assertThat(reply.hits()).hasSize(2);
    assertThat(reply.toString()).contains(service.url() + "/doc/2").doesNotContain("abracadabra");
  }

  @Test
  void sendsGraphQlAsItIs() {
    service.behave(request -> request.json("[]"));
    serve(
            "url: URL/\nbody: {query: 'query($q:String){find(q:$q){author{name}}}', variables: {q: '{query}', after: null}}\nrecords: $[*]\ntext: $.t")
        .search("cat");
    assertThat(service.last().body())
        .isEqualTo(
            "{\"query\":\"query($q:String){find(q:$q){author{name}}}\",\"variables\":{\"q\":\"cat\",\"after\":null}}");
  }

  @Test
  void takesNoEmptyAnswerForAWholeText() {
    service.behave(
        request -> {
          if (request.path().startsWith("/texts")) {
            request.send(200, "text/plain", new byte[0]);
          } else {
            api.answer(request);
          }
        });
    assertFails(
        serve(BY_OFFSET + JSON + "match: exact\nwhole-text: URL/texts/{id}").search("cat"),
        "is empty");
  }
}
