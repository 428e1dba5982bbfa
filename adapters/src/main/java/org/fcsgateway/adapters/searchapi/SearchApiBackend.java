package org.fcsgateway.adapters.searchapi;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.fcsgateway.adapters.http.Call;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.PagedBackend;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.searchapi.form.ApiKeys;
import org.fcsgateway.adapters.searchapi.form.SearchForm;
import org.fcsgateway.adapters.searchapi.form.SitePreset;
import org.fcsgateway.adapters.searchapi.form.Spot;
import org.fcsgateway.adapters.searchapi.paths.AnswerKind;
import org.fcsgateway.adapters.searchapi.paths.Item;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.settings.Section;

/** One search API. */
final class SearchApiBackend extends PagedBackend {
  /** What services answer for a position that they do not have. */
  private static final Set<Integer> PAST_THE_END = Set.of(400, 404, 410, 416, 422);

  private final Optional<Spot> error;
  private final NoHits noHits;
  private final ApiRequests requests;
  private final RecordMapping mapping;
  private final Optional<WholeTexts> wholeTexts;
  private final TrialPages trials;
  private final String base;

  /** Notes what is wrong with the settings. */
  SearchApiBackend(
      BackendSettings settings, SearchForm search, SearchForm listing, Http http, Host host) {
    super(settings, http);
    Section section = settings.section();
    AnswerKind kind = section.get(ApiKeys.ANSWER);
    error = Spot.of(section, ApiKeys.ERROR, kind);
    requests = new ApiRequests(settings, search, listing, host);
    boolean isWhole = WholeTexts.exist(section) && !WholeTexts.areFetched(section);
    mapping = new RecordMapping(section, TextReading.of(section, kind, isWhole), http.secrets());
    wholeTexts =
        WholeTexts.areFetched(section)
            ? Optional.of(new WholeTexts(section, http, host))
            : Optional.empty();
    trials = new TrialPages(http, search, requests::allRecords, this::parse);
    noHits = new NoHits(section, trials);
    base = search.template().url().replaceFirst("[?{].*", "");
  }

  @Override
  public Way way(Search search, Deadline deadline) {
    return requests.way(search);
  }

  @Override
  public List<List<Filter>> parts(List<Filter> scope) {
    return requests.filters().parts(scope);
  }

  @Override
  protected Request request(Fetch fetch) {
    Asked asked = requests.of(fetch);
    return asked.request().noting(asked);
  }

  private ApiPage parse(SearchForm form, HttpAnswer answer) {
    return ApiPage.read(form, error, answer);
  }

  @Override
  protected Batch read(HttpAnswer answer, Call call) {
    Fetch fetch = call.fetch();
    Asked asked = call.note(Asked.class);
    boolean isLinked = asked.form().way() == Way.BY_CURSOR;
    if (noHits.isSaidByStatus(answer)
        || (fetch.offset() > 0 && !isLinked && PAST_THE_END.contains(answer.status()))) {
      return page(List.of(), Optional.empty());
    }
    ApiPage page = parse(asked.form(), answer);
    http.explain(
        "what each path took",
        () ->
            http.secrets()
                .hidden(
                    Stream.concat(
                            page.explain(),
                            page.records().stream().limit(1).flatMap(mapping::explain))
                        .collect(joining("\n"))));
    Optional<Count> total = page.total(asked.query());
    if (page.records().isEmpty()) {
      noHits.require(page, total, asked, fetch);
    } else if (fetch.offset() == 0) {
      trials.noteRecords(asked);
    }
    List<Candidate> candidates = candidates(page, asked, fetch);
    Optional<Object> next =
        page.next().filter(any -> isLinked).map(item -> ApiRequests.cursor(item, asked));
    long end = fetch.offset() + candidates.size();
    if (isLinked
        ? next.isEmpty()
        : candidates.isEmpty() || total.filter(count -> count.value() <= end).isPresent()) {
      checkEnd(page, total, asked, fetch);
    }
    return page(candidates, total, next);
  }

  private List<Candidate> candidates(ApiPage page, Asked asked, Fetch fetch) {
    List<Filter> scope = fetch.search().scope();
    List<Candidate> candidates =
        mapping.read(
            page.records(),
            fetch.offset() == 0,
            requests.filters().implied(scope),
            URI.create(asked.address().split("\\?", 2)[0]));
    if (!isExact()
        && !candidates.stream()
            .allMatch(candidate -> requests.filters().mayHold(scope, candidate.fields()))) {
      throw new BackendFailure(
          "it sends a record whose own fields do not pass the resource's filter. Check the parameter's name, and the field's path");
    }
    return candidates;
  }

  /**
   * At the end of a list, a path that has never selected anything is more likely wrong than not.
   */
  private void checkEnd(ApiPage page, Optional<Count> total, Asked asked, Fetch fetch) {
    if (!isExact() || (fetch.offset() == 0 && page.records().isEmpty())) {
      return;
    }
    Search search = fetch.search();
    if (asked.form().way() == Way.BY_CURSOR
        && total.isEmpty()
        && fetch.cursor() == null
        && page.records().size() > 1) {
      trials.proveNext(asked, fetch.deadline());
    }
    Set<String> needed = new HashSet<>();
    search.query().clauses().stream()
        .map(Query.Clause::field)
        .filter(Objects::nonNull)
        .forEach(needed::add);
    search.scope().forEach(filter -> needed.addAll(filter.values().keySet()));
    if (search.query() instanceof Query.AllRecords && settings.hasSnapshot()) {
      settings.filters().keySet().forEach(filter -> needed.addAll(filter.values().keySet()));
      needed.addAll(settings.indexes().fields().values());
    }
    if (!mapping.unproven(needed).isEmpty()) {
      Item shown = sample(asked, fetch.deadline()).stream().findFirst().orElse(page.root());
      mapping
          .unproven(needed)
          .forEach(
              (field, path) -> {
                throw RecordMapping.selectsNothing(field, path, "its records", shown);
              });
    }
  }

  /** Some records, once the mapping has read them. */
  private List<Item> sample(Asked like, Deadline deadline) {
    List<Item> records = trials.sample(like, deadline).map(ApiPage::records).orElse(List.of());
    mapping.read(records, true, Map.of(), URI.create(""));
    return records;
  }

  @Override
  public Candidate completed(Candidate candidate, Search search, Deadline deadline) {
    if (isExact() && !requests.filters().mayHold(search.scope(), candidate.fields())) {
      return candidate.withheld();
    }
    return wholeTexts
        .map(
            texts ->
                new Candidate(
                    texts.of(candidate.fields(), base, deadline),
                    candidate.fields(),
                    List.of(),
                    candidate.cursor()))
        .orElse(candidate);
  }

  private boolean isExact() {
    return settings.match() == BackendSettings.Match.EXACT;
  }

  /** Only an answer with records can be held against the paths, and each search does that. */
  @Override
  public void verify(Deadline deadline) {}

  @Override
  public List<String> advice(Deadline deadline) {
    List<String> advice = new ArrayList<>();
    List<Item> records = sample(requests.anySearch(), deadline);
    if (!records.isEmpty()) {
      mapping
          .unproven(RecordMapping.declared(settings.section()))
          .forEach(
              (field, path) -> {
                if (!settings.section().has(ApiKeys.PRESET)
                    || settings.fields().containsKey(field)) {
                  advice.add(
                      "The field \""
                          + field
                          + "\", "
                          + path
                          + ", selects nothing in "
                          + records.size()
                          + " sample records. There is: "
                          + records.get(0).shape());
                }
              });
    }
    if (mapping.withoutText(records) > 0) {
      advice.add(
          mapping.withoutText(records)
              + " of "
              + records.size()
              + " sample records have nothing at the path of \"text\". If their text is elsewhere, list that path too.");
    }
    if (!settings.section().has(ApiKeys.PRESET)) {
      requests
          .filters()
          .unused()
          .forEach(
              name ->
                  advice.add(
                      "{"
                          + name
                          + "} never has a value, so its parameter is left out. The gateway fills "
                          + String.join(", ", SearchForm.OWN_NAMES)
                          + ", and the fields of a resource's \"filter\"."));
    }
    return advice;
  }

  @Override
  public Optional<Listing> listing() {
    Section section = settings.section();
    // A preset may change while the backend's own settings stay.
    return !requests.canList()
        ? Optional.empty()
        : Optional.of(
            new Listing() {
              @Override
              public String origin() {
                return SitePreset.fingerprint(section);
              }
            });
  }

  @Override
  public Set<Ability> abilities() {
    Set<Ability> abilities = Ability.withMatcher(settings.match());
    if (isExact()) {
      abilities.add(Ability.FACETS);
    }
    if (requests.canList()) {
      abilities.add(Ability.ALL_RECORDS);
    }
    return abilities;
  }
}
