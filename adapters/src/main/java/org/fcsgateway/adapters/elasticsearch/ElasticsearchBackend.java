package org.fcsgateway.adapters.elasticsearch;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.fcsgateway.adapters.filters.RecordFilter;
import org.fcsgateway.adapters.http.Call;
import org.fcsgateway.adapters.http.DocumentSize;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.HttpBackend;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Dictionary;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.LexMapping;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.text.Characters;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One index, alias or pattern. */
final class ElasticsearchBackend extends HttpBackend {
  private static final Logger LOG = LoggerFactory.getLogger(ElasticsearchBackend.class);

  private record Known(Index index, LateFields late, DslWriter translator) {}

  /** A request, with what the client is to be told about the search. */
  private record Asked(PageRequest page, List<Diagnostic> notes) {}

  private final BackendSettings settings;
  private final Cluster cluster;
  private final DocumentSize documentSize = new DocumentSize();

  /** An index may be made anew under its name, with other analysers. */
  private final Fact<Known> learnt = new Fact<>(Learnt.BRIEFLY);

  ElasticsearchBackend(BackendSettings settings, Cluster cluster) {
    super(cluster.http());
    this.settings = settings;
    this.cluster = cluster;
  }

  @Override
  protected Request request(Fetch fetch) {
    Known known = known(fetch.deadline());
    Object query = known.translator().write(fetch.search().query(), fetch.deadline());
    Scope scope =
        new Scope(
            fetch.search().scope(),
            known.index().fields(),
            isExact() ? known.late().lacking() : Map.of());
    List<Diagnostic> notes = known.late().diagnostics(fetch.search(), isExact(), fetch.deadline());
    PageRequest page =
        PageRequest.of(
            settings,
            known.index(),
            scope,
            fetch,
            query,
            documentSize.atMost(fetch.size()),
            cluster);
    return cluster.searching(page.sort(), page.body(true)).noting(new Asked(page, notes));
  }

  @Override
  protected Batch read(HttpAnswer given, Call call) {
    SearchAnswer answer = SearchAnswer.of(given);
    PageRequest page = call.note(Asked.class).page();
    if (answer.isRefusal() && page.canHighlight()) {
      // One text that is too long to highlight fails the whole search.
      answer = SearchAnswer.of(call.followUp(cluster.searching(page.sort(), page.body(false))));
    }
    if (answer.isRefusal()) {
      LOG.warn(
          "Backend \"{}\" refuses a query: {}",
          settings.name(),
          Characters.squeeze(answer.reason()));
      throw Code.CANNOT_PROCESS_QUERY.refusal(null, "The engine cannot run this query.");
    }
    Batch batch =
        page.read(answer.whole(), Addresses.below(call.node(), ""), call.note(Asked.class).notes());
    documentSize.learn(answer.http(), page.rows() == 0 ? 0 : answer.hits().size());
    return batch;
  }

  private boolean isExact() {
    return settings.match() == BackendSettings.Match.EXACT;
  }

  private Known known(Deadline deadline) {
    List<String> complaints = new ArrayList<>();
    return learnt
        .find()
        .or(() -> learn((place, complaint) -> complaints.add(complaint), deadline))
        .orElseThrow(
            () ->
                new BackendFailure("the configuration is wrong: " + String.join(" ", complaints)));
  }

  private Optional<Known> learn(BiConsumer<Place, String> complaints, Deadline deadline) {
    return Index.read(cluster, settings, complaints, deadline)
        .map(
            index -> {
              LateFields late = new LateFields(cluster, index, settings, deadline);
              return new Known(
                  index,
                  late,
                  isExact()
                      ? new CandidateDsl(cluster, index, late)
                      : new EngineQuery(cluster, index));
            })
        .map(learnt::set);
  }

  @Override
  public void verify(Deadline deadline) {
    learn((place, complaint) -> place.problems().add(place.line(), complaint), deadline);
  }

  @Override
  public List<String> advice(Deadline deadline) {
    Known known = known(deadline);
    List<String> advice = new ArrayList<>(known.late().advice());
    if (!settings.hasSnapshot()) {
      advice.addAll(known.translator().advice(deadline));
    }
    if (known.index().lastKey().equals(Index.BY_PLACE)) {
      advice.add(
          "The index can be sorted by neither _id nor _seq_no, so documents may repeat or be skipped if it is written to while they are read. Set indices.id_field_data.enabled, or search an index that rests.");
    }
    return advice;
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new ValueOrder(cluster, deadline -> known(deadline).index()));
  }

  @Override
  public Set<Ability> abilities() {
    return Ability.withMatcher(
        settings.match(), Ability.SORT, Ability.FACETS, Ability.ALL_RECORDS, Ability.CANCELLATION);
  }

  @Override
  public Optional<Dictionary> dictionary() {
    return LexMapping.dictionaryOf(settings);
  }

  @Override
  public Optional<Filter> without(Filter scope, Filter restricted) {
    return Optional.of(scope.except(restricted));
  }

  @Override
  public Optional<Predicate<Fields>> membership(Filter restricted) {
    return RecordFilter.of(restricted, Index.rules(() -> learnt.latest().map(Known::index)));
  }
}
