package org.fcsgateway.adapters.xquery;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.query.SortKey;
import org.fcsgateway.core.xml.Elements;

/**
 * The query for one stretch of candidates, and the reading of its answer. Unless they are sorted,
 * candidates come by their documents' names, and then in each document's order.
 */
record PageQuery(RecordPaths paths, ServerDialect dialect, Fetch fetch) {
  private static final int MOST_RECORDS = 5000;

  /** A page ends with the record that passes this, or a quarter of {@code max-answer}. */
  private static final int PAGE_CHARACTERS = 2_000_000;

  /**
   * What an element's tags are taken to weigh. In an annotated text they are most of the answer.
   */
  private static final int TAG_CHARACTERS = 100;

  /**
   * A place that stays true while other documents come and go: after some of a document's
   * candidates.
   */
  private static final Pattern CURSOR = Pattern.compile("(?s)([0-9]+) (.*)");

  private static final String QUERY =
      """
      %slet $scoped := %s%s
      let $refusals := (%s)
      let $found := if (exists($refusals)) then () else (%s)%s
      let $ordered :=
        for $record at $place in $found
        order by %sstring(document-uri(root($record))), $place
        return $record
      let $skipped := %s
      let $stretch := subsequence($ordered, $skipped + 1, %s)
      let $fitting := fold-left($stretch, (0, 0), function ($sum, $record) {
        if ($sum[2] > %s) then $sum else ($sum[1] + 1, $sum[2] + %s)
      })[1]
      return <page records="{count($records)}" total="{%s + count($ordered) - $skipped}">{
        $refusals,
        for $record in subsequence($stretch, 1, $fitting)
        return <hit file="{document-uri(root($record))}">{%s}{%s}</hit>%s
      }</page>""";

  private boolean isExact() {
    return paths.settings().match() == BackendSettings.Match.EXACT;
  }

  private Optional<Matcher> cursor() {
    return fetch.cursor() instanceof String cursor
        ? Optional.of(CURSOR.matcher(cursor)).filter(Matcher::matches)
        : Optional.empty();
  }

  /** The query's body. Its variables are bound in the script. */
  String write(XQueryScript script) {
    Search search = fetch.search();
    RecordSelection selection =
        isExact()
            ? new CandidateFilter(paths, script).select(search.query())
            : new FullTextQuery(dialect, paths, script).select(search);
    List<String> tests = new ArrayList<>();
    String skipped = String.valueOf(fetch.offset());
    Optional<Matcher> cursor = cursor();
    if (cursor.isPresent()) {
      String document = script.bind(cursor.get().group(2));
      tests.add("string(document-uri(root($record))) ge " + document);
      skipped =
          "count(subsequence($ordered, 1, %s)[string(document-uri(root(.))) eq %s])"
              .formatted(cursor.get().group(1), document);
    }
    if (!search.scope().isEmpty()) {
      tests.add(paths.scope(search.scope(), script));
    }
    // This test is slow, so it comes last, unless the checks of the index need it before them.
    String visible = paths.visible(script);
    return QUERY.formatted(
        paths.records(),
        tests.isEmpty()
            ? "$records"
            : "(for $record in $records where " + String.join(" and ", tests) + " return $record)",
        isExact() ? "" : visible,
        String.join(",\n", selection.checks()),
        selection.found(),
        isExact() ? visible : "",
        search.sort().stream().map(this::order).collect(Collectors.joining()),
        skipped,
        Math.min(fetch.size(), MOST_RECORDS),
        Math.min(PAGE_CHARACTERS, paths.settings().section().get(BackendSettings.MAX_ANSWER) / 4),
        size(),
        fetch.offset(),
        selection.shown(),
        paths.fields().keySet().stream()
            .map(
                field ->
                    "(for $value in %s return <field name='{%s}'>{$value}</field>)"
                        .formatted(paths.delivered(field), script.bind(field)))
            .collect(Collectors.joining(", ", "(", ")")),
        facetFields().stream().map(field -> facet(field, script)).collect(Collectors.joining()));
  }

  /**
   * By the first value: numbers before text, and records without a value last in either direction.
   */
  private String order(SortKey key) {
    return "empty(%1$s), not(%1$s castable as xs:decimal)%2$s, (%1$s[. castable as xs:decimal] ! xs:decimal(.), 0)[1]%2$s, string(%1$s)%2$s, "
        .formatted(paths.values(key.name()) + "[1]", key.ascending() ? "" : " descending");
  }

  /**
   * With a cursor the query sees only a part of the hits, and the page before has had the facets.
   */
  private Set<String> facetFields() {
    return isExact() || cursor().isPresent() ? Set.of() : fetch.search().facets().keySet();
  }

  private String facet(String field, XQueryScript script) {
    return """
        ,
        <facet name='{%s}'>{subsequence(
          for $each in (for $record in $found return distinct-values(%s ! normalize-unicode(.)))
          group by $value := $each
          order by count($each) descending, $value
          return <value hits='{count($each)}'>{$value}</value>, 1, %s)
        }</facet>"""
        .formatted(script.bind(field), paths.values(field), limit(field));
  }

  private int limit(String field) {
    return fetch.search().facets().getOrDefault(field, 0);
  }

  Batch read(XdmNode page, URI base) {
    if ("0".equals(page.attribute("records"))) {
      throw new BackendFailure(
          "\"text\" selects no record. The collection is missing or empty, or the user may not read it");
    }
    if (!Elements.at(page, "refusal").isEmpty()) {
      throw FullTextQuery.refusal(Elements.text(page, "refusal"));
    }
    long total = number(page, "total");
    List<Candidate> candidates = new ArrayList<>();
    boolean hasCursors =
        cursor().isPresent() || (fetch.offset() == 0 && fetch.search().sort().isEmpty());
    String document = cursor().map(cursor -> cursor.group(2)).orElse("");
    long passed = cursor().map(cursor -> Long.parseLong(cursor.group(1))).orElse(0L);
    ElementReader reader = new ElementReader(paths.settings(), dialect, base);
    for (XdmNode hit : Elements.at(page, "hit")) {
      String file = Objects.requireNonNullElse(hit.attribute("file"), "");
      passed = file.equals(document) ? passed + 1 : 1;
      document = file;
      candidates.add(reader.read(hit).withCursor(hasCursors ? passed + " " + document : null));
    }
    return new Batch.Listed(
        candidates,
        fetch.offset() + candidates.size() < total,
        Optional.of(Count.exact(total)),
        List.of(),
        facets(page));
  }

  private Map<String, Facet> facets(XdmNode page) {
    Map<String, Facet> facets = new HashMap<>();
    for (XdmNode facet : Elements.at(page, "facet")) {
      Map<String, Long> counts = new HashMap<>();
      Elements.at(facet, "value")
          .forEach(value -> counts.put(value.getStringValue(), number(value, "hits")));
      String field = facet.attribute("name");
      facets.put(field, new Facet(counts, counts.size() < limit(field)));
    }
    return facets;
  }

  private static long number(XdmNode element, String attribute) {
    String digits = element.attribute(attribute);
    if (digits == null || !digits.matches("[0-9]{1,18}")) {
      throw new BackendFailure("its answer lacks a count");
    }
    return Long.parseLong(digits);
  }

  /** About how many characters {@code $record} takes in the answer. */
  private String size() {
    return "string-length(string($record)) + "
        + TAG_CHARACTERS
        + " * count($record/descendant-or-self::*)"
        + paths.fields().keySet().stream()
            .filter(paths::isView)
            .map(field -> " + sum((" + paths.delivered(field) + ") ! string-length(.))")
            .collect(Collectors.joining());
  }
}
