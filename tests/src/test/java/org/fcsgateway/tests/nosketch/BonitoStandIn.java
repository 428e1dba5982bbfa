package org.fcsgateway.tests.nosketch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.tests.spans.TestCorpus;
import org.fcsgateway.tests.support.StandIn;

/** Answers as Bonito 5 does, with its traps. */
public final class BonitoStandIn implements StandIn.Behaviour {
  static final String PATH = "/bonito/run.cgi";
  private static final ObjectMapper JSON = new ObjectMapper();

  final Map<String, ManateeIndex> corpora = new ConcurrentSkipListMap<>();
  volatile int maxKwic = 100;
  volatile int maxContext = 100;
  volatile int pageCap;
  volatile int sampleSize = Integer.MAX_VALUE;
  volatile int deepestPage = Integer.MAX_VALUE;
  volatile boolean hasPcre = true;
  volatile boolean neverFinishes;

  public String host(StandIn server, String name, TestCorpus corpus) {
    corpora.put(name, new ManateeIndex(corpus));
    return "type: nosketch\nurl: " + server.url() + PATH + "\n";
  }

  @Override
  public void answer(StandIn.Request request) throws IOException {
    if (!request.path().startsWith(PATH)) {
      request.send(404, "text/html", "<html>Not found</html>".getBytes(UTF_8));
      return;
    }
    Map<String, Object> answer = new HashMap<>();
    try {
      answer.putAll(run(request));
    } catch (IllegalArgumentException | NoSuchElementException e) {
      answer.put("error", e.toString());
    }
    answer.put("manatee_version", "2.36.7-open-2.225.8");
    answer.put(
        "request",
        request.parameters().keySet().stream()
            .collect(Collectors.toMap(name -> name, request::get)));
    request.json(JSON.writeValueAsString(answer));
  }

  private Map<String, Object> run(StandIn.Request request) {
    String name = request.get("corpname", corpora.keySet().iterator().next());
    ManateeIndex index =
        Optional.ofNullable(corpora.get(name))
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "CorpInfoNotFound (/corpora/registry/" + name + ")"));
    return switch (request.path().substring(PATH.length())) {
      case "/corpora" -> Map.of("data", List.of(Map.of("corpname", name)));
      case "/corp_info" ->
          Map.of(
              "name",
              name,
              "encoding",
              "UTF-8",
              "maxcontext",
              "" + maxContext,
              "attributes",
              named(TestCorpus.ATTRIBUTES),
              "structures",
              index.structures().stream()
                  .map(
                      structure ->
                          Map.of(
                              "name",
                              structure,
                              "attributes",
                              named(structure.equals("doc") ? TestCorpus.FIELDS : List.of())))
                  .toList());
      case "/attr_vals" -> values(index, request);
      case "/view" -> view(index, request);
      default -> throw new IllegalArgumentException("unknown method");
    };
  }

  private static List<Map<String, String>> named(List<String> names) {
    return names.stream().map(name -> Map.of("name", name, "dynamic", "")).toList();
  }

  private Map<String, Object> values(ManateeIndex index, StandIn.Request request) {
    String expression =
        (request.get("icase").equals("0") ? "" : "(?i)") + request.get("avpat", ".*").strip();
    List<String> all =
        index.values(request.get("avattr")).stream()
            .distinct()
            .filter(value -> hasPcre || !expression.contains("(?"))
            .filter(ManateeQuery.expression(expression))
            .toList();
    int most = Integer.parseInt(request.get("avmaxitems", "20"));
    return Map.of(
        "suggestions", all.stream().limit(most).toList(), "no_more_values", all.size() <= most);
  }

  private Map<String, Object> view(ManateeIndex index, StandIn.Request request) {
    String query = request.get("q").substring(1);
    List<Span> spans =
        hasPcre || !query.contains("(?") ? ManateeQuery.run(index, query) : List.of();
    if (Integer.parseInt(request.get("fromp", "1")) > deepestPage) {
      spans = List.of();
    }
    boolean finished = request.get("asyn").equals("0") && !neverFinishes;
    List<Span> kept =
        spans.subList(0, Math.min(sampleSize, finished ? spans.size() : spans.size() / 2));
    int asked = Integer.parseInt(request.get("pagesize", "20"));
    int size = asked == 0 ? kept.size() : pageCap > 0 ? Math.min(pageCap, asked) : asked;
    return Map.of(
        "Lines",
        kept.stream()
            .skip((Long.parseLong(request.get("fromp", "1")) - 1) * size)
            .limit(size)
            .map(span -> line(index, span, request))
            .toList(),
        "finished",
        finished ? 1 : 0,
        "concsize",
        kept.size(),
        "fullsize",
        finished ? spans.size() : kept.size(),
        "concordance_size_limit",
        pageCap);
  }

  private Map<String, Object> line(ManateeIndex index, Span span, StandIn.Request request) {
    int end = Math.min(span.end(), span.start() + maxKwic);
    int from =
        Math.max(0, span.start() - reach(index, request.get("senleftctx", "-1:s"), span.start()));
    int to = Math.min(index.size(), end + reach(index, request.get("senrightctx", "1:s"), end - 1));
    List<String> references =
        Stream.of(request.get("refs", "#").split(","))
            .map(
                name ->
                    name.startsWith("=") && index.has(name.substring(1))
                        ? index.values(name.substring(1)).get(index.regionAt("doc", span.start()))
                        : "")
            .toList();
    return Map.of(
        "toknum",
        span.start(),
        "hitlen",
        end - span.start(),
        "Refs",
        references,
        "Left",
        items(index, request.get("ctxattrs", "word"), "", from, new Span(from, span.start())),
        "Kwic",
        items(index, request.get("attrs", "word"), "col0 coll", from, new Span(span.start(), end)),
        "Right",
        items(index, request.get("ctxattrs", "word"), "", from, new Span(end, to)));
  }

  private int reach(ManateeIndex index, String context, int position) {
    if (!context.contains(":")) {
      return Math.min(maxContext, Math.abs(Integer.parseInt(context)));
    }
    String structure = context.split(":")[1];
    int number = index.regionAt(structure, position);
    if (number < 0) {
      return 3;
    }
    Span region =
        index.nested(structure).stream()
            .filter(inner -> inner.start() <= position && position < inner.end())
            .findFirst()
            .orElse(index.regions(structure).get(number));
    return Math.min(
        maxContext,
        context.startsWith("-") ? position - region.start() : region.end() - position - 1);
  }

  private static List<Map<String, String>> items(
      ManateeIndex index, String attributes, String style, int first, Span tokens) {
    List<String> names = Stream.of(attributes.split(",")).filter(index::has).toList();
    List<Map<String, String>> items = new ArrayList<>();
    for (int at = tokens.start(); at < tokens.end(); at++) {
      int position = at;
      String word = (at > first ? " " : "") + index.values(names.get(0)).get(at);
      boolean joins = names.size() == 1 && !items.isEmpty();
      items.add(Map.of("str", joins ? items.remove(0).get("str") + word : word, "class", style));
      if (names.size() > 1) {
        items.add(
            Map.of(
                "str",
                names.stream()
                    .skip(1)
                    .map(name -> "/" + index.values(name).get(position))
                    .collect(joining()),
                "class",
                "attr"));
      }
    }
    return items;
  }
}
