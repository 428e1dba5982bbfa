package org.fcsgateway.blacklab;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import nl.inl.blacklab.resultproperty.HitProperty;
import nl.inl.blacklab.search.Kwic;
import nl.inl.blacklab.search.indexmetadata.Annotation;
import nl.inl.blacklab.search.results.ContextSize;
import nl.inl.blacklab.search.results.Hit;
import nl.inl.blacklab.search.results.Hits;
import nl.inl.blacklab.search.results.Kwics;

/** The answer to {@code /hits}, with the server's default limits. */
record HitsAnswer(IndexedCorpus corpus, Map<String, String> parameters, boolean isVersion3) {
  private static final int LARGEST_PAGE = 3000;
  private static final int LARGEST_CONTEXT = 200;

  Map<String, Object> write() {
    String query = parameters.get("patt");
    if (isVersion3
        && query
            .replaceAll("\"(?:[^\"\\\\]++|\\\\.)*+\"", "")
            .replaceAll("\\[[^]]*]", "")
            .contains("!")) {
      throw new ServerError(400, "PATT_SYNTAX_ERROR", "! before a span");
    }
    ContextSize context =
        ContextSize.get(
            Math.min(LARGEST_CONTEXT, number("wordsaroundhit", 5)),
            ContextSize.maxSnippetLengthFromMaxContextSize(LARGEST_CONTEXT));
    Hits hits = corpus.find(query, parameters.get("filter"));
    if (parameters.containsKey("sort")) {
      hits = hits.sort(HitProperty.deserialize(hits, parameters.get("sort"), context));
    }
    boolean waits = "true".equals(parameters.get("waitfortotal"));
    long counted =
        Math.min(waits ? hits.size() : hits.size() / 2, number("maxcount", Integer.MAX_VALUE));
    int first = number("first", 0);
    if (first > hits.size()) {
      throw new ServerError(400, "HIT_NUMBER_OUT_OF_RANGE", "Non-existent hit number specified.");
    }
    long size = Math.min(Math.min(LARGEST_PAGE, number("number", 50)), hits.size() - first);
    List<Object> lines = new ArrayList<>();
    Map<String, Object> documents = new HashMap<>();
    if (size > 0) {
      Hits window = hits.window(first, size);
      Kwics kwics = window.kwics(context);
      window.forEach(hit -> lines.add(line(hit, kwics.get(hit), documents)));
    }
    return Map.of(
        "hits",
        lines,
        "docInfos",
        documents,
        "summary",
        Map.of(
            "numberOfHits",
            counted,
            "stillCounting",
            !waits,
            "stoppedCountingHits",
            waits && counted < hits.size(),
            "windowFirstResult",
            first,
            "actualWindowSize",
            size,
            "windowHasNext",
            first + size < hits.size()));
  }

  private int number(String name, int fallback) {
    return Integer.parseInt(parameters.getOrDefault(name, "" + fallback));
  }

  private Map<String, Object> line(Hit hit, Kwic kwic, Map<String, Object> documents) {
    String pid = corpus.pid(hit.doc());
    documents.put(pid, corpus.metadata(hit.doc()));
    return Map.of(
        "docPid",
        pid,
        "start",
        hit.start(),
        "end",
        hit.end(),
        "left",
        side(kwic, kwic::before),
        "match",
        side(kwic, kwic::match),
        "right",
        side(kwic, kwic::after));
  }

  private Map<String, List<String>> side(Kwic kwic, Function<Annotation, List<String>> values) {
    String listed = parameters.get("listvalues");
    return kwic.annotations().stream()
        .filter(
            annotation -> listed == null || List.of(listed.split(",")).contains(annotation.name()))
        .collect(Collectors.toMap(Annotation::name, values));
  }
}
