package org.fcsgateway.tests.searchapi;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.StandIn;

/**
 * A site's search API over some texts. The path chooses the answer: {@code /json}, {@code /xml} or
 * {@code /html}. It takes a form or JSON, and pages by {@code skip}, {@code page} or {@code
 * cursor}.
 */
public final class NotesApi implements StandIn.Behaviour {
  private static final ObjectMapper JSON = new ObjectMapper();
  private static final Pattern TERM = Pattern.compile("(-?)(?:\"([^\"]*)\"|(\\S+))");

  /** What each kind of answer needs, but for the address. */
  public static final Map<String, String> PATHS =
      Map.of(
          "json",
              "records: $.result.items[*]\ntotal: $.result.found\nid: $.id\ntext: $.body\nfields: {link: $.href, shelf: $.shelves}\n",
          "xml",
              "answer: xml\nrecords: /result/items/item\ntotal: //totalResults\nid: '@id'\ntext: body\nfields: {link: href, shelf: //shelf}\n",
          "html",
              "answer: html\nrecords: ol.results > li\ntotal: p.count\nid: '@data-id'\ntext: .body\nfields: {link: a.title@href, shelf: .shelf}\n");

  static final String SYNTAX = "syntax: {phrase: '\"{}\"', and: ' ', not: '-'}\n";

  private final List<String> texts;
  int largestPage = 1000;

  public NotesApi(List<String> texts) {
    this.texts = texts;
  }

  /** Each fourth text is on both shelves. */
  static List<String> shelves(int id) {
    return id % 4 == 0 ? List.of("a", "b") : List.of(id % 2 == 0 ? "a" : id % 3 == 0 ? "b" : "c");
  }

  private static boolean matches(String text, String query) {
    String lower = " " + text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N}]+", " ") + " ";
    return TERM.matcher(query.toLowerCase(Locale.ROOT))
        .results()
        .allMatch(
            term ->
                lower.contains(" " + (term.group(2) == null ? term.group(3) : term.group(2)) + " ")
                    == term.group(1).isEmpty());
  }

  @Override
  public void answer(StandIn.Request request) throws IOException {
    if (request.path().startsWith("/texts/")) {
      request.send(
          200,
          "text/plain",
          texts.get(Integer.parseInt(request.path().substring(7))).getBytes(UTF_8));
      return;
    }
    JsonNode body =
        request.body().startsWith("{") ? JSON.readTree(request.body()) : JSON.createObjectNode();
    BinaryOperator<String> value =
        (name, fallback) -> body.findPath(name).asText(request.get(name, fallback));
    int size = Math.min(largestPage, Integer.parseInt(value.apply("limit", "10")));
    long skip =
        Long.parseLong(value.apply("cursor", "c" + value.apply("skip", "0")).substring(1))
            + (Long.parseLong(value.apply("page", "1")) - 1) * size;
    String shelf = value.apply("shelf", "");
    List<Integer> found =
        IntStream.range(0, texts.size())
            .boxed()
            .filter(id -> matches(texts.get(id), value.apply("q", "")))
            .filter(
                id ->
                    shelf.isEmpty()
                        || !Collections.disjoint(shelves(id), List.of(shelf.split(","))))
            .toList();
    List<Integer> page = found.stream().skip(skip).limit(size).toList();
    String cursor = skip + size < found.size() ? "c" + (skip + size) : null;
    String next =
        cursor == null
            ? null
            : request.path()
                + "?"
                + Client.form("q", value.apply("q", ""), "limit", size, "cursor", cursor);
    request.http().getResponseHeaders().add("X-Total", "" + found.size());
    if (next != null) {
      request
          .http()
          .getResponseHeaders()
          .add("Link", "</json?page=1>; rel=\"first\", <" + next + ">; rel=\"next\"");
    }
    switch (request.path()) {
      case "/json" -> request.json(json(page, found.size(), cursor, next));
      case "/xml" -> request.xml(xml(page, found.size(), next));
      case "/html" ->
          request.send(200, "text/html", html(page, found.size(), next).getBytes(UTF_8));
      default -> request.send(404, "text/plain", "No such page".getBytes(UTF_8));
    }
  }

  private String json(List<Integer> page, int total, String cursor, String next) {
    ObjectNode answer = JSON.createObjectNode().put("took", 1200);
    ObjectNode result =
        answer
            .putObject("result")
            .put("found", total)
            .put("count", page.size())
            .put("cursor", cursor)
            .put("more", next);
    ArrayNode items = result.putArray("items");
    for (int id : page) {
      shelves(id)
          .forEach(
              items
                      .addObject()
                      .put("id", id)
                      .put("href", "/notes/" + id)
                      .put("body", texts.get(id))
                      .put("start", texts.get(id).split(" ")[0])
                      .putArray("shelves")
                  ::add);
    }
    return answer.toString();
  }

  private String xml(List<Integer> page, int total, String next) {
    return "<result xmlns='urn:notes'><totalResults>"
        + total
        + "</totalResults>"
        + (next == null ? "" : "<more>" + escaped(next) + "</more>")
        + "<items>"
        + page.stream()
            .map(
                id ->
                    "<item id='%1$d'><href>/notes/%1$d</href><body>%2$s</body>%3$s</item>"
                        .formatted(
                            id,
                            escaped(texts.get(id)),
                            shelves(id).stream()
                                .map("<shelf>%s</shelf>"::formatted)
                                .collect(joining())))
            .collect(joining())
        + "</items></result>";
  }

  /** Like many sites, it has no list where it has found nothing. */
  private String html(List<Integer> page, int total, String next) {
    return "<!DOCTYPE html><title>Notes</title><h1>Search</h1><p class=count>Found "
        + total
        + " notes in 0.12 s</p>"
        + (page.isEmpty()
            ? "<p class=sorry>Try other words.</p>"
            : page.stream()
                .map(
                    id ->
                        "<li data-id=%1$d><a class=title href='/notes/%1$d'>Note</a><p class=body>%2$s</p>%3$s"
                            .formatted(
                                id,
                                escaped(texts.get(id)),
                                shelves(id).stream()
                                    .map("<i class=shelf>%s</i>"::formatted)
                                    .collect(joining())))
                .collect(joining("", "<ol class=results>", "</ol>")))
        + (next == null ? "" : "<a rel=next href='" + escaped(next) + "'>More</a>");
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
