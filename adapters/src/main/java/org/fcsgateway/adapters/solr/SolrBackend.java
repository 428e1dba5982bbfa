package org.fcsgateway.adapters.solr;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Listing;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The steps of {@code routes/solr.yaml}. */
final class SolrBackend implements Backend {
  private static final Logger LOG = LoggerFactory.getLogger(SolrBackend.class);
  private static final int PAGE_CHARACTERS = 1_000_000;
  private static final int MOST_ROWS = 2000;

  /**
   * The exchange properties with the node that was asked first, the number of failures since, and
   * the request.
   */
  private static final String FIRST = "firstNode";

  private static final String FAILURES = "failures";
  private static final String SELECT = "select";

  private final BackendSettings settings;
  private final Nodes nodes;
  private final Analysis analysis;
  private final DroppedClauses dropped;
  private volatile @Nullable Schema known;

  /**
   * About how large a document has lately been, so that a page of books is shorter than one of
   * sentences.
   */
  private volatile int documentSize = PAGE_CHARACTERS / 20;

  SolrBackend(BackendSettings settings) {
    this.settings = settings;
    nodes = new Nodes(settings.section());
    analysis = new Analysis(nodes);
    dropped = new DroppedClauses(nodes);
  }

  @Override
  public Map<String, Object> beans() {
    return nodes
        .http()
        .beans(
            Map.of(
                "translate",
                (Processor) this::translate,
                "read",
                (Processor) this::read,
                "failover",
                (Processor) this::failover));
  }

  private void translate(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    exchange.removeProperty(SELECT);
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
    Select select =
        new Select(
            settings,
            schema,
            fetch,
            Math.min(
                fetch.size(), Math.max(1, Math.min(MOST_ROWS, PAGE_CHARACTERS / documentSize))));
    String form = select.form(query);
    exchange.setProperty(FIRST, exchange.getProperty(FIRST, nodes.current(), Integer.class));
    exchange.setProperty(SELECT, select);
    exchange.getMessage().removeHeaders("*");
    Http.post(exchange, nodes.address(node(exchange), "select").toString(), form);
  }

  private static int node(Exchange exchange) {
    return exchange.getProperty(FIRST, Integer.class)
        + exchange.getProperty(FAILURES, 0, Integer.class);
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
    JsonNode json = Nodes.read(answer);
    int documents = json.path("response").path("docs").size();
    if (documents > 0) {
      documentSize = Math.max(answer.text().length() / documents + 1, documentSize / 16);
    }
    exchange
        .getMessage()
        .setBody(
            exchange
                .getProperty(SELECT, Select.class)
                .read(json, nodes.address(node(exchange), "")));
    exchange.setProperty("answered", true);
  }

  /** Gives up when each node has failed, or when the fault is not the node's. */
  private void failover(Exchange exchange) throws Exception {
    Exception failure = exchange.getProperty(Exchange.EXCEPTION_CAUGHT, Exception.class);
    if (failure instanceof Refusal || exchange.getProperty(SELECT) == null) {
      throw failure;
    }
    nodes.leave(node(exchange));
    int failures = exchange.getProperty(FAILURES, 0, Integer.class) + 1;
    if (failures == nodes.size() || Fetch.of(exchange).deadline().isOver()) {
      throw failure;
    }
    LOG.warn(
        "Backend \"{}\" tries its next node: {}",
        settings.name(),
        BackendFailure.describe(failure));
    exchange.setProperty(FAILURES, failures);
  }

  private Schema schema(Deadline deadline) {
    Schema schema = known;
    if (schema == null) {
      schema = Schema.read(nodes, deadline);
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
    Schema.read(nodes, deadline)
        .complaints(settings)
        .forEach((complaint, place) -> place.problems().add(place.line(), complaint));
  }

  @Override
  public Optional<Listing> listing() {
    return Optional.of(new ValueOrder(nodes, this::schema));
  }

  @Override
  public Set<Ability> abilities() {
    return Ability.withMatcher(settings.match(), Ability.SORT, Ability.FACETS, Ability.ALL_RECORDS);
  }

  @Override
  public void close() {
    nodes.close();
  }
}
