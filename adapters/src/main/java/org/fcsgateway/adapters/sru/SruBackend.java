package org.fcsgateway.adapters.sru;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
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
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query.Clause;

/** The steps of {@code routes/sru.yaml}. */
final class SruBackend implements Backend {
  /** The exchange property with the request at hand. */
  private static final String REQUEST = "request";

  /** The exchange property that is true once the body is a batch. */
  private static final String ANSWERED = "answered";

  private final BackendSettings settings;
  private final Dialect dialect;
  private final Service service;
  private final Translator translator;
  private final RecordReader reader;

  private record Attempt(Service.Request first, Service.Request current) {}

  SruBackend(BackendSettings settings, Dialect dialect) {
    this.settings = settings;
    this.dialect = dialect;
    service = new Service(settings);
    translator = new Translator(settings, dialect);
    reader = new RecordReader(settings);
  }

  @Override
  public Map<String, Object> beans() {
    Processor translate = this::translate;
    Processor read = this::read;
    return service.http().beans(Map.of("translate", translate, "read", read));
  }

  private void translate(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    Attempt attempt = exchange.getProperty(REQUEST, Attempt.class);
    if (attempt == null) {
      Service.Request first = service.request(fetch.offset(), fetch.size());
      attempt = new Attempt(first, first);
      exchange.setProperty(REQUEST, attempt);
    }
    boolean widens =
        settings.match() == BackendSettings.Match.EXACT
            && settings.section().get(SruAdapter.WIDEN)
            && callsDirectly();
    String query =
        translator.write(
            fetch.search(),
            CqlWriter.of(attempt.current().version()),
            widens ? service.masks(translator, fetch.deadline()) : List.of());
    exchange.getMessage().removeHeaders("*");
    Http.submit(
        exchange,
        service.url(),
        service.form(attempt.current(), query) + dialect.parameters(fetch.search()));
  }

  private void read(Exchange exchange) {
    Attempt attempt = requireNonNull(exchange.getProperty(REQUEST, Attempt.class));
    SruResponse response = SruResponse.read(HttpAnswer.of(exchange));
    Optional<Service.Request> next = service.instead(attempt.current(), response);
    if (next.isPresent()) {
      exchange.setProperty(REQUEST, new Attempt(attempt.first(), next.get()));
    } else {
      exchange.getMessage().setBody(batch(Fetch.of(exchange), attempt.current(), response));
      exchange.setProperty(ANSWERED, true);
      service.learn(attempt.first(), attempt.current());
    }
  }

  private Batch batch(Fetch fetch, Service.Request request, SruResponse response) {
    List<Diagnostic> diagnostics = warnings(request, response);
    Optional<Count> total = response.total();
    List<SruRecord> records =
        request.size() == 0 ? List.of() : response.recordsFrom(fetch.offset());
    boolean more = response.hasMoreAfter(fetch, records.size());
    if (more && records.isEmpty() && fetch.size() > 0) {
      if (fetch.offset() == 0) {
        throw new BackendFailure(
            "it counts " + response.count().orElse(0) + " records, but sends none");
      }
      diagnostics.add(
          Code.PARTIAL_RESULT.with(
              null, "The service does not page this deep. Narrow the search."));
    }
    if (response.count().orElse(1) == 0 && records.isEmpty() && mayBeMisread(fetch)) {
      diagnostics.add(
          Code.FCS_HINT.with(
              null,
              "The service found nothing, which it also says of a query that it cannot run."));
    }
    List<Candidate> candidates = reader.read(records, fetch.search(), diagnostics);
    Map<String, Facet> facets = dialect.facets(response, fetch.search(), diagnostics);
    return new Batch.Listed(
        withCursor(candidates, records, fetch), more, total, diagnostics, facets);
  }

  /** The diagnostics that come beside a result. Throws if they come in place of one. */
  private List<Diagnostic> warnings(Service.Request request, SruResponse response) {
    List<SruDiagnostic> serious =
        response.diagnostics().stream().filter(diagnostic -> diagnostic.number() != 61).toList();
    boolean hasResult =
        !response.records().isEmpty() || (request.size() == 0 && response.count().orElse(0) > 0);
    if (!serious.isEmpty() && !hasResult) {
      throw dialect.failure(response);
    }
    return new ArrayList<>(serious.stream().map(SruDiagnostic::toClient).toList());
  }

  /** One plain word is the query that each service can run. */
  private boolean mayBeMisread(Fetch fetch) {
    boolean plain =
        fetch.search().scope().isEmpty()
            && fetch.search().query() instanceof Clause clause
            && clause.field() == null
            && !clause.whole()
            && clause.term().source().matches("[\\p{L}\\p{N}]+");
    return !plain && callsDirectly() && service.hidesErrors(fetch.deadline());
  }

  /**
   * The cursor is the page's fingerprint, which gives away a service that sends the same page again
   * unnumbered.
   */
  private static List<Candidate> withCursor(
      List<Candidate> candidates, List<SruRecord> records, Fetch fetch) {
    List<Integer> page =
        records.stream()
            .map(
                record ->
                    (record.position()
                            + record.identifier()
                            + (record.data() == null ? "" : record.data().getStringValue()))
                        .hashCode())
            .toList();
    if (page.equals(fetch.cursor()) && Set.copyOf(page).size() > 1) {
      throw new BackendFailure("it ignores startRecord, and sends the same page again");
    }
    return candidates.stream().map(candidate -> candidate.withCursor(page)).toList();
  }

  /** A centre's own route may reach the service in a way that a probe would not. */
  private boolean callsDirectly() {
    return !settings.section().has(BackendSettings.ROUTE);
  }

  @Override
  public void verify(Deadline deadline) {
    if (callsDirectly()) {
      new Verifier(settings, service, translator, deadline).run();
    }
  }

  @Override
  public Set<Ability> abilities() {
    Set<Ability> abilities = Ability.withMatcher(settings.match());
    abilities.addAll(dialect.abilities());
    if (settings.match() == BackendSettings.Match.EXACT) {
      abilities.add(Ability.FACETS);
      settings
          .section()
          .find(SruAdapter.ALL_RECORDS)
          .ifPresent(query -> abilities.add(Ability.ALL_RECORDS));
    }
    return abilities;
  }

  @Override
  public List<View> views() {
    return dialect.views();
  }

  @Override
  public void close() {
    service.close();
  }
}
