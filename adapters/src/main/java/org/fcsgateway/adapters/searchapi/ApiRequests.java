package org.fcsgateway.adapters.searchapi;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.fcsgateway.adapters.http.PagedBackend;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.form.RequestTemplate;
import org.fcsgateway.adapters.searchapi.form.SearchForm;
import org.fcsgateway.adapters.searchapi.paths.Item;
import org.fcsgateway.adapters.searchapi.paths.JsonItem;
import org.fcsgateway.adapters.syntax.Syntax;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Paging;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.text.Urls;
import org.jsoup.internal.StringUtil;

/** Writes the request for each fetch: a search, or a page of all records. */
final class ApiRequests {
  /** Many services refuse larger pages. */
  private static final int LARGEST_PAGE = 100;

  private final BackendSettings settings;
  private final SearchForm search;
  private final SearchForm listing;
  private final Syntax syntax;
  private final FilterRouting filters;
  private final Host host;

  /** The cursor of a service that gives the next page's address. */
  private record Link(String address) {}

  ApiRequests(BackendSettings settings, SearchForm search, SearchForm listing, Host host) {
    this.settings = settings;
    this.search = search;
    this.listing = listing;
    this.host = host;
    syntax = settings.section().find(Syntax.KEY).orElse(Syntax.WORDS);
    List<SearchForm> forms = List.of(search, listing);
    filters = new FilterRouting(settings, forms);
    filters.check(isExact() ? forms : List.of(search), syntax);
  }

  private boolean isExact() {
    return settings.match() == BackendSettings.Match.EXACT;
  }

  FilterRouting filters() {
    return filters;
  }

  /** What {@code check} says about the requests. */
  List<String> advice() {
    List<String> advice = new ArrayList<>(filters.advice());
    if (settings.hasSnapshot() && listing.total().isEmpty()) {
      advice.add(
          "Without \"total\", the snapshot takes the end of the list for the end of the records, even if the service cuts the list short. Give that path if there is one.");
    }
    return advice;
  }

  /** Whether all records can be listed, with their whole texts. */
  boolean canList() {
    return isExact() && settings.section().has(ApiKeys.ALL_RECORDS);
  }

  /** What the service is asked to find. Empty where only all records hold each hit. */
  private Optional<Query> query(Search wanted) {
    if (!isExact()) {
      return Optional.of(wanted.query());
    }
    boolean narrows =
        settings.section().get(ApiKeys.NARROW) && search.names().contains(RequestTemplate.QUERY);
    Optional<Query> query = narrows ? syntax.candidates(wanted.query()) : Optional.empty();
    if (query.isEmpty() && !canList()) {
      throw Code.UNSUPPORTED_QUERY_FEATURE.refusal(
          null,
          "The service cannot be asked for all hits of this query. Add a plain word with AND.");
    }
    return query;
  }

  Paging.Way way(Search wanted) {
    return (search.way() == listing.way() || query(wanted).isPresent() ? search : listing).way();
  }

  Asked of(Fetch fetch) {
    Optional<Query> query = query(fetch.search());
    SearchForm form = query.isPresent() ? search : listing;
    List<Filter> rest = filters.inQuery(fetch.search().scope(), form);
    String written =
        query.map(own -> syntax.write(own, rest)).orElseGet(() -> syntax.write(everything(), rest));
    boolean isFree =
        form.way() == Paging.Way.BY_OFFSET && !settings.section().has(PagedBackend.PAGE_SIZE);
    Map<String, Object> values =
        form.values(
            written, fetch.offset(), isFree ? Math.min(LARGEST_PAGE, fetch.size()) : fetch.size());
    values.putAll(filters.values(fetch.search().scope(), form));
    if (fetch.cursor() instanceof Link link) {
      return new Asked(form, values, host.allowed(host.root().toString(), link.address()));
    }
    Optional.ofNullable(fetch.cursor()).ifPresent(cursor -> values.put("cursor", cursor));
    return new Asked(form, values);
  }

  /** The first page of a search for some word. */
  Asked anySearch() {
    return firstPage(search, "word");
  }

  /** The first page of all records, if the service has them. */
  Optional<Asked> allRecords() {
    return canList() ? Optional.of(firstPage(listing, everything())) : Optional.empty();
  }

  /** With the filter of some resource, which the address may need. */
  private Asked firstPage(SearchForm form, String query) {
    Map<String, Object> values = form.values(query, 0, sampleSize());
    settings.filters().keySet().stream()
        .flatMap(filter -> filters.parts(Filter.union(List.of(filter))).stream())
        .findFirst()
        .ifPresent(part -> values.putAll(filters.values(part, form)));
    return new Asked(form, values);
  }

  private int sampleSize() {
    return settings.section().find(PagedBackend.PAGE_SIZE).orElse(LARGEST_PAGE);
  }

  private String everything() {
    return settings
        .section()
        .find(ApiKeys.ALL_RECORDS)
        .flatMap(own -> own.find(ApiKeys.QUERY))
        .orElse("");
  }

  /** The cursor of the page after one. It is only held against the host when it is followed. */
  static Object cursor(Item next, Asked asked) {
    String text = next.text().orElse("").strip();
    if (asked.form().names().contains("cursor")) {
      return next instanceof JsonItem value ? value.json() : text;
    }
    if (!text.contains("/") && !text.contains("?") && !text.contains(".")) {
      throw new BackendFailure(
          "\"next\" selects no address. For a cursor, put {cursor} into \"url\" or \"body\"");
    }
    return new Link(StringUtil.resolve(asked.address(), Urls.mend(text)));
  }
}
