package org.fcsgateway.adapters.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.apache.camel.Exchange;
import org.fcsgateway.adapters.filters.FilterRules;
import org.fcsgateway.adapters.filters.RecordFilter;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Nodes;
import org.fcsgateway.adapters.http.PageSize;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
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
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The steps of {@code routes/solr.yaml}. */
final class SolrBackend implements Backend {
  private static final Logger LOG = LoggerFactory.getLogger(SolrBackend.class);

  /** The exchange property with the request. */
  private static final String SELECT = "select";

  private final BackendSettings settings;
  private final Api api;
  private final Analysis analysis;
  private final DroppedClauses dropped;
  private volatile @Nullable Schema known;

  private final PageSize pageSize = new PageSize();
  private final FilterRules rules = new FilterRules(FilterRules.Syntax.SOLR, this::kind);

  SolrBackend(BackendSettings settings) {
    this.settings = settings;
    api = Api.of(settings.section());
    analysis = new Analysis(api);
    dropped = new DroppedClauses(api);
  }

  @Override
  public Map<String, Object> beans() {
    return api.nodes().beans(settings.name(), this::translate, this::read);
  }

  private void translate(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    Schema schema = schema(fetch.deadline());
    String field =
        settings
            .section()
            .find(SolrAdapter.SEARCH_FIELD)
            .orElse(settings.section().get(SolrAdapter.TEXT));
    String query =
        settings.match() == BackendSettings.Match.EXACT
            ? new Candidates(schema, analysis, field, fetch.deadline())
                .write(fetch.search().query())
            : Lucene.query(fetch.search().query(), field, schema);
    if (settings.match() == BackendSettings.Match.BACKEND) {
      dropped.refuse(fetch.search().query(), field, schema, fetch.deadline());
    }
    Set<String> checked =
        RecordFilter.fieldsToCheck(
            fetch.search().scope(),
            rules,
            name -> schema.find(name).filter(Schema.Field::isReadable).isPresent());
    Select select = new Select(settings, schema, checked, fetch, pageSize.atMost(fetch.size()));
    exchange.setProperty(SELECT, select);
    Http.post(
        exchange,
        Http.below(api.nodes().address(exchange), "select").toString(),
        select.form(query));
  }

  private void read(Exchange exchange) {
    HttpAnswer answer = HttpAnswer.of(exchange);
    if (answer.status() == 400) {
      LOG.warn(
          "Backend \"{}\": {}",
          settings.name(),
          answer.failure("Solr refuses a query").getMessage());
      throw Code.CANNOT_PROCESS_QUERY.refusal(null, "Solr cannot run this query.");
    }
    JsonNode json = Api.read(answer);
    pageSize.learn(answer, json.path("response").path("docs").size());
    exchange
        .getMessage()
        .setBody(
            exchange
                .getProperty(SELECT, Select.class)
                .read(json, Http.below(api.nodes().address(exchange), "")));
    exchange.setProperty(Nodes.ANSWERED, true);
  }

  private Schema schema(Deadline deadline) {
    Schema schema = known;
    if (schema == null) {
      schema = Schema.read(api, deadline);
      Set<String> complaints = schema.complaints(settings).keySet();
      if (!complaints.isEmpty()) {
        throw new BackendFailure("the configuration is wrong: " + String.join(" ", complaints));
      }
      known = schema;
    }
    return schema;
  }

  @Override
  public void verify(Deadline deadline) {
    Schema schema = Schema.read(api, deadline);
    Map<String, Place> complaints = schema.complaints(settings);
    complaints.forEach((complaint, place) -> place.problems().add(place.line(), complaint));
    known = complaints.isEmpty() ? schema : null;
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new ValueOrder(api, this::schema));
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
    return switch (Optional.ofNullable(known)
        .flatMap(schema -> schema.find(field))
        .map(Schema.Field::kind)
        .orElse(Schema.Kind.OTHER)) {
      case TEXT -> FilterRules.Kind.WORDS;
      case STRING -> FilterRules.Kind.WHOLE;
      case OTHER -> FilterRules.Kind.TYPED;
    };
  }

  @Override
  public void close() {
    api.nodes().close();
  }
}
