package org.fcsgateway.tests.support;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/** An answer of {@code /frequencies}, {@code /collocations} or {@code /export} in JSON. */
public record Counts(String root, List<Object> asked, int status, JsonNode json) {
  public static final ObjectMapper JSON = new ObjectMapper();

  /**
   * Takes the gateway's root, and parameters as name, value. A query that starts with a bracket is
   * in FCS-QL.
   */
  public static Counts of(String root, String path, String query, Object... parameters) {
    List<Object> asked = new ArrayList<>(List.of(parameters));
    asked.addAll(List.of("query", query));
    asked.addAll(query.startsWith("[") ? List.of("queryType", "fcs") : List.of());
    HttpResponse<String> response = Client.send(request(root, path, asked.toArray()));
    return new Counts(root, asked, response.statusCode(), parse(response.body()));
  }

  public static Counts frequencies(TestGateway gateway, String query, Object... parameters) {
    return of(gateway.url(), "/frequencies", query, parameters);
  }

  public static Counts collocations(TestGateway gateway, String query, Object... parameters) {
    return of(gateway.url(), "/collocations", query, parameters);
  }

  public static Counts export(TestGateway gateway, String query, Object... parameters) {
    return of(gateway.url(), "/export", query, parameters);
  }

  public static HttpRequest.Builder request(String root, String path, Object... parameters) {
    return HttpRequest.newBuilder(URI.create(root + path + "?" + Client.form(parameters)));
  }

  public static JsonNode parse(String json) {
    try {
      return JSON.readTree(json);
    } catch (IOException e) {
      throw new AssertionError(json, e);
    }
  }

  public List<JsonNode> rows() {
    assertThat(status).as("%s: %s", asked, json).isEqualTo(200);
    return StreamSupport.stream(json.required("rows").spliterator(), false).toList();
  }

  /** Each row as some of its cells, with spaces between them. A cell may be named by a path. */
  public List<String> rows(String... cells) {
    return rows().stream().map(row -> cells(row, cells)).toList();
  }

  /** The same for the answer's own members. */
  public String get(String... cells) {
    return cells(json, cells);
  }

  private static String cells(JsonNode row, String... names) {
    return Stream.of(names)
        .map(name -> row.at("/" + name))
        .map(cell -> cell.isMissingNode() ? "-" : cell.asText())
        .collect(joining(" "));
  }

  /** The last part of each diagnostic's URI. */
  public List<String> diagnostics() {
    return json.path("diagnostics").findValuesAsText("uri").stream()
        .map(uri -> uri.replaceFirst(".*/", ""))
        .toList();
  }

  public String messages() {
    return String.join(" ", json.path("diagnostics").findValuesAsText("message"));
  }

  /** The same search at {@code /fcs}, narrowed by a row's filter. */
  public Reply narrowed(JsonNode row) {
    List<Object> search =
        new ArrayList<>(List.of("x-gateway-filter", row.required("filter").asText()));
    for (int i = 0; i < asked.size(); i += 2) {
      if (asked.get(i).toString().matches("query.*|x-.*")) {
        search.addAll(asked.subList(i, i + 2));
      }
    }
    return new Client(root + "/fcs").post(Client.form(search.toArray()));
  }

  /** Checks that some rows' filters find exactly their hits. */
  public Counts assertFilters(List<JsonNode> some) {
    for (JsonNode row : some) {
      Reply reply = narrowed(row);
      assertThat(
              reply.count()
                  + " "
                  + reply.precision()
                  + reply.diagnostic("message").stream()
                      .filter(text -> !text.contains("Advanced view"))
                      .toList())
          .as("%s: %s", asked, row)
          .isEqualTo(row.required("hits") + " exact[]");
    }
    return this;
  }

  /** The same for each row, and for the hits without one. */
  public Counts assertFilters() {
    return assertFilters(
        Stream.concat(
                rows().stream(),
                Stream.of(json.path("without")).filter(row -> row.hasNonNull("filter")))
            .toList());
  }

  /** Checks that the rows, the others and those without a row are all. */
  public Counts assertAddsUp(String figure) {
    assertThat(
            rows().stream().mapToLong(row -> row.required(figure).asLong()).sum()
                + json.at("/others/" + figure).asLong()
                + json.at("/without/" + figure).asLong())
        .as("%s: %s", asked, figure)
        .isEqualTo(json.required(figure).asLong());
    return this;
  }
}
