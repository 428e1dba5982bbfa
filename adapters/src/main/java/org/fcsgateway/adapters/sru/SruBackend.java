package org.fcsgateway.adapters.sru;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.fcsgateway.adapters.http.Call;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.HttpBackend;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.sru.service.SruDialect;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.adapters.sru.service.SruService.Stretch;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.SruDiagnostic;
import org.fcsgateway.adapters.sruclient.SruRecord;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Ability;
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

/** One SRU service. */
final class SruBackend extends HttpBackend {

  private final BackendSettings settings;
  private final SruDialect dialect;
  private final SruService service;
  private final ServiceCql translator;
  private final SruRecordReader reader;
  private final Optional<SruVocabulary> vocabulary;

  /**
   * One searchRetrieve of a fetch.
   *
   * @param facet the parameters that ask for one; empty for the page itself
   */
  private record Question(Stretch stretch, String facet) {}

  /** The first question, with what the client has to be told about the search. */
  private record Opening(Question question, List<Diagnostic> hints) {}

  SruBackend(BackendSettings settings, SruService service, SruDialect dialect) {
    super(service.http());
    this.settings = settings;
    this.dialect = dialect;
    this.service = service;
    translator = new ServiceCql(settings, dialect);
    reader = new SruRecordReader(settings);
    vocabulary =
        dialect.hasScan()
            ? Optional.of(new SruVocabulary(settings, service, dialect, translator))
            : Optional.empty();
  }

  @Override
  protected Request request(Fetch fetch) {
    List<Diagnostic> hints = dialect.prepare(fetch.search(), fetch.deadline());
    Question first = new Question(service.stretch(fetch.offset(), fetch.size()), "");
    return request(fetch, first, service.readsPosts()).noting(new Opening(first, hints));
  }

  private Request request(Fetch fetch, Question question, boolean mayPost) {
    Search search = fetch.search();
    boolean widens =
        settings.match() == BackendSettings.Match.EXACT
            && settings.section().get(SruAdapter.WIDEN)
            && service.takesProbes(fetch.deadline());
    List<String> masks = widens ? service.masks(translator::write, fetch.deadline()) : List.of();
    CqlWriter cql = CqlWriter.of(question.stretch().version());
    String query = translator.write(search, cql, masks);
    String further =
        question.facet().isEmpty()
            ? dialect.parameters(
                search,
                () -> translator.write(new Search(search.query(), List.of()), cql, masks),
                fetch.deadline())
            : question.facet();
    return service.search(question.stretch(), query, further, mayPost);
  }

  /** Where the service refuses the version or the page, it is asked in another way. */
  @Override
  protected Batch read(HttpAnswer answer, Call call) {
    Opening opening = call.note(Opening.class);
    Stretch stretch = opening.question().stretch();
    SruResponse response = response(opening.question(), call.request(), answer, call);
    for (Optional<Stretch> next = service.instead(stretch, response);
        next.isPresent();
        next = service.instead(stretch, response)) {
      stretch = next.get();
      response = ask(new Question(stretch, ""), call);
    }
    Batch.Listed page = batch(call.fetch(), stretch, response);
    service.learn(opening.question().stretch(), stretch);
    List<Diagnostic> notes = new ArrayList<>(page.diagnostics());
    notes.addAll(opening.hints());
    // Facets have calls of their own, since a refused one looks like a refused page.
    Map<String, Facet> facets =
        response.count().orElse(1) == 0
            ? Map.of()
            : dialect.facets(
                call.fetch().search(),
                facet -> ask(new Question(service.stretch(0, 0), facet), call),
                notes);
    return new Batch.Listed(page.candidates(), page.hasMore(), page.total(), notes, facets);
  }

  private SruResponse ask(Question question, Call call) {
    Request request = request(call.fetch(), question, service.readsPosts());
    return response(question, request, call.followUp(request), call);
  }

  /** Asks again by GET if the service has not read a POST. */
  private SruResponse response(Question question, Request sent, HttpAnswer answer, Call call) {
    if (!sent.isPost() || service.speaksSoap()) {
      return SruResponse.read(answer);
    }
    return answerToPost(answer)
        .orElseGet(
            () -> {
              SruResponse response =
                  SruResponse.read(call.followUp(request(call.fetch(), question, false)));
              service.avoidPosts();
              return response;
            });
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

  private Batch.Listed batch(Fetch fetch, Stretch stretch, SruResponse response) {
    List<Diagnostic> diagnostics = warnings(stretch, response);
    Optional<Count> total = response.total();
    List<SruRecord> records =
        stretch.size() == 0 ? List.of() : response.recordsFrom(fetch.offset());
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

    return new Batch.Listed(candidates, more, total, diagnostics);
  }

  /** The diagnostics that come beside a result. Throws if they come in place of one. */
  private List<Diagnostic> warnings(Stretch stretch, SruResponse response) {
    List<SruDiagnostic> serious =
        response.diagnostics().stream().filter(diagnostic -> diagnostic.number() != 61).toList();
    boolean hasResult =
        !response.records().isEmpty() || (stretch.size() == 0 && response.count().orElse(0) > 0);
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
    return !plain && service.takesProbes(fetch.deadline()) && service.hidesErrors(fetch.deadline());
  }

  @Override
  public void verify(Deadline deadline) {
    if (service.takesProbes(deadline)) {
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
}
