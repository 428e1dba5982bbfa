package org.fcsgateway.tests.searchapi;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.fcsgateway.server.cli.Commands;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ApiInitTest extends Served {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      ?q=cat                   | skip,page,cursor | ?q={query}&limit={size}&skip={offset}
      ?q=cat&limit=5&skip=0    | skip,page,cursor | ?q={query}&limit={size}&skip={offset}
      ?lang=en&q=cat&page=1    | page             | ?lang=en&q={query}&page={page}&limit={size}
      ?q=cat                   | cursor           | ?q={query}&limit={size}&cursor={cursor}
      """)
  void proposesThePathsOfAnUnknownApi(String search, String known, String template)
      throws IOException {
    service.behave(
        request -> {
          request
              .parameters()
              .keySet()
              .removeIf(name -> name.matches("skip|page|cursor") && !known.contains(name));
          api.answer(request);
        });
    String yaml = init(service.url() + "/json" + search);
    assertThat(yaml)
        .contains(
            "type: http",
            "/json" + template,
            "$.result.items[*]",
            "total: \"$.result.found\"",
            "id: \"$.id\"",
            "text: \"$.body\"");
    Client fcs = start(yaml, Map.of());
    assertThat(fcs.allHits("cat", 7)).isEqualTo(HITS);
    assertThat(fcs.search("n3").links()).containsExactly(service.url() + "/notes/3");
  }

  /** In a shape, ALL counts the hits, PAGE the page, and the other words are its records. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      /find?q=cat | {"recordsTotal": 500, "recordsFiltered": ALL, "data": [OBJECTS]} | 23
      /find?q=cat | {"count": PAGE, "matches": ALL, "data": [OBJECTS]}               | 23
      /find?q=cat | {"count": PAGE, "total": 500, "data": [OBJECTS]}                 |
      /find?q=cat | {"total": ALL, "rows": [ROWS]}                                   | 23
      /find?q=cat | {"total": ALL, "docs": {KEYED}}                                  | 23
      /find/cat   | {"total": ALL, "data": [OBJECTS]}                                | 23
      """)
  void proposesOnlyWhatTheApiBearsOut(String search, String shape, Long total) throws IOException {
    service.behave(
        request -> {
          boolean finds = request.get("q", request.path().replace("/find/", "")).equals("cat");
          List<Integer> page =
              IntStream.range(0, finds ? TEXTS.size() : 0)
                  .skip(Long.parseLong(request.get("start", "0")))
                  .limit(10)
                  .boxed()
                  .toList();
          UnaryOperator<String> each =
              form ->
                  page.stream().map(id -> form.formatted(id, TEXTS.get(id))).collect(joining(","));
          request.json(
              shape
                  .replace("ALL", finds ? "23" : "0")
                  .replace("PAGE", "" + page.size())
                  .replace("OBJECTS", each.apply("{\"id\": %d, \"body\": \"%s\"}"))
                  .replace("ROWS", each.apply("[%d, \"%s\"]"))
                  .replace("KEYED", each.apply("\"k%d\": {\"body\": \"%s\"}")));
        });
    String yaml = init(service.url() + search);
    Client fcs = start(yaml, Map.of());
    Reply first = fcs.search("cat", "maximumRecords", 5);
    assertThat(first.precision()).as(yaml).isEqualTo(total == null ? "minimum" : "exact");
    assertThat(first.count()).isBetween(total == null ? 6 : total, 23L);
    assertThat(fcs.allHits("cat", 7)).isEqualTo(HITS);
    assertThat(fcs.search("zebra").diagnostics()).isEmpty();
  }

  @Test
  void writesNoKeyIntoTheFile() throws IOException {
    assertThat(init(service.url() + "/json?q=cat&api_key=abracadabra&key_identity=hocuspocus"))
        .contains("${BACKEND_API_KEY}", "${BACKEND_KEY_IDENTITY}")
        .doesNotContain("abracadabra", "hocuspocus");
  }

  @ParameterizedTest
  @CsvSource({"?q=zebra, several hits", "?find=cat, none of the address's parameters is a query"})
  void saysWhyAnAddressTellsTooLittle(String search, String advice) {
    assertThat(
            Commands.run(
                "init", service.url() + "/json" + search, "-o", folder.resolve("init.yaml")))
        .isEqualTo(1);
    assertThat(log.text()).contains(advice);
  }
}
