package org.fcsgateway.adapters.solr;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.SortKey;

/**
 * One request to {@code /select}, and the reading of its answer. Solr gives a cursor for the end of
 * a page only, so a candidate's own is that of its page, after the number of documents to skip.
 *
 * @param checked further fields, by which the gateway tells restricted documents
 */
record Select(BackendSettings settings, Schema schema, Set<String> checked, Fetch fetch, int rows) {
  private static final String START = "0 *";

  private boolean isExact() {
    return settings.match() == BackendSettings.Match.EXACT;
  }

  /** Empty for a page that is asked for by its position. */
  private Optional<String> cursor() {
    return fetch.cursor() instanceof String cursor
        ? Optional.of(cursor)
        : Optional.of(START).filter(start -> fetch.offset() == 0);
  }

  private int skipped() {
    return cursor()
        .map(cursor -> Integer.parseInt(cursor.substring(0, cursor.indexOf(' '))))
        .orElse(0);
  }

  private Optional<String> mark() {
    return cursor().map(cursor -> cursor.substring(cursor.indexOf(' ') + 1));
  }

  String form(String query) {
    Search search = fetch.search();
    Set<String> fields =
        new LinkedHashSet<>(List.of(schema.key(), settings.section().get(SolrAdapter.TEXT)));
    fields.addAll(settings.section().has(BackendSettings.XSLT) ? List.of("*") : List.of());
    fields.addAll(settings.fields().keySet());
    fields.addAll(checked);
    Map<String, Object> form = Parameters.search(query);
    form.put("wt", "json");
    if (!search.scope().isEmpty()) {
      form.put("fq", Lucene.scope(search.scope()));
    }
    form.put("fl", String.join(",", fields));
    form.put("sort", sort());
    // Solr reserves memory for all documents up to a position, even if there are fewer.
    boolean reachable = mark().isPresent() || fetch.offset() < Integer.MAX_VALUE / 2;
    form.put("rows", reachable ? skipped() + rows : 0);
    mark()
        .ifPresentOrElse(
            mark -> form.put("cursorMark", mark),
            () -> form.put("start", reachable ? fetch.offset() : 0));
    StringBuilder facets = new StringBuilder();
    if (!isExact()) {
      search
          .facets()
          .forEach(
              (field, limit) ->
                  facets
                      .append('&')
                      .append(Addresses.form(Parameters.facet(schema, field, "count", 0, limit))));
    }
    form.put("facet", !facets.isEmpty());
    return Addresses.form(form) + facets;
  }

  private String sort() {
    Map<String, String> keys = new LinkedHashMap<>();
    for (SortKey key : fetch.search().sort()) {
      if (schema
          .find(key.name())
          .filter(
              field ->
                  field.hasDocValues()
                      || (field.kind() != Schema.Kind.TEXT
                          && field.isIndexed()
                          && !field.isMultiValued()))
          .isEmpty()) {
        throw Code.UNSUPPORTED_SORT.refusal(key.name(), "Solr cannot sort by this field.");
      }
      // A schema may put documents without a value anywhere.
      keys.putIfAbsent("exists(" + key.name() + ")", " desc");
      keys.putIfAbsent(key.name(), key.ascending() ? " asc" : " desc");
    }
    keys.putIfAbsent(schema.key(), " asc");
    return keys.entrySet().stream().map(key -> key.getKey() + key.getValue()).collect(joining(","));
  }

  Batch read(JsonNode answer, URI base) {
    JsonNode response = answer.path("response");
    JsonNode documents = response.path("docs");
    if (answer.path("responseHeader").has("partialResults")
        && !answer.path("responseHeader").path("partialResults").asText().equals("false")) {
      throw new BackendFailure("it has searched only a part of the collection");
    }
    if (!response.path("numFound").isIntegralNumber() || !documents.isArray()) {
      throw new BackendFailure("its answer lacks numFound or docs");
    }
    List<Candidate> candidates = new ArrayList<>();
    Optional<String> mark = mark();
    for (int i = skipped(); i < documents.size(); i++) {
      String cursor =
          mark.isEmpty()
              ? null
              : i == documents.size() - 1 && answer.has("nextCursorMark")
                  ? "0 " + answer.get("nextCursorMark").asText()
                  : (i + 1) + " " + mark.get();
      candidates.add(candidate(documents.get(i), base).withCursor(cursor));
    }
    long total = response.get("numFound").asLong();
    // While all documents are read, some may be deleted, so that the total is reached too soon.
    boolean isListing = fetch.search().query() instanceof Query.AllRecords;
    boolean counted = response.path("numFoundExact").asBoolean(true);
    return new Batch.Listed(
        candidates,
        (counted && !isListing)
            ? fetch.offset() + candidates.size() < total
            : !candidates.isEmpty(),
        Optional.of(new Count(total, counted ? Count.Precision.EXACT : Count.Precision.MINIMUM)),
        List.of(),
        facets(answer));
  }

  private Candidate candidate(JsonNode document, URI base) {
    Map<String, List<String>> fields = new LinkedHashMap<>();
    document.forEachEntry(
        (name, value) ->
            fields.put(
                name,
                (value.isArray() ? value.valueStream() : Stream.of(value))
                    .map(JsonNode::asText)
                    .toList()));
    String text = settings.section().get(SolrAdapter.TEXT);
    List<String> texts = fields.getOrDefault(text, List.of());
    if (!settings.fields().containsKey(text) && !checked.contains(text)) {
      fields.remove(text);
    }
    return Records.of(texts, fields, base);
  }

  /** Each is a list of values and counts in turn. */
  private Map<String, Facet> facets(JsonNode answer) {
    Map<String, Facet> facets = new HashMap<>();
    answer
        .path("facet_counts")
        .path("facet_fields")
        .forEachEntry(
            (field, list) -> {
              Map<String, Long> counts = new HashMap<>();
              IntStream.range(0, list.size() / 2)
                  .forEach(i -> counts.put(list.get(2 * i).asText(), list.get(2 * i + 1).asLong()));
              facets.put(
                  field,
                  new Facet(
                      counts, counts.size() < fetch.search().facets().getOrDefault(field, 0)));
            });
    return facets;
  }
}
