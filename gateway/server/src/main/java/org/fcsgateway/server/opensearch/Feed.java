package org.fcsgateway.server.opensearch;

import static java.util.stream.Collectors.joining;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.scan.Window;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.search.Page;
import org.jspecify.annotations.Nullable;

/**
 * A page of hits, with all that a feed says about it.
 *
 * @param query as the client wrote it
 * @param isPlain whether that is plain search terms
 * @param root where the client reaches the gateway
 * @param searchPage the address of the same search on the search page
 * @param addresses gives the address of this feed from another first hit on, counted from 1
 */
public record Feed(
    Federation federation,
    Page page,
    Window window,
    List<Diagnostic> diagnostics,
    String query,
    boolean isPlain,
    String root,
    String searchPage,
    LongFunction<String> addresses) {
  String title() {
    return OpenSearchDescription.title(federation)
        + ": "
        + OpenSearchDescription.shortened(query, 200);
  }

  /** OpenSearch cannot mark a total as inexact, nor carry a diagnostic, so this text does. */
  String summary() {
    long hits = page.count().value();
    String count =
        switch (page.count().precision()) {
              case EXACT -> "";
              case ESTIMATE -> "About ";
              case MINIMUM -> "At least ";
            }
            + hits
            + (hits == 1 ? " hit." : " hits.");
    return Stream.concat(Stream.of(count), diagnostics.stream().map(Diagnostic::message))
        .collect(joining(" "));
  }

  Instant updated() {
    return page.snapshot().orElseGet(Instant::now).truncatedTo(ChronoUnit.SECONDS);
  }

  List<FeedEntry> entries() {
    Set<String> ids = new HashSet<>();
    return IntStream.range(0, page.records().size())
        .mapToObj(
            i ->
                FeedEntry.of(
                    page.records().get(i), window.start() + i + 1, federation.catalogue(), ids))
        .toList();
  }

  /** Writes OpenSearch's elements, and Atom's links with a prefix. */
  void writePaging(String atom, String type, XmlWriter xml) {
    long first = window.start() + 1;
    Map<String, Long> starts = new LinkedHashMap<>();
    starts.put("self", first);
    starts.put("first", 1L);
    if (first > 1 && window.size() > 0) {
      starts.put("previous", Math.max(1, first - window.size()));
    }
    if (page.hasMore()) {
      starts.put("next", first + page.records().size());
    }
    if (page.count().isExact() && page.count().value() > 0 && window.size() > 0) {
      starts.put(
          "last",
          Math.max(
              1,
              first
                  + Math.floorDiv(page.count().value() - first, (long) window.size())
                      * window.size()));
    }
    starts.forEach((relation, start) -> link(atom, relation, type, addresses.apply(start), xml));
    link(atom, "search", OpenSearchDescription.TYPE, root + OpenSearchDescription.PATH, xml);
    xml.element("opensearch:totalResults", page.count().value())
        .element("opensearch:startIndex", first)
        .element("opensearch:itemsPerPage", page.hasMore() ? page.records().size() : window.size());
    xml.start("opensearch:Query")
        .attribute("role", "request")
        .attribute("searchTerms", isPlain ? query : null)
        .attribute("startIndex", String.valueOf(first))
        .attribute("count", String.valueOf(window.size()))
        .end();
    xml.start("resultCountPrecision")
        .attribute("xmlns", "http://docs.oasis-open.org/ns/search-ws/sruResponse")
        .text(
            "info:srw/vocabulary/resultCountPrecision/1/"
                + page.count().precision().name().toLowerCase(Locale.ROOT))
        .end();
  }

  static void link(
      String prefix, String relation, @Nullable String type, String address, XmlWriter xml) {
    xml.start(prefix + "link")
        .attribute("rel", relation)
        .attribute("type", type)
        .attribute("href", address)
        .end();
  }
}
