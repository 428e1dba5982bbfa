package org.fcsgateway.adapters.searchapi.form;

import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.searchapi.paths.AnswerKind;
import org.fcsgateway.adapters.searchapi.paths.AnswerPath;
import org.fcsgateway.core.backend.Paging;
import org.fcsgateway.core.settings.Node;
import org.fcsgateway.core.settings.Section;

/** One way to ask a service for pages of records: its search, or its list of all records. */
public record SearchForm(
    RequestTemplate template,
    Set<String> names,
    AnswerKind kind,
    AnswerPath records,
    Optional<Spot> total,
    Optional<Spot> next,
    int firstPage,
    Optional<String> firstCursor) {
  /** The names in braces that the gateway fills. Any other is a field of a filter. */
  public static final List<String> OWN_NAMES =
      List.of(RequestTemplate.QUERY, "offset", "start", "page", "size", "cursor");

  /** Empty if the settings are wrong, which is then noted. */
  public static Optional<SearchForm> search(Section backend) {
    return of(backend, backend);
  }

  /** The same for {@code all-records}, which is the search unless it has an address of its own. */
  public static Optional<SearchForm> listing(Section backend) {
    return of(
        backend.find(ApiKeys.ALL_RECORDS).filter(own -> own.has(ApiKeys.URL)).orElse(backend),
        backend);
  }

  private static Optional<SearchForm> of(Section own, Section backend) {
    AnswerKind kind = backend.get(ApiKeys.ANSWER);
    RequestTemplate template = new RequestTemplate(own.get(ApiKeys.URL), own.find(ApiKeys.BODY));
    Optional<URI> root = RequestTemplate.root(template.url());
    if (root.isEmpty()) {
      return own.place(ApiKeys.URL)
          .reject("must start with http:// or https:// and a host without braces.");
    }
    if (!root.equals(RequestTemplate.root(backend.get(ApiKeys.URL)))) {
      return own.place(ApiKeys.URL).reject("must be on the host of the search.");
    }
    if (template.body().orElse(null) instanceof Node.Scalar form
        && form.text().matches("(?s)[\\[{]\\s*[\"\\[{].*")) {
      return own.place(ApiKeys.BODY)
          .reject(
              "looks like JSON, but a text is sent as a form. Write it as a mapping, without the quotes around it.");
    }
    // An answer with its records in the same place has the rest there too.
    Section withRecords = own.has(ApiKeys.RECORDS) ? own : backend;
    Section withNext = own.has(ApiKeys.NEXT) ? own : withRecords;
    if (template.names().contains("cursor") && !withNext.has(ApiKeys.NEXT)) {
      return own.place(ApiKeys.URL)
          .reject("has {cursor}, so it needs \"next\": the path to the cursor in an answer.");
    }
    if (!withRecords.has(ApiKeys.RECORDS)) {
      return backend.place().reject("needs \"records\". " + ApiKeys.RECORDS.description());
    }
    Optional<Spot> total = Spot.of(own.has(ApiKeys.TOTAL) ? own : withRecords, ApiKeys.TOTAL, kind);
    Optional<Spot> next = Spot.of(withNext, ApiKeys.NEXT, kind);
    return kind.path(withRecords.get(ApiKeys.RECORDS), withRecords.place(ApiKeys.RECORDS))
        .map(
            records ->
                new SearchForm(
                    template,
                    template.names(),
                    kind,
                    records,
                    total,
                    next,
                    backend.get(ApiKeys.PAGE_OFFSET),
                    backend.find(ApiKeys.FIRST_CURSOR)));
  }

  /** A position leads straight to any page, so it goes before a link. */
  public Paging.Way way() {
    if (names.contains("cursor")) {
      return Paging.Way.BY_CURSOR;
    }
    if (names.contains("page")) {
      return Paging.Way.BY_NUMBER;
    }
    if (names.contains("offset") || names.contains("start")) {
      return Paging.Way.BY_OFFSET;
    }
    return next.isPresent() ? Paging.Way.BY_CURSOR : Paging.Way.NONE;
  }

  /** The values for one page, in a map that the caller may add to. An empty query is none. */
  public Map<String, Object> values(String query, long offset, int size) {
    Map<String, Object> values = new HashMap<>();
    if (!query.isEmpty()) {
      values.put(RequestTemplate.QUERY, query);
    }
    values.put("offset", offset);
    values.put("start", offset + 1);
    values.put("page", firstPage + offset / size);
    values.put("size", size);
    firstCursor.ifPresent(cursor -> values.put("cursor", cursor));
    return values;
  }

  public Request request(Map<String, Object> values) {
    return request(template.address(values), values);
  }

  /** The same for an address that is known already. */
  public Request request(String address, Map<String, Object> values) {
    Request request = template.request(address, values);
    return kind == AnswerKind.JSON ? request.acceptingJson() : request;
  }
}
