package org.fcsgateway.adapters.nosketch;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.fcsgateway.adapters.corpus.Corpus;
import org.fcsgateway.adapters.corpus.CorpusSettings;
import org.fcsgateway.adapters.corpus.spans.Extent;
import org.fcsgateway.adapters.corpus.spans.SpanPage;
import org.fcsgateway.adapters.corpus.spans.SpanRequest;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Tokens;

/**
 * Asks Bonito's {@code view} for whole sentences with all their layers, although it cuts them and
 * runs their values together.
 */
final class ConcordanceReader {
  private static final int MOST_CALLS_FOR_A_SENTENCE = 50;

  /** No proxy caps a page below this. */
  private static final int SMALLEST_CAP = 10;

  /** One page of a concordance. Bonito has no offsets. */
  private record View(String query, long page, int size, int context) {}

  /** Some tokens of the corpus, which grow until their sentence is whole. */
  private record Stretch(ViewLine line, Map<String, List<String>> columns) {}

  private final Bonito bonito;
  private final Corpus corpus;
  private final String sentence;
  private final List<String> attributes;
  private final List<String> references;
  private final int mostContext;

  /** Takes the corpus's {@code MAXCONTEXT}, which is 0 for none. */
  ConcordanceReader(Bonito bonito, Corpus corpus, CorpusSettings settings, int mostContext) {
    this.bonito = bonito;
    this.corpus = corpus;
    this.mostContext = mostContext;
    sentence = settings.sentence();
    attributes = settings.layers().fields();
    references = settings.shown(corpus);
  }

  String form(String query, SpanRequest request) {
    return form(view(query, request, request.size()), attributes);
  }

  /** A page of size 0 would have all lines. */
  private static View view(String query, SpanRequest request, int size) {
    return new View(
        query, request.offset() / Math.max(1, size) + 1, Math.max(1, size), request.context());
  }

  private String form(View view, List<String> shown) {
    // Tokens stay apart only if each has a further attribute.
    String names = String.join(",", shown) + (shown.size() == 1 ? "," + shown.get(0) : "");
    Map<String, Object> form = new LinkedHashMap<>();
    form.put("corpname", corpus.name());
    form.put("q", "q" + view.query());
    form.put("fromp", view.page());
    form.put("pagesize", view.size());
    form.put("attrs", names);
    form.put("ctxattrs", names);
    form.put(
        "refs", references.isEmpty() ? "#" : references.stream().collect(joining(",=", "=", "")));
    form.put("senleftctx", -view.context());
    form.put("senrightctx", view.context() == 0 ? "1:" + sentence : view.context());
    // Without its cache, a search cannot be made to wait for someone else's endless one.
    return Addresses.form(form)
        + "&viewmode=sen&structs=-&hidenone=0&asyn=0&async=0&save=0&format=json";
  }

  private JsonNode ask(View view, List<String> shown, Deadline deadline) {
    return Bonito.read(
        bonito.http().ask(Request.to(bonito.method("view")).submit(form(view, shown)), deadline));
  }

  SpanPage read(HttpAnswer answer, String query, SpanRequest request, Deadline deadline) {
    JsonNode json = Bonito.read(answer);
    View view = view(query, request, request.size());
    int cap = json.path("concordance_size_limit").asInt();
    if (cap > 0 && cap < view.size()) {
      view = view(query, request, cap);
      json = ask(view, attributes, deadline);
    }
    if (!json.path("Lines").isArray() || !json.path("fullsize").isIntegralNumber()) {
      throw answer.failure("its answer is no concordance");
    }
    long size = Math.max(json.get("fullsize").asLong(), json.path("concsize").asLong());
    boolean isFinished = json.path("finished").asBoolean() && size >= 0;
    Count total = isFinished ? Count.exact(size) : Count.minimum(Math.max(0, size));
    if (request.size() == 0) {
      return new SpanPage(List.of(), total, !total.equals(Count.exact(0)), List.of());
    }
    long first = (view.page() - 1) * view.size();
    List<Stretch> page = stretches(json, view, deadline);
    List<Stretch> wanted = page.stream().skip(request.offset() - first).toList();
    boolean isWhole = request.context() > 0 || complete(wanted, deadline);
    long end = first + page.size();
    return new SpanPage(
        wanted.stream().map(this::line).toList(),
        page.isEmpty() || end <= size ? total : Count.minimum(end),
        !isFinished || end < size || page.size() == view.size(),
        isWhole
            ? List.of()
            : List.of(
                Code.PARTIAL_RESULT.with(
                    null, "A sentence is too long to be read whole, so hits may be missing.")));
  }

  private List<ViewLine> lines(JsonNode json, View view) {
    JsonNode asked = json.path("request");
    if (asked.path("fromp").asLong(view.page()) != view.page()
        || asked.path("pagesize").asInt(view.size()) != view.size()) {
      throw new BackendFailure("it sends another page than it was asked for");
    }
    boolean reorders = json.path("righttoleft").asBoolean() && view.context() == 0;
    return json.path("Lines").valueStream().map(line -> ViewLine.read(line, reorders)).toList();
  }

  /**
   * Where a value has a slash, the page is asked for again with one further attribute at a time.
   */
  private List<Stretch> stretches(JsonNode json, View view, Deadline deadline) {
    List<ViewLine> lines = lines(json, view);
    List<Stretch> page = lines.stream().map(line -> new Stretch(line, new HashMap<>())).toList();
    List<List<String>> unread =
        lines.stream().<List<String>>map(line -> new ArrayList<>(line.further())).toList();
    page.forEach(
        stretch ->
            stretch.columns().put(attributes.get(0), new ArrayList<>(stretch.line().words())));
    boolean isClear = lines.stream().allMatch(line -> line.isClear(attributes.size() - 1));
    for (int a = 1; a < attributes.size(); a++) {
      boolean isLast = a == attributes.size() - 1;
      List<ViewLine> alone =
          isClear || isLast
              ? lines
              : lines(ask(view, List.of(attributes.get(0), attributes.get(a)), deadline), view);
      if (!places(alone).equals(places(lines))) {
        throw new BackendFailure("it gives different lines for the same page");
      }
      for (int i = 0; i < page.size(); i++) {
        List<String> column = new ArrayList<>();
        for (int token = 0; token < unread.get(i).size(); token++) {
          String rest = unread.get(i).get(token);
          String own =
              isLast
                  ? rest
                  : isClear
                      ? rest.substring(0, rest.indexOf('/', 1))
                      : alone.get(i).further().get(token);
          if (!rest.startsWith(own) || !own.startsWith("/")) {
            throw new BackendFailure("it leaves out an attribute of a token");
          }
          column.add(own.substring(1));
          unread.get(i).set(token, rest.substring(own.length()));
        }
        page.get(i).columns().put(attributes.get(a), column);
      }
    }
    return page;
  }

  private static List<List<Object>> places(List<ViewLine> lines) {
    return lines.stream().map(line -> List.<Object>of(line.position(), line.words())).toList();
  }

  /**
   * Reads the rest of each sentence that is cut. Manatee cuts a match at {@code MAXKWIC}, and the
   * context that follows it at {@code MAXCONTEXT}.
   *
   * @return false if that takes too many calls
   */
  private boolean complete(List<Stretch> page, Deadline deadline) {
    Deque<Stretch> cut =
        new ArrayDeque<>(page.stream().filter(stretch -> mayBeCut(stretch.line())).toList());
    for (int left = MOST_CALLS_FOR_A_SENTENCE * cut.size(); !cut.isEmpty() && left > 0; ) {
      Map<Long, Stretch> byLastToken = new TreeMap<>();
      while (!cut.isEmpty() && byLastToken.size() < SMALLEST_CAP) {
        Stretch stretch = cut.remove();
        byLastToken.put(
            stretch.line().position() + column(stretch, attributes.get(0)).size() - 1, stretch);
      }
      left -= byLastToken.size();
      View view =
          new View(
              byLastToken.keySet().stream()
                  .map(String::valueOf)
                  .collect(joining(" | #", "[#", "]")),
              1,
              SMALLEST_CAP,
              0);
      List<Stretch> rests = stretches(ask(view, attributes, deadline), view, deadline);
      if (!rests.stream()
          .map(rest -> rest.line().position())
          .toList()
          .equals(List.copyOf(byLastToken.keySet()))) {
        throw new BackendFailure("it does not give the rest of a long sentence");
      }
      Iterator<Stretch> starts = byLastToken.values().iterator();
      for (Stretch rest : rests) {
        Stretch start = starts.next();
        attributes.forEach(
            name -> column(rest, name).stream().skip(1).forEach(column(start, name)::add));
        if (mayBeCut(rest.line())) {
          cut.add(start);
        }
      }
    }
    return cut.isEmpty();
  }

  private boolean mayBeCut(ViewLine line) {
    return mostContext > 0
        && line.match().end() > 0
        && line.words().size() - line.match().end() >= mostContext;
  }

  private static List<String> column(Stretch stretch, String attribute) {
    return requireNonNull(stretch.columns().get(attribute));
  }

  /** The context of a sentence without tokens is its neighbour. */
  private SpanPage.Line line(Stretch stretch) {
    ViewLine line = stretch.line();
    Map<String, List<String>> columns = new HashMap<>();
    attributes.forEach(
        name ->
            columns.put(
                name,
                line.match().end() == line.match().start()
                    ? List.of()
                    : column(stretch, name).stream().map(Characters::nfc).toList()));
    Map<String, List<String>> fields = new LinkedHashMap<>();
    for (int i = 0; i < references.size(); i++) {
      String value = i < line.references().size() ? line.references().get(i) : "";
      fields.put(
          references.get(i),
          value.isEmpty() || value.equals(Bonito.NO_VALUE) ? List.of() : List.of(value));
    }
    Tokens tokens = new Tokens(columns, attributes.get(0));
    return new SpanPage.Line(
        tokens,
        line.match(),
        new Extent("", line.position(), line.position() + tokens.size()),
        fields);
  }
}
