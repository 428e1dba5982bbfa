package org.fcsgateway.adapters.elasticsearch;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.apache.camel.Exchange;
import org.fcsgateway.adapters.filters.RecordFilter;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Nodes;
import org.fcsgateway.adapters.http.PageSize;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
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
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The steps of {@code routes/elasticsearch.yaml}. */
final class ElasticsearchBackend implements Backend {
  private static final Logger LOG = LoggerFactory.getLogger(ElasticsearchBackend.class);

  /** An index may be made anew under its name, with other analysers. */
  private static final Duration TRUSTED_FOR = Duration.ofMinutes(1);

  /**
   * The exchange properties with the request, and with whether the engine has refused to highlight
   * it.
   */
  private static final String REQUEST = "request";

  private static final String UNMARKED = "unmarked";

  /** The one with what the client is to be told about the search. */
  private static final String NOTES = "notes";

  private record Known(Index index, LateFields late, DslWriter translator, Deadline expiry) {}

  private record Notes(List<Diagnostic> all) {}

  private final BackendSettings settings;
  private final Cluster cluster;
  private final PageSize pageSize = new PageSize();
  private volatile @Nullable Known latest;

  ElasticsearchBackend(BackendSettings settings, Cluster cluster) {
    this.settings = settings;
    this.cluster = cluster;
  }

  @Override
  public Map<String, Object> beans() {
    return cluster.nodes().beans(settings.name(), this::translate, this::read);
  }

  private void translate(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    Known known = known(fetch.deadline());
    Object query = known.translator().write(fetch.search().query(), fetch.deadline());
    Scope scope =
        new Scope(
            fetch.search().scope(),
            known.index().fields(),
            isExact() ? known.late().lacking() : Map.of());
    exchange.setProperty(
        NOTES, new Notes(known.late().diagnostics(fetch.search(), isExact(), fetch.deadline())));
    PageRequest request =
        PageRequest.of(
            settings, known.index(), scope, fetch, query, pageSize.atMost(fetch.size()), cluster);
    exchange.setProperty(REQUEST, request);
    Http.postJson(
        exchange,
        cluster.searchAddress(cluster.nodes().address(exchange), request.sort()),
        request.body(exchange.getProperty(UNMARKED) == null));
  }

  private void read(Exchange exchange) {
    Answer answer = Answer.of(HttpAnswer.of(exchange));
    PageRequest request = exchange.getProperty(REQUEST, PageRequest.class);
    if (answer.isRefusal() && request.canHighlight() && exchange.getProperty(UNMARKED) == null) {
      // One text that is too long to highlight fails the whole search. The route asks again.
      exchange.setProperty(UNMARKED, true);
      return;
    }
    if (answer.isRefusal()) {
      LOG.warn(
          "Backend \"{}\" refuses a query: {}",
          settings.name(),
          Characters.squeeze(answer.reason()));
      throw Code.CANNOT_PROCESS_QUERY.refusal(null, "The engine cannot run this query.");
    }
    Batch batch =
        request.read(
            answer.whole(),
            Http.below(cluster.nodes().address(exchange), ""),
            exchange.getProperty(NOTES, Notes.class).all());
    pageSize.learn(answer.http(), request.rows() == 0 ? 0 : answer.hits().size());
    exchange.getMessage().setBody(batch);
    exchange.setProperty(Nodes.ANSWERED, true);
  }

  private boolean isExact() {
    return settings.match() == BackendSettings.Match.EXACT;
  }

  private Known known(Deadline deadline) {
    Known known = latest;
    if (known != null && !known.expiry().isOver()) {
      return known;
    }
    List<String> complaints = new ArrayList<>();
    return learn((place, complaint) -> complaints.add(complaint), deadline)
        .orElseThrow(
            () ->
                new BackendFailure("the configuration is wrong: " + String.join(" ", complaints)));
  }

  private Optional<Known> learn(BiConsumer<Place, String> complaints, Deadline deadline) {
    Optional<Known> known =
        Index.read(cluster, settings, complaints, deadline)
            .map(
                index -> {
                  LateFields late = new LateFields(cluster, index, settings, deadline);
                  return new Known(
                      index,
                      late,
                      isExact()
                          ? new Candidates(cluster, index, late)
                          : new EngineQuery(cluster, index),
                      new Deadline(TRUSTED_FOR));
                });
    latest = known.orElse(null);
    return known;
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
    return RecordFilter.of(
        restricted, Index.rules(() -> Optional.ofNullable(latest).map(Known::index)));
  }

  @Override
  public void close() {
    cluster.nodes().close();
  }
}
