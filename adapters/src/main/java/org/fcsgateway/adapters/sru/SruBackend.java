package org.fcsgateway.adapters.sru;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.camel.Exchange;
import org.apache.camel.Processor;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.Soap;
import org.fcsgateway.adapters.sruclient.SruDiagnostic;
import org.fcsgateway.adapters.sruclient.SruRecord;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.Backend;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Batch;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Count;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Facet;
import org.fcsgateway.core.backend.Fetch;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.backend.Vocabulary;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query.Clause;
import org.jspecify.annotations.Nullable;

/** The steps of {@code routes/sru.yaml}. */
final class SruBackend implements Backend {
  /** The exchange property with the {@link Conversation}. */
  private static final String CONVERSATION = "request";

  /** The exchange property that is true once the body is a batch. */
  private static final String ANSWERED = "answered";

  private final BackendSettings settings;
  private final Dialect dialect;
  private final SruService service;
  private final ServiceCql translator;
  private final RecordReader reader;
  private final Optional<SruVocabulary> vocabulary;

  /** How far the calls for one fetch have come: first the page, and then each facet. */
  private static final class Conversation {
    final SruService.Request first;
    final List<Diagnostic> hints;
    SruService.Request current;
    boolean mayPost;
    boolean hasPosted;
    Batch.@Nullable Listed page;
    List<FacetInquiry> facets = List.of();

    Conversation(SruService.Request first, List<Diagnostic> hints, boolean mayPost) {
      this.first = first;
      this.hints = hints;
      this.mayPost = mayPost;
      current = first;
    }

    Optional<FacetInquiry> openFacet() {
      return facets.stream().filter(facet -> !facet.isOver()).findFirst();
    }
  }

  SruBackend(BackendSettings settings, SruService service, Dialect dialect) {
    this.settings = settings;
    this.dialect = dialect;
    this.service = service;
    translator = new ServiceCql(settings, dialect);
    reader = new RecordReader(settings);
    vocabulary =
        dialect.hasScan() && service.isCalledDirectly()
            ? Optional.of(new SruVocabulary(settings, service, dialect, translator))
            : Optional.empty();
  }

  @Override
  public Map<String, Object> beans() {
    Processor translate = this::translate;
    Processor read = this::read;
    return service.http().beans(Map.of("translate", translate, "read", read));
  }

  private void translate(Exchange exchange) {
    Fetch fetch = Fetch.of(exchange);
    Search search = fetch.search();
    Conversation state = exchange.getProperty(CONVERSATION, Conversation.class);
    if (state == null) {
      List<Diagnostic> hints = dialect.prepare(search, fetch.deadline());
      state =
          new Conversation(
              service.request(fetch.offset(), fetch.size()), hints, service.readsPosts());
      exchange.setProperty(CONVERSATION, state);
    }
    boolean widens =
        settings.match() == BackendSettings.Match.EXACT
            && settings.section().get(SruAdapter.WIDEN)
            && service.isCalledDirectly();
    List<String> masks = widens ? service.masks(translator, fetch.deadline()) : List.of();
    CqlWriter cql = CqlWriter.of(state.current.version());
    String query = translator.write(search, cql, masks);
    exchange.getMessage().removeHeaders("*");
    if (service.speaksSoap()) {
      Http.postXml(exchange, service.url(), Soap.HEADERS, service.envelope(state.current, query));
      return;
    }
    String form =
        service.form(state.current, query)
            + state
                .openFacet()
                .map(FacetInquiry::parameter)
                .orElseGet(
                    () ->
                        dialect.parameters(
                            search,
                            () ->
                                translator.write(new Search(search.query(), List.of()), cql, masks),
                            fetch.deadline()));
    if (state.mayPost) {
      Http.submit(exchange, service.url(), form);
    } else {
      Http.get(exchange, Http.address(service.url(), form));
    }
    state.hasPosted = "POST".equals(exchange.getMessage().getHeader(Exchange.HTTP_METHOD));
  }

  private void read(Exchange exchange) {
    Conversation state = requireNonNull(exchange.getProperty(CONVERSATION, Conversation.class));
    HttpAnswer answer = HttpAnswer.of(exchange);
    Optional<SruResponse> response =
        state.hasPosted ? answerToPost(answer) : Optional.of(SruResponse.read(answer));
    if (response.isEmpty()) {
      state.mayPost = false;
      return;
    }
    state
        .openFacet()
        .ifPresentOrElse(
            facet -> facet.read(response.get()),
            () -> readPage(Fetch.of(exchange), state, response.get()));
    Batch.Listed page = state.page;
    if (page != null && state.openFacet().isEmpty()) {
      List<Diagnostic> diagnostics = new ArrayList<>(page.diagnostics());
      diagnostics.addAll(state.hints);
      Map<String, Facet> facets = new HashMap<>();
      state.facets.forEach(facet -> facet.report(facets, diagnostics));
      exchange
          .getMessage()
          .setBody(
              new Batch.Listed(
                  page.candidates(), page.hasMore(), page.total(), diagnostics, facets));
      exchange.setProperty(ANSWERED, true);
      if (!state.mayPost) {
        service.avoidPosts();
      }
    }
  }

  /**
   * Empty if the service has not read the form. It then explains itself, misses a parameter, or has
   * an error page.
   */
  private static Optional<SruResponse> answerToPost(HttpAnswer answer) {
    try {
      return Optional.of(SruResponse.read(answer))
          .filter(response -> !response.says(4) && !response.says(7));
    } catch (BackendFailure e) {
      if (answer.status() == 429 || (answer.status() >= 500 && answer.status() != 501)) {
        throw e;
      }
      return Optional.empty();
    }
  }

  private void readPage(Fetch fetch, Conversation state, SruResponse response) {
    Optional<SruService.Request> next = service.instead(state.current, response);
    if (next.isPresent()) {
      state.current = next.get();
      return;
    }
    state.page = batch(fetch, state.current, response);
    service.learn(state.first, state.current);
    // Facets have calls of their own, since a refused one looks like a refused page.
    state.facets = response.count().orElse(1) == 0 ? List.of() : dialect.facets(fetch.search());
    state.current = service.request(0, 0);
  }

  private Batch.Listed batch(Fetch fetch, SruService.Request request, SruResponse response) {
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

    return new Batch.Listed(withCursor(candidates, records, fetch), more, total, diagnostics);
  }

  /** The diagnostics that come beside a result. Throws if they come in place of one. */
  private List<Diagnostic> warnings(SruService.Request request, SruResponse response) {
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
    return !plain && service.isCalledDirectly() && service.hidesErrors(fetch.deadline());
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

  @Override
  public void verify(Deadline deadline) {
    if (service.isCalledDirectly()) {
      new Verifier(settings, service, dialect, translator, deadline).run();
    }
    dialect.verify(deadline);
    vocabulary.ifPresent(terms -> terms.verify(deadline));
  }

  @Override
  public Optional<Vocabulary> vocabulary() {
    return vocabulary.filter(SruVocabulary::isOffered).map(Vocabulary.class::cast);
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
