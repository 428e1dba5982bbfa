package org.fcsgateway.adapters.elasticsearch;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.fcsgateway.adapters.filters.RecordFilter;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.SortKey;

/**
 * One request for a page of documents, and the reading of its answer.
 *
 * @param query with the resources' filters
 * @param start empty for a page that is asked for by its position
 */
record PageRequest(
    BackendSettings settings,
    Index index,
    Scope scope,
    Fetch fetch,
    Object query,
    int rows,
    Optional<Cursor> start) {
  /**
   * Finds the page's start. Where the fetch has no cursor and lies too deep, that takes reading the
   * keys before it.
   */
  static PageRequest of(
      BackendSettings settings,
      Index index,
      Scope scope,
      Fetch fetch,
      Object found,
      int wanted,
      Cluster cluster) {
    Object query = scope.around(found);
    int stride = Math.max(1, index.window() / 2);
    int rows = Math.min(wanted, stride);
    if (fetch.cursor() instanceof String cursor) {
      return new PageRequest(
          settings, index, scope, fetch, query, rows, Optional.of(Cursor.read(cursor)));
    }
    if (fetch.offset() > 0 && fetch.offset() + rows < index.window()) {
      return new PageRequest(settings, index, scope, fetch, query, rows, Optional.empty());
    }
    Optional<Cursor> place = Optional.of(Cursor.START);
    for (long passed = 0; passed < fetch.offset(); ) {
      PageRequest step =
          new PageRequest(
              settings,
              index,
              scope,
              fetch,
              query,
              (int) Math.min(stride, fetch.offset() - passed),
              place);
      SearchAnswer answer = cluster.search(step.keysOnly(), fetch.deadline());
      List<Cursor.Step> steps = step.steps(answer).stream().limit(step.rows).toList();
      if (steps.isEmpty()
          || (answer.total().isExact() && answer.total().value() <= fetch.offset())) {
        return new PageRequest(settings, index, scope, fetch, query, 0, Optional.of(Cursor.START));
      }
      passed += steps.size();
      place =
          Optional.of(
              steps
                  .get(steps.size() - 1)
                  .next()
                  .orElseThrow(() -> new BackendFailure("its hits lack their sort keys")));
    }
    return new PageRequest(settings, index, scope, fetch, query, rows, place);
  }

  private boolean isExact() {
    return settings.match() == BackendSettings.Match.EXACT;
  }

  /**
   * For exact hits, one document more than is wanted shows whether the list goes on, even while
   * documents are deleted.
   */
  private Map<String, Object> keysOnly() {
    Map<String, Object> body = new LinkedHashMap<>();
    body.put("query", query);
    body.put("sort", sort());
    int size = isExact() ? rows + 1 : Math.max(1, rows);
    body.put("size", size + start.map(cursor -> cursor.seen().size()).orElse(0));
    if (start.isEmpty()) {
      body.put("from", fetch.offset());
    }
    start
        .map(Cursor::after)
        .filter(keys -> !keys.isEmpty())
        .ifPresent(keys -> body.put("search_after", keys));
    body.put("track_total_hits", true);
    body.put("timeout", fetch.deadline().remaining().toMillis() + "ms");
    body.put("_source", false);
    return body;
  }

  boolean canHighlight() {
    return !isExact()
        && rows > 0
        && fetch.search().query().positiveClauses().stream()
            .anyMatch(clause -> clause.field() == null);
  }

  String body(boolean highlighted) {
    Map<String, Object> body = keysOnly();
    if (rows > 0) {
      body.put(
          "_source",
          settings.section().has(BackendSettings.XSLT)
              ? true
              : fields().stream().map(Field::path).distinct().toList());
    }
    if (highlighted && canHighlight()) {
      body.put("highlight", Highlights.request(index.text()));
    }
    if (!isExact() && !fetch.search().facets().isEmpty()) {
      body.put("aggs", new Aggregations(index, fetch.search().facets()).request());
    }
    return Dsl.write(body);
  }

  /** The configured fields, and those by which the gateway tells whether a document may be sent. */
  private List<Field> fields() {
    Set<String> checked =
        RecordFilter.fieldsToCheck(
            scope.filters(), index.rules(), name -> index.find(name).isPresent());
    if (scope.isWidened()) {
      checked.addAll(RecordFilter.fieldsInQueries(scope.filters().stream(), index.rules()));
    }
    return Stream.concat(
            index.fields().values().stream(),
            checked.stream().flatMap(name -> index.find(name).stream()))
        .distinct()
        .toList();
  }

  List<Object> sort() {
    Map<String, Object> keys = new LinkedHashMap<>();
    for (SortKey key : fetch.search().sort()) {
      Field field = index.field(key.name());
      Object order =
          field
              .sort(key.ascending())
              .filter(any -> index.sortsById() || !field.name().equals("_id"))
              .orElseThrow(
                  () ->
                      Code.UNSUPPORTED_SORT.refusal(
                          key.name(), "The engine cannot sort by this field."));
      keys.putIfAbsent(field.whole().orElseThrow().name(), order);
    }
    index.order().forEach(name -> keys.putIfAbsent(name, name));
    return List.copyOf(keys.values());
  }

  private List<Cursor.Step> steps(SearchAnswer answer) {
    return Cursor.steps(start, answer.hits(), index.sortsById());
  }

  Batch read(SearchAnswer answer, URI base, List<Diagnostic> notes) {
    List<Cursor.Step> steps = steps(answer);
    List<Field> fields = fields();
    Predicate<Fields> isInScope = scope.isWidened() ? scope.test(index.rules()) : any -> true;
    List<Candidate> candidates =
        steps.stream()
            .limit(rows)
            .map(
                step ->
                    candidate(step.hit(), fields, base)
                        .withCursor(step.next().map(Cursor::write).orElse(null)))
            .map(candidate -> isInScope.test(candidate.fields()) ? candidate : candidate.withheld())
            .toList();
    Count total = answer.total();
    // While all documents are read, some may be added before the cursor, so that the total is never
    // reached.
    boolean isListing = fetch.search().query() instanceof Query.AllRecords && rows > 0;
    boolean announced =
        (isListing || !total.isExact())
            ? !candidates.isEmpty()
            : fetch.offset() + candidates.size() < total.value();
    boolean more = announced || (rows > 0 && steps.size() > rows);
    Aggregations facets = new Aggregations(index, isExact() ? Map.of() : fetch.search().facets());
    return new Batch.Listed(
        candidates,
        more,
        Optional.of(total),
        Stream.concat(notes.stream(), facets.diagnostics(answer).stream()).toList(),
        facets.read(answer));
  }

  private Candidate candidate(JsonNode hit, List<Field> read, URI base) {
    if (!hit.has("_source")) {
      throw new BackendFailure("its documents come without their _source");
    }
    Map<String, List<String>> fields = DocumentSource.of(hit, read);
    if (!scope.isWidened()) {
      scope.check(fields);
    }
    List<String> texts = fields.getOrDefault(index.text().path(), List.of());
    Set<String> named = new HashSet<>(settings.fields().keySet());
    named.addAll(index.queried().keySet());
    fields
        .keySet()
        .removeIf(
            name ->
                (name.equals(index.text().name()) || name.equals(index.text().path()))
                    && !named.contains(name));
    // By this the gateway tells documents with the same text apart when it checks pages.
    fields.putIfAbsent("id", List.of(hit.path("_id").asText()));
    return Records.of(texts, fields, base)
        .withHighlights(Highlights.read(hit, index.text(), texts));
  }
}
