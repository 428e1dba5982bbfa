package org.fcsgateway.adapters.blacklab;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.fcsgateway.adapters.corpus.spans.Extent;
import org.fcsgateway.adapters.corpus.spans.SpanPage;
import org.fcsgateway.adapters.corpus.spans.SpanRequest;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.tokens.Tokens;

/**
 * Asks for a page of hits, and reads it.
 *
 * @param tags for some annotations, how each value in the index is spelt
 * @param shown the fields of the metadata that each hit gets
 * @param readsGaps whether there is punctuation between the tokens
 */
record HitsReader(
    IndexInfo index,
    Layers layers,
    Map<String, Map<String, String>> tags,
    List<String> shown,
    boolean readsGaps) {
  private static final List<String> SIDES = List.of("left", "match", "right");
  private static final Diagnostic CUT =
      Code.PARTIAL_RESULT.with(null, "BlackLab cuts a long sentence, so hits may be missing.");

  String form(SpanRequest request) {
    Map<String, Object> form = new LinkedHashMap<>();
    form.put("patt", request.spans());
    if (!request.scope().isEmpty()) {
      form.put("filter", new DocumentFilter(index, request.scope()).write());
    }
    // Several threads gather the hits, so their own order may differ from call to call.
    if (request.size() > 0) {
      form.put(
          "sort",
          (index.pidField().isEmpty() ? "" : "field:" + index.pidField() + ",")
              + "docid,hitposition");
    }
    form.put("first", request.offset());
    form.put("number", request.size() == 1 ? 2 : request.size());
    // A sentence's final stop is kept with the token after it.
    form.put("wordsaroundhit", Math.max(request.context(), readsGaps ? 1 : 0));
    form.put(
        "listvalues",
        String.join(",", layers.fields()) + (readsGaps ? "," + Punctuation.ANNOTATION : ""));
    form.put("waitfortotal", true);
    return BlackLabServer.FORMAT + Addresses.form(form);
  }

  SpanPage read(HttpAnswer answer, SpanRequest request, ScopeCheck scope) {
    // More hits may be counted than can be paged to.
    if (BlackLabServer.errorCode(answer).equals("HIT_NUMBER_OUT_OF_RANGE")) {
      return new SpanPage(List.of(), Count.minimum(0), true, List.of());
    }
    JsonNode json = BlackLabServer.read(answer);
    JsonNode summary = json.path("summary");
    long counted = summary.path("numberOfHits").asLong(-1);
    if (counted < 0 || !json.path("hits").isArray()) {
      throw answer.failure("it has not finished the search");
    }
    if (summary.path("windowFirstResult").asLong(request.offset()) != request.offset()) {
      throw new BackendFailure("it sends another page than it was asked for");
    }
    Set<String> passing = scope.passing(json.path("docInfos"));
    List<SpanPage.Line> lines =
        json.get("hits")
            .valueStream()
            .map(hit -> line(hit, json.path("docInfos"), passing, request.context() == 0))
            .toList();
    boolean isCut =
        json.get("hits")
            .valueStream()
            .anyMatch(
                hit ->
                    side(hit, "match", layers.textField()).size()
                        < hit.path("end").asInt() - hit.path("start").asInt());
    long end = request.offset() + lines.size();
    boolean isExact =
        !summary.path("stillCounting").asBoolean()
            && !summary.path("stoppedCountingHits").asBoolean();
    boolean hasNext = summary.path("windowHasNext").asBoolean();
    // The last sentence may lie in the next, so it waits for the next page.
    int kept = hasNext && lines.size() > 1 ? lines.size() - 1 : lines.size();
    return new SpanPage(
        lines.subList(0, kept),
        lines.stream().skip(kept).map(SpanPage.Line::extent).findFirst(),
        isExact && (lines.isEmpty() || counted >= end + (hasNext ? 1 : 0))
            ? Count.exact(counted)
            : Count.minimum(Math.max(counted, end)),
        hasNext || end < counted || !isExact,
        isCut ? List.of(CUT) : List.of());
  }

  private SpanPage.Line line(
      JsonNode hit, JsonNode documents, Set<String> passing, boolean isSentence) {
    String pid = hit.path("docPid").asText();
    JsonNode document = documents.path(pid);
    if (!document.isObject()) {
      throw new BackendFailure("it does not describe the document of a hit");
    }
    Map<String, List<String>> fields = new LinkedHashMap<>();
    shown.forEach(field -> fields.put(field, ScopeCheck.values(document, field)));
    String text = layers.textField();
    List<String> sides =
        !passing.contains(pid) ? List.of() : isSentence && readsGaps ? List.of("match") : SIDES;
    int start = sides.contains("left") ? side(hit, "left", text).size() : 0;
    Tokens tokens = tokens(hit, sides);
    if (readsGaps && tokens.size() > 0) {
      requireValues(hit, sides, Punctuation.ANNOTATION);
      tokens =
          tokens.withGaps(
              isSentence
                  ? Punctuation.ofSentence(hit, text)
                  : Punctuation.ofWindow(hit, tokens.size()));
    }
    return new SpanPage.Line(
        tokens,
        new Span(start, start + side(hit, "match", text).size()),
        new Extent(pid, hit.path("start").asLong(), hit.path("end").asLong()),
        fields);
  }

  private Tokens tokens(JsonNode hit, List<String> sides) {
    // Each document ends in an empty token.
    JsonNode after = side(hit, "right", layers.textField());
    boolean isClosed =
        sides.contains("right")
            && !after.isEmpty()
            && after.get(after.size() - 1).asText().isEmpty();
    Map<String, List<String>> columns = new HashMap<>();
    for (String annotation : layers.fields()) {
      requireValues(hit, sides, annotation);
      Map<String, String> spellings = tags.get(annotation);
      List<String> column =
          sides.stream()
              .flatMap(side -> side(hit, side, annotation).valueStream())
              .map(JsonNode::asText)
              .map(
                  value ->
                      spellings == null
                          ? Characters.nfc(value)
                          : spellings.getOrDefault(LuceneRegex.fold(value), value))
              .toList();
      columns.put(annotation, column.subList(0, column.size() - (isClosed ? 1 : 0)));
    }
    return new Tokens(columns, layers.textField());
  }

  private void requireValues(JsonNode hit, List<String> sides, String annotation) {
    String text = layers.textField();
    for (String side : sides) {
      if (side(hit, side, annotation).size() != side(hit, side, text).size()
          || side(hit, "match", text).isMissingNode()) {
        throw new BackendFailure("a hit lacks values of \"" + annotation + "\"");
      }
    }
  }

  private static JsonNode side(JsonNode hit, String side, String annotation) {
    return hit.path(side).path(annotation);
  }
}
