package org.fcsgateway.tests.searchapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ApiPagingTest extends Served {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      json | ?q={query}&skip={offset}&limit={size}   |
      json | ?q={query}&skip={offset}                |
      json | ?q={query}&page={page}&limit={size}     |
      json | ?q={query}&page={page}                  |
      json | ?q={query}&cursor={cursor}&limit={size} | next: $.result.cursor
      json | ?q={query}&limit={size}                 | next: $.result.more
      json | ?q={query}                              | next: header:link
      json | ?q={query}&cursor={cursor}              | next: $.result.cursor;whole-text: true;match: exact
      json | ?q={query}&limit={size}                 | next: $.result.more;page-size: 2
      json | ?q={query}                              | body: {paging: {skip: {offset}, limit: '{size}'}}
      json | ?limit={size}                           | body: {q: '{query}', cursor: '{cursor}'};next: $.result.cursor
      xml  | ?q={query}                              | next: more
      html | ?q={query}                              | next: a[rel=next]@href
      html | ?q={query}&page={page}                  |
      """)
  void givesEachHitOnceFromAnyStart(String answer, String parameters, String further) {
    api.largestPage = 5;
    Client fcs =
        serve(
            "url: URL/"
                + answer
                + parameters
                + "\n"
                + NotesApi.PATHS.get(answer)
                + (further == null ? "" : further.replace(';', '\n')));
    for (int size : List.of(1, 4, 5, 23, 100)) {
      assertThat(fcs.allHits("cat", size)).as("in pages of %d", size).isEqualTo(HITS);
    }
    Reply late = fcs.search("cat", "startRecord", 18, "maximumRecords", 4);
    assertThat(late.hits()).isEqualTo(HITS.subList(17, 21));
    assertThat(late.links()).startsWith(service.url() + "/notes/17");
    assertThat(late.precision()).isEqualTo("exact");
    assertThat(fcs.search("cat", "startRecord", 24).diagnostics()).containsExactly("61");
    assertThat(fcs.allHits("zebra", 5)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?q={query}&skip={offset}&limit={size}",
        "?q={query}&page={page}",
        "?q={query}&page={page}&limit={size}",
        "?q={query}&cursor={cursor}\nnext: $.result.cursor"
      })
  void takesNoCountOfAPageForTheTotal(String parameters) {
    api.largestPage = 10;
    String settings = "url: URL/json" + parameters + "\n" + JSON.replace("found", "count");
    for (int start : List.of(1, 11, 21, 90)) {
      Reply reply = serve(settings).search("cat", "startRecord", start, "maximumRecords", 10);
      assertThat(reply.hits()).isEqualTo(HITS.stream().skip(start - 1).limit(10).toList());
      assertThat(reply.precision()).as("from %d", start).isEqualTo("minimum");
      assertThat(reply.count()).isBetween(Math.min(start + 10L, 23), 23L);
    }
    assertThat(log.text()).contains("counts only the records of its page");
    api.largestPage = 5;
    for (String query : List.of("cat", "c*")) {
      assertThat(serve(settings + EXACT + "snapshot: false").allHits(query, 30)).isEqualTo(HITS);
    }
  }

  @Test
  void believesATotalThatFillsItsPageWhenNothingFollows() {
    Reply reply = serve(BY_OFFSET + JSON).search("cat", "maximumRecords", 23);
    assertThat(reply.count()).isEqualTo(23);
    assertThat(reply.precision()).isEqualTo("exact");
  }

  @Test
  void takesTheTotalFromAHeaderAndCountsPagesFromZero() {
    service.behave(
        request -> {
          request.parameters().put("page", List.of("" + (Integer.parseInt(request.get("p")) + 1)));
          api.answer(request);
        });
    Client fcs =
        serve(
            "url: URL/json?q={query}&p={page}\npage-offset: 0\n"
                + JSON.replace("$.result.found", "header:x-total"));
    assertThat(fcs.search("cat", "maximumRecords", 0).count()).isEqualTo(23);
    assertThat(fcs.allHits("cat", 7)).isEqualTo(HITS);
  }

  @ParameterizedTest
  @ValueSource(ints = {400, 404, 416})
  void endsTheListAtAStatusThatMeansPastTheEnd(int status) {
    answerPast(3, status);
    Client fcs = serve("url: URL/json?q={query}&page={page}\n" + JSON.replaceFirst("total:.*", ""));
    assertThat(fcs.allHits("cat", 9)).isEqualTo(HITS);
    assertThat(fcs.search("cat", "startRecord", 90).diagnostics()).containsExactly("61");
  }

  @Test
  void saysSoWhenThatStatusComesBeforeTheTotal() {
    answerPast(2, 400);
    Reply reply =
        serve("url: URL/json?q={query}&page={page}\n" + JSON).search("cat", "maximumRecords", 30);
    assertThat(reply.hits()).isEqualTo(HITS.subList(0, 20));
    assertThat(reply.diagnostics()).containsExactly("59");
    answerPast(0, 400);
    assertFails(serve("url: URL/json?q={query}&page={page}\n" + JSON).search("cat"), "HTTP 400");
  }

  private void answerPast(int page, int status) {
    service.behave(
        request -> {
          if (Integer.parseInt(request.get("page")) > page) {
            request.send(
                status, "application/json", "{\"code\": \"no_such_page\"}".getBytes(UTF_8));
          } else {
            api.answer(request);
          }
        });
  }

  private static String page(int from, int to, String next) {
    return "{\"next\": "
        + next
        + ", \"items\": ["
        + IntStream.range(from, to)
            .mapToObj(i -> "{\"id\": %d, \"body\": \"%s\"}".formatted(i, TEXTS.get(i)))
            .collect(joining(","))
        + "]}";
  }

  private static final String LINKED =
      "url: URL/?q={query}&c={cursor}&limit={size}\nrecords: $.items\nnext: $.next\nid: $.id\ntext: $.body\n";

  @Test
  void goesOnThroughAnEmptyPageAndEndsWhereACursorStandsStill() {
    Map<String, String> pages =
        Map.of(
            "", page(0, 3, "1"), "1", page(3, 3, "2"), "2", page(3, 5, "3"), "3", page(5, 5, "3"));
    service.behave(request -> request.json(pages.get(request.get("c"))));
    assertThat(serve(LINKED).allHits("cat", 2)).isEqualTo(HITS.subList(0, 5));
  }

  @Test
  void saysSoWhenCursorsLeadInACircle() {
    service.behave(
        request -> request.json(request.get("c").equals("1") ? page(3, 6, "2") : page(0, 3, "1")));
    Reply reply = serve(LINKED).search("cat", "maximumRecords", 50);
    assertThat(reply.hits()).isEqualTo(HITS.subList(0, 6));
    assertThat(reply.diagnostics()).containsExactly("59");
  }

  @Test
  void saysSoWhenTheOrderShiftsBetweenPages() {
    service.behave(
        request -> request.json(request.get("c").isEmpty() ? page(0, 4, "1") : page(3, 6, "null")));
    Reply reply = serve(LINKED + "whole-text: true\nmatch: exact").search("cat");
    assertThat(reply.diagnostics()).containsExactly("59");
    assertThat(reply.precision()).isEqualTo("minimum");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ?q={query}&from={offset}&limit={size} |                   | sends no more
      ?q={query}&p={page}&limit={size}      |                   | sends no more
      ?q={query}&c={cursor}&limit={size}    | next: $.result.cursr | selects nothing
      """)
  void buildsNoSnapshotOfAFirstPageAlone(String parameters, String next, String cause) {
    api.largestPage = 5;
    Path file =
        TestGateway.write(
            folder.resolve("gateway.yaml"),
            yaml(
                "url: URL/json"
                    + parameters
                    + "\n"
                    + JSON.replace("total: $.result.found", next == null ? "" : next)
                    + EXACT
                    + "snapshot: true"));
    assertThat(Commands.attempt("snapshot", file).output())
        .contains("no snapshot was built", cause);
  }

  @Test
  void buildsNoSnapshotOfAListThatShrinksWhileItIsRead() {
    api.largestPage = 5;
    NotesApi later = new NotesApi(TEXTS.subList(0, 22));
    later.largestPage = 5;
    service.behave(request -> (request.get("skip").equals("0") ? api : later).answer(request));
    Path file =
        TestGateway.write(
            folder.resolve("gateway.yaml"), yaml(BY_OFFSET + JSON + EXACT + "snapshot: true"));
    assertThat(Commands.attempt("snapshot", file).output())
        .contains("no snapshot was built", "shifts");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      About 35 results | ?q={query}&skip={offset} | total: $.n;all-records: ''                                    | ends well before
      35+              | ?q={query}&skip={offset} | total: $.n;all-records: ''                                    | ends well before
      35               | ?q={query}               | total: $.n;all-records: {url: URL/all}                        | sends no more
      35               | ?q={query}               | next: $.nxt;all-records: ''                                   | selects nothing
      35               | ?q={query}&c={cursor}    | next: $.next;all-records: '';no-hits: status:404              | HTTP 404
      3                | ?q={query}&skip={offset} | total: $.n;all-records: '';text: [$.body, $.titel]            | $.titel
      """)
  void buildsNoSnapshotThatMayLackSomething(
      String total, String parameters, String further, String cause) {
    service.behave(
        request ->
            request.send(
                request.get("c").isEmpty() ? 200 : 404,
                "application/json",
                page(0, request.get("skip", "0").equals("0") ? 3 : 0, "1, \"n\": \"" + total + "\"")
                    .getBytes(UTF_8)));
    String settings =
        "url: URL/"
            + parameters
            + "\nrecords: $.items\nid: $.id\nwhole-text: true\nsnapshot: true\n"
            + (further.contains("text:") ? "" : "text: $.body\n")
            + further.replace(';', '\n');
    assertThat(
            Commands.attempt(
                    "snapshot", TestGateway.write(folder.resolve("gateway.yaml"), yaml(settings)))
                .output())
        .contains("no snapshot was built", cause);
  }

  @Test
  void countsAMinimumWhereAListEndsBelowItsEstimate() {
    service.behave(
        request ->
            request.json(
                page(0, request.get("skip").equals("0") ? 3 : 0, "1, \"n\": \"About 35\"")
                    .replace("cat", "cat " + request.get("shelf"))));
    String settings =
        "url: URL/?q={query}&skip={offset}&shelf={shelf}\nrecords: $.items\ntotal: $.n\nid: $.id\ntext: $.body\n";
    assertThat(serve(settings + "whole-text: true\nmatch: exact").search("cat").precision())
        .isEqualTo("minimum");
    // Each shelf counts its ids from 0.
    Reply both = start(yaml(settings, "A {shelf: a}", "B {shelf: b}"), Map.of()).search("cat");
    assertThat(both.hits()).hasSize(6);
    assertThat(both.precision()).isEqualTo("minimum");
  }

  @Test
  void startsWithTheFirstCursor() {
    Map<String, String> pages = Map.of("*", page(0, 3, "1"), "1", page(3, 5, "null"));
    service.behave(request -> request.json(pages.get(request.get("c"))));
    assertThat(serve(LINKED + "first-cursor: '*'").allHits("cat", 2)).isEqualTo(HITS.subList(0, 5));
  }
}
