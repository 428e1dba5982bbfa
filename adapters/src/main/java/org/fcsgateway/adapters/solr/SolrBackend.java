package org.fcsgateway.adapters.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.fcsgateway.adapters.filters.FilterRules;
import org.fcsgateway.adapters.filters.RecordFilter;
import org.fcsgateway.adapters.http.Call;
import org.fcsgateway.adapters.http.DocumentSize;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.HttpBackend;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.learnt.Fact;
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
import org.fcsgateway.core.settings.Place;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One collection. */
final class SolrBackend extends HttpBackend {
  private static final Logger LOG = LoggerFactory.getLogger(SolrBackend.class);

  /** Looking for a change takes one small call, and a search by an old schema may lose hits. */
  private static final Duration SCHEMA_LIFETIME = Duration.ofSeconds(10);

  /** A schema, with all that holds only as long as it does. */
  private record Known(
      JsonNode source, Schema schema, FieldAnalysis analysis, DroppedClauses dropped) {}

  private final BackendSettings settings;
  private final SolrApi api = new SolrApi(http);
  private final Fact<Known> known = new Fact<>(SCHEMA_LIFETIME);
  private final DocumentSize documentSize = new DocumentSize();
  private final FilterRules rules = new FilterRules(FilterRules.Syntax.SOLR, this::kind);

  SolrBackend(BackendSettings settings) {
    super(SolrApi.connect(settings.section()));
    this.settings = settings;
  }

  @Override
  protected Request request(Fetch fetch) {
    Known collection = known(fetch.deadline());
    Schema schema = collection.schema();
    String field =
        settings
            .section()
            .find(SolrAdapter.SEARCH_FIELD)
            .orElse(settings.section().get(SolrAdapter.TEXT));
    String query =
        settings.match() == BackendSettings.Match.EXACT
            ? new CandidateQuery(schema, collection.analysis(), field, fetch.deadline())
                .write(fetch.search().query())
            : Lucene.query(fetch.search().query(), field, schema);
    if (settings.match() == BackendSettings.Match.BACKEND) {
      collection.dropped().refuse(fetch.search().query(), field, schema, fetch.deadline());
    }
    Set<String> checked =
        RecordFilter.fieldsToCheck(
            fetch.search().scope(),
            rules,
            name -> schema.find(name).filter(Schema.Field::isReadable).isPresent());
    Select select = new Select(settings, schema, checked, fetch, documentSize.atMost(fetch.size()));
    return Request.below("select").postForm(select.form(query)).noting(select);
  }

  @Override
  protected Batch read(HttpAnswer answer, Call call) {
    if (answer.status() == 400) {
      known.doubt();
      LOG.warn(
          "Backend \"{}\": {}",
          settings.name(),
          answer.failure("Solr refuses a query").getMessage());
      throw Code.CANNOT_PROCESS_QUERY.refusal(null, "Solr cannot run this query.");
    }
    JsonNode json = SolrApi.read(answer);
    documentSize.learn(answer, json.path("response").path("docs").size());
    return call.note(Select.class).read(json, Addresses.below(call.node(), ""));
  }

  private Known known(Deadline deadline) {
    return known.get(
        () -> {
          Known collection = learn(deadline);
          Set<String> complaints = collection.schema().complaints(settings).keySet();
          if (!complaints.isEmpty()) {
            throw new BackendFailure("the configuration is wrong: " + String.join(" ", complaints));
          }
          return collection;
        });
  }

  private Known learn(Deadline deadline) {
    JsonNode source = Schema.source(api, deadline);
    return known
        .latest()
        .filter(earlier -> earlier.source().equals(source))
        .orElseGet(
            () ->
                new Known(
                    source,
                    Schema.read(source, api, deadline),
                    new FieldAnalysis(api),
                    new DroppedClauses(api)));
  }

  @Override
  public void verify(Deadline deadline) {
    Known collection = learn(deadline);
    Map<String, Place> complaints = collection.schema().complaints(settings);
    complaints.forEach((complaint, place) -> place.problems().add(place.line(), complaint));
    if (complaints.isEmpty()) {
      known.set(collection);
    }
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new FacetOrder(api, deadline -> known(deadline).schema()));
  }

  @Override
  public Set<Ability> abilities() {
    return Ability.withMatcher(settings.match(), Ability.SORT, Ability.FACETS, Ability.ALL_RECORDS);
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
    return RecordFilter.of(restricted, rules);
  }

  private FilterRules.Kind kind(String field) {
    return switch (known
        .latest()
        .flatMap(collection -> collection.schema().find(field))
        .map(Schema.Field::kind)
        .orElse(Schema.Kind.OTHER)) {
      case TEXT -> FilterRules.Kind.WORDS;
      case STRING -> FilterRules.Kind.WHOLE;
      case OTHER -> FilterRules.Kind.TYPED;
    };
  }
}
