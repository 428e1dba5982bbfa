package org.fcsgateway.adapters.searchapi;

import static java.util.stream.Collectors.joining;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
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
  private final PathTrials pathTrials;
  private final TotalTrial totalTrial;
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
    pathTrials = new PathTrials(settings, mapping, trials);
    totalTrial = new TotalTrial(settings);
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
    if (noHits.isSaidByStatus(answer, fetch.cursor() != null)
        || (fetch.offset() > 0 && !isLinked && PAST_THE_END.contains(answer.status()))) {
      return page(List.of(), Optional.empty());
    }
    ApiPage page = parse(asked.form(), answer);
    http.explain("what each path took", () -> explain(page));
    Optional<Count> stated = page.total(asked.query());
    if (page.records().isEmpty()) {
      noHits.require(page, stated, asked, fetch);
    } else if (fetch.offset() == 0) {
      trials.noteRecords(asked);
    }
    List<Candidate> candidates = candidates(page, asked, fetch);
    Optional<Object> next =
        page.next().filter(any -> isLinked).map(item -> ApiRequests.cursor(item, asked));
    Optional<Count> total =
        stated.filter(
            count ->
                totalTrial.holds(
                    count, page, fetch, () -> othersFollow(candidates, next, asked, fetch)));
    long end = fetch.offset() + candidates.size();
    boolean isLast =
        isLinked
            ? next.isEmpty()
            : candidates.isEmpty() || total.filter(count -> count.value() <= end).isPresent();
    if (isLast && end > 0 && isExact()) {
      pathTrials.checkEnd(page, total.isPresent(), asked, fetch);
    }
    return page(candidates, total, next);
  }

  /** A service that refuses the request, or sends the same page again, has no others. */
  private boolean othersFollow(
      List<Candidate> first, Optional<Object> next, Asked asked, Fetch fetch) {
    Way way = asked.form().way();
    if (way == Way.NONE || (way == Way.BY_CURSOR && next.isEmpty())) {
      return false;
    }
    long offset = way == Way.BY_NUMBER ? fetch.size() : first.size();
    Fetch second =
        new Fetch(fetch.search(), offset, fetch.size(), next.orElse(null), fetch.deadline());
    try {
      Asked again = requests.of(second);
      List<Object> known = first.stream().map(SearchApiBackend::content).toList();
      return candidates(trials.ask(again, fetch.deadline()), again, second).stream()
          .anyMatch(candidate -> !known.contains(content(candidate)));
    } catch (BackendFailure e) {
      fetch.deadline().check();
      return false;
    }
  }

  private static Object content(Candidate candidate) {
    return List.of(candidate.text(), candidate.fields().values(RecordMapping.ID));
  }

  private String explain(ApiPage page) {
    Stream<String> firstRecord = page.records().stream().limit(1).flatMap(mapping::explain);
    return withoutSecrets(Stream.concat(page.explain(), firstRecord).collect(joining("\n")));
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

  @Override
  public Candidate completed(Candidate candidate, Search search, Deadline deadline) {
    if (isExact() && !requests.filters().mayHold(search.scope(), candidate.fields())) {
      return candidate.withheld();
    }
    return wholeTexts
        .map(
            texts ->
                new Candidate(
                    texts.of(candidate, base, deadline),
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
    List<String> advice = new ArrayList<>(pathTrials.advice(requests.anySearch(), deadline));
    if (!settings.section().has(ApiKeys.PRESET)) {
      advice.addAll(requests.advice());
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
