package org.fcsgateway.tests.numbers;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Counts;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FrequenciesTest {
  private static final String[] FIGURES = {"value", "hits", "occurrences", "words"};

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void countsByTimeByAnIndexAndByResource(boolean snapshot) {
    try (TestGateway gateway = Letters.serve(folder, snapshot, ", missing: [unknown]")) {
      Counts years =
          Counts.frequencies(gateway, "ship*", "by", "dc.date", "step", "year")
              .assertFilters()
              .assertAddsUp("hits");
      assertThat(years.rows(FIGURES)).containsExactly("1650 3 3 12", "1661 1 1 4");
      assertThat(
              years.get(
                  "hits", "occurrences", "words", "precision", "without/hits", "without/words"))
          .isEqualTo("6 6 25 exact 2 6");
      assertThat(years.rows("perMillion")).containsExactly("250000.0", "250000.0");
      assertThat(
              Counts.frequencies(gateway, "ship*", "by", "dc.date", "step", "decade", "zeros", true)
                  .assertFilters()
                  .rows(FIGURES))
          .containsExactly("1650 4 4 15", "1660 1 1 4", "1670 0 0 3");
      assertThat(
              Counts.frequencies(gateway, "ship", "by", "dc.date", "step", "month")
                  .assertFilters()
                  .rows("value", "hits"))
          .containsExactly("1650-03 2", "1650-04 1");
      assertThat(
              Counts.frequencies(gateway, "ship*", "by", "year", "step", "decade")
                  .assertFilters()
                  .rows("value"))
          .containsExactly("1650", "1660", "1700");
      Counts towns =
          Counts.frequencies(gateway, "ship*", "by", "town", "limit", 1)
              .assertFilters()
              .assertAddsUp("occurrences");
      assertThat(towns.rows(FIGURES)).containsExactly("Delft 2 2 12");
      assertThat(towns.get("others/hits", "others/values", "without/hits")).isEqualTo("2 2 2");
      Counts shelves = Counts.frequencies(gateway, "ship*").assertFilters().assertAddsUp("hits");
      assertThat(shelves.rows("title", "hits", "words"))
          .containsExactly("Shelf A 3 12", "Shelf B 2 7");
      assertThat(shelves.get("without/hits", "without/words")).isEqualTo("1 6");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void dividesByTheWordsOfThePartThatAFilterLeaves(boolean snapshot) {
    try (TestGateway gateway = Letters.serve(folder, snapshot, "")) {
      assertThat(
              Counts.frequencies(gateway, "ship", "limit", 0, "x-gateway-filter", "town == Gouda")
                  .get("hits", "words", "perMillion"))
          .isEqualTo("1 4 250000.0");
      assertThat(Counts.frequencies(gateway, "*", "limit", 0).get("perMillion"))
          .isEqualTo("1000000.0");
      Counts doubtful =
          Counts.frequencies(gateway, "ship", "limit", 0, "x-gateway-filter", "dc.date < 1652");
      assertThat(doubtful.get("hits", "precision")).isEqualTo("3 minimum");
      assertThat(doubtful.messages()).contains("1 record is not counted", "1650/1655");
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void listsWhatWasMatchedAndWhatStandsNearIt(boolean snapshot) {
    try (TestGateway gateway = Letters.serve(folder, snapshot, ", fold: [case]")) {
      Counts forms =
          Counts.frequencies(gateway, "ship* OR \"a big\"", "by", "layer:text")
              .assertFilters()
              .assertAddsUp("occurrences");
      assertThat(forms.rows("value", "hits", "occurrences"))
          .containsExactly("ship 5 5", "A big 1 1", "Ship 1 1", "ships 1 1");
      assertThat(forms.narrowed(forms.rows().get(2)).hits())
          .containsExactly("A big ship, a small [Ship].");
      assertThat(
              Counts.frequencies(gateway, "ship", "by", "town")
                  .assertFilters()
                  .rows("value", "hits", "words"))
          .containsExactly("Delft 3 15", "Gouda 1 4");
      assertThat(
              Counts.frequencies(gateway, "town = Gouda", "by", "layer:text")
                  .assertFilters()
                  .get("hits", "occurrences", "without/hits"))
          .isEqualTo("1 1 1");
      Counts near =
          Counts.collocations(
                  gateway, "ship", "window", 2, "x-gateway-filter", "dc.date == 1650-03-01")
              .assertFilters();
      // Both "a" and "small" are near two matches, and neither match is near the other.
      assertThat(near.rows("value", "together", "alone", "logDice"))
          .hasSize(6)
          .contains("a 1 1 13.0", "small 1 1 13.0", "The 1 1 13.0");
    }
  }

  @Test
  void keepsWithinTheContextThatALicenceAllows() {
    try (TestGateway gateway = Letters.serve(folder, false, ", context: 1, max-match: 2")) {
      assertThat(
              Counts.frequencies(gateway, "\"An * * *\"", "by", "layer:text")
                  .assertFilters()
                  .rows("value"))
          .containsExactly("An old …");
      Counts near = Counts.collocations(gateway, "sank");
      assertThat(near.get("window") + near.rows("value")).isEqualTo("1[ship]");
      assertThat(Counts.collocations(gateway, "sank", "window", 2).messages())
          .contains("limited to 1,");
      assertThat(
              gateway
                  .fcs()
                  .search("sank", "x-gateway-filter", "near.text ==/window=3 An")
                  .diagnostics())
          .containsExactly("6");
      assertThat(Counts.export(gateway, "sank").rows("left", "hit"))
          .containsExactly("… ship  sank");
    }
  }

  @Test
  void addsUpBackendsThatDifferAndSaysWhichIsMissing() {
    Letters.write(folder);
    String yaml =
        """
        backends:
          folded: %s
          plain: %s
          bare: {type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text, unit: record}
          down: {type: sru, url: 'http://127.0.0.1:%d/'}
        resources:
          - {pid: folded, title: F, languages: eng, backend: folded}
          - {pid: plain, title: P, languages: eng, backend: plain, resources: [{pid: early, title: E, filter: 'id < 3'}, {pid: odd, title: O, filter: 'id %% 2 = 1'}]}
          - {pid: bare, title: B, languages: eng, backend: bare}
          - {pid: down, title: D, languages: eng, backend: down}
        """
            .formatted(Letters.backend(", fold: [case]"), Letters.backend(""), Programs.freePort());
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      Counts towns =
          Counts.frequencies(gateway, "ship", "by", "town", "x-fcs-context", "folded,plain,bare")
              .assertFilters()
              .assertAddsUp("hits");
      assertThat(towns.rows("value", "hits")).containsExactly("Delft 4", "Gouda 2", "delft 2");
      assertThat(towns.get("precision", "without/hits", "words")).isEqualTo("exact 6 75");
      Counts parts = Counts.frequencies(gateway, "ship", "x-fcs-context", "plain").assertFilters();
      assertThat(parts.rows(FIGURES)).containsExactly("early 3 3 12", "odd 3 3 16");
      assertThat(parts.get("hits", "without/hits", "without/words")).isEqualTo("5 1 6");
      Counts all = Counts.frequencies(gateway, "ship", "zeros", true);
      assertThat(all.get("precision") + all.diagnostics() + all.rows("value"))
          .isEqualTo("minimum[1][folded, plain, bare]");
      assertThat(Counts.frequencies(gateway, "ship", "x-fcs-context", "down").status())
          .isEqualTo(503);
    }
  }

  @Test
  void takesTheConfiguredSizeWhereItCannotCountAndReadsNoServiceToItsEnd() {
    try (StandIn service =
        new StandIn(
            request -> {
              int start = Integer.parseInt(request.get("skip", "0"));
              request.json(
                  Counts.JSON.writeValueAsString(
                      Map.of(
                          "found",
                          5000,
                          "items",
                          IntStream.range(
                                  start,
                                  Math.min(5000, start + Integer.parseInt(request.get("limit"))))
                              .mapToObj(i -> Map.of("id", i, "text", "ship n" + i))
                              .toList())));
            })) {
      String backend =
          "{type: http, url: '"
              + service.url()
              + "/?q={query}&skip={offset}&limit={size}', records: '$.items[*]', total: $.found, id: $.id, text: $.text, count-limit: 1500}";
      Letters.write(folder);
      try (TestGateway gateway =
          TestGateway.start(
              folder,
              "backends: {one: %1$s, other: %1$s, own: %2$s}\n"
                      .formatted(backend, Letters.backend(""))
                  + """
          resources:
            - {pid: sized, title: S, languages: eng, backend: one, words: 2000000}
            - {pid: unsized, title: U, languages: eng, backend: other}
            - {pid: counted, title: C, languages: eng, backend: own}
          """)) {
        Counts all = Counts.frequencies(gateway, "ship");
        assertThat(all.rows("value", "hits", "occurrences", "words", "perMillion"))
            .containsExactly(
                "sized 5000 null 2000000 null",
                "unsized 5000 null null null",
                "counted 5 5 25 200000.0");
        assertThat(all.get("precision", "words")).isEqualTo("exact null");
        Counts forms =
            Counts.frequencies(gateway, "ship", "by", "layer:text", "x-fcs-context", "sized");
        assertThat(forms.get("precision")).isEqualTo("minimum");
        assertThat(forms.messages()).contains("over 1500");
        assertThat(Counts.export(gateway, "ship", "x-fcs-context", "sized").rows("right"))
            .hasSize(5000)
            .doesNotHaveDuplicates();
      }
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      /frequencies  ; by=twon                          ; The indexes are: dc.date, town, year
      /frequencies  ; by=layer:lemma                   ; The layers are: text
      /frequencies  ; by=dc.date&step=week             ; day, month, year or decade
      /frequencies  ; step=year                        ; needs an index of dates
      /frequencies  ; stepp=year                       ; no parameter "stepp"
      /frequencies  ; by=town&by=year                  ; given twice
      /frequencies  ; x-gateway-sample=5               ; no parameter "x-gateway-sample"
      /frequencies  ; format=pdf                       ; json, jsonl, csv or xlsx
      /frequencies  ; x-gateway-filter=rain            ; Each clause needs an index
      /frequencies  ; x-gateway-filter=twon%3D1        ; no index "twon"
      /frequencies  ; x-fcs-context=nowhere            ; No resource has this PID
      /collocations ; window=0                         ; from 1 up
      /collocations ; window=51                        ; at most 50
      /export       ; x-gateway-filter=town%3D(        ; In the filter: Expected
      /export       ; x-gateway-sort=middle            ; match or left or right
      /export       ; maximumRecords=5                 ; no parameter "maximumRecords"
      """)
  void namesWhatIsWrongWithARequest(String path, String parameters, String message) {
    try (TestGateway gateway = Letters.serve(folder, false, "")) {
      HttpResponse<String> response =
          Client.send(
              HttpRequest.newBuilder(
                  URI.create(gateway.url() + path + "?query=ship&" + parameters)));
      assertThat(response.statusCode()).isEqualTo(400);
      assertThat(Counts.parse(response.body()).at("/diagnostics/0/message").asText())
          .contains(message);
    }
  }

  @Test
  void printsTheSameOnTheCommandLine() {
    Letters.serve(folder, false, "").close();
    Path file = folder.resolve("gateway.yaml");
    assertThat(
            Commands.attempt("search", file, "ship*", "--by", "dc.date", "--step", "year")
                .output()
                .lines()
                .map(line -> line.replaceAll(" +", " ")))
        .containsExactly(
            "value hits occurrences words perMillion",
            "1650 3 3 12 250000.00",
            "1661 1 1 4 250000.00",
            "(without) 2 2 6 333333.33",
            "6 hits, 6 occurrences, in 25 words");
    assertThat(
            Counts.parse(
                    Commands.attempt(
                            "search",
                            file,
                            "sank",
                            "--collocations",
                            "--window",
                            1,
                            "--format",
                            "json")
                        .output())
                .at("/rows/0/value")
                .asText())
        .isEqualTo("ship");
    assertThat(
            Commands.attempt("search", file, "ship", "--format", "jsonl", "--filter", "year = 1650")
                .output()
                .lines()
                .map(line -> Counts.parse(line).get("left").asText()))
        .containsExactly("The ", "A big ", "No ");
    assertThat(Commands.attempt("search", file, "ship", "--sort", "right", "--max", 1).output())
        .contains("A big [ship], a small");
    Programs.Run refused = Commands.attempt("search", file, "ship", "--by", "twon");
    assertThat(refused.status() + refused.output()).startsWith("1There is no index");
  }

  @Test
  void passesOverNothingThatWasAsked() {
    try (TestGateway gateway = Letters.serve(folder, false, "")) {
      assertThat(Counts.frequencies(gateway, "ship AND town == Gouda").messages())
          .contains("does not narrow the words");
      assertThat(
              Counts.frequencies(gateway, "ship", "x-gateway-filter", "town == Gouda").messages())
          .isEmpty();
      assertThat(
              Counts.frequencies(gateway, "sank", "by", "town", "zeros", true, "words", false)
                  .rows("hits"))
          .contains("0");
      assertThat(gateway.fcs().search("ship", "x-gateway-filter", "match.text == s*").diagnostics())
          .containsExactly("28");
      assertThat(gateway.fcs().search("ship", "x-gateway-seed", 4).diagnostics())
          .containsExactly("6");
      assertThat(
              gateway
                  .fcs()
                  .search("ship", "x-gateway-sample", 2, "x-term-drilldown", "town")
                  .diagnostics())
          .containsExactly("8");
    }
  }

  @Test
  void saysThatSomeFilesLackTheLayerThatIsRead() {
    TestGateway.write(folder.resolve("texts/a.txt"), "A cat sleeps.");
    TestGateway.write(
        folder.resolve("texts/b.conllu"),
        "1\tcat\tcat\tNOUN\t_\t_\t2\tnsubj\t_\t_\n2\tran\trun\tVERB\t_\t_\t0\troot\t_\t_\n\n");
    try (TestGateway gateway =
        TestGateway.start(folder, TestGateway.serving("{type: files, path: texts}"))) {
      gateway.fcs().awaitSnapshot();
      String filter = "match.lemma == cat";
      assertThat(
              List.of(
                  Counts.collocations(gateway, "cat", "layer", "lemma"),
                  Counts.frequencies(gateway, "cat", "by", "layer:lemma"),
                  Counts.frequencies(gateway, "cat", "x-gateway-filter", filter),
                  Counts.export(gateway, "cat", "x-gateway-filter", filter)))
          .allSatisfy(
              counts ->
                  assertThat(counts.get("precision") + counts.messages())
                      .startsWith("minimum")
                      .contains("not tokenised"));
      assertThat(gateway.fcs().search("cat", "x-gateway-filter", filter).precision())
          .isEqualTo("minimum");
      assertThat(Counts.collocations(gateway, "cat").get("precision")).isEqualTo("exact");
    }
  }

  @Test
  void takesAnEntrysHeadwordForItsMatch() {
    try (TestGateway gateway = TestGateway.demo(folder)) {
      Counts words =
          Counts.frequencies(gateway, "fathom", "queryType", "lex", "by", "layer:text")
              .assertFilters();
      assertThat(words.rows("value")).containsExactly("fathom");
      assertThat(words.get("without/hits")).isEqualTo("0");
    }
  }
}
