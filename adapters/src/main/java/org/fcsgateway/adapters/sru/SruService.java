package org.fcsgateway.adapters.sru;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.Soap;
import org.fcsgateway.adapters.sruclient.SruDiagnostic;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.settings.Section;
import org.jspecify.annotations.Nullable;

/**
 * One service: how to ask it, and what the gateway has learnt about it. Losing that only costs
 * calls.
 */
final class SruService implements AutoCloseable {
  /** One searchRetrieve. A size of 0 asks for the count alone. */
  record Request(String version, long offset, int size) {}

  /** The masks that find a word inside a longer one. */
  static final List<String> MASKS = List.of("%s*", "*%s*");

  private static final String SEARCH = "searchRetrieve";

  private final Section section;
  private final Http http;
  private final List<String> versions;
  private volatile String version;
  private volatile boolean readsPosts = true;
  private volatile int pageSize;
  private volatile @Nullable List<String> masks;
  private volatile @Nullable Boolean hidesErrors;

  /**
   * Takes over the connections.
   *
   * @param versions those to try, in that order
   */
  SruService(Section section, Http http, List<String> versions) {
    this.section = section;
    this.http = http;
    this.versions = versions;
    version = versions.get(0);
    pageSize = section.get(SruAdapter.PAGE_SIZE);
  }

  /** A centre's own route may reach the service in a way that a probe would not. */
  boolean isCalledDirectly() {
    return !section.has(BackendSettings.ROUTE);
  }

  String version() {
    return version;
  }

  /** Whether a long request may go by POST. */
  boolean readsPosts() {
    return readsPosts;
  }

  void avoidPosts() {
    readsPosts = false;
  }

  boolean speaksSoap() {
    return section.get(SruAdapter.BINDING).equals("soap");
  }

  /** The version to try when one is refused. */
  Optional<String> versionAfter(String refused) {
    return versions.stream().skip(versions.indexOf(refused) + 1L).findFirst();
  }

  URI url() {
    return section.get(SruAdapter.URL);
  }

  Http http() {
    return http;
  }

  /** Many services read the start as a 32-bit number, and add the size to it. */
  Request request(long offset, int size) {
    return offset > Integer.MAX_VALUE / 2 || size == 0
        ? new Request(version, 0, 0)
        : new Request(version, offset, Math.min(size, pageSize));
  }

  /** SRU 2.0 has neither operation nor version, and some services refuse them. */
  private static String form(String operation, String version, Map<String, Object> parameters) {
    Map<String, Object> form = new LinkedHashMap<>();
    if (!version.equals("2.0")) {
      form.put("operation", operation);
      form.put("version", version);
    }
    form.putAll(parameters);
    return Http.form(form);
  }

  String form(Request request, String query) {
    return form(SEARCH, request.version(), parameters(request, query));
  }

  String envelope(Request request, String query) {
    return Soap.request(SEARCH, request.version(), parameters(request, query));
  }

  private Map<String, Object> parameters(Request request, String query) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("query", query);
    parameters.put("startRecord", request.offset() + 1);
    parameters.put("maximumRecords", request.size());
    section.find(SruAdapter.SCHEMA).ifPresent(schema -> parameters.put("recordSchema", schema));
    return parameters;
  }

  /** Sends a request outside the route. */
  HttpAnswer ask(
      String operation, String version, Map<String, Object> parameters, Deadline deadline) {
    if (speaksSoap()) {
      return http.postXml(
          url(), Soap.HEADERS, Soap.request(operation, version, parameters), deadline);
    }
    String form = form(operation, version, parameters);
    return http.fetch(form.isEmpty() ? url().toString() : Http.address(url(), form), deadline);
  }

  /**
   * The request to try next, if the service has refused something that can be asked in another way.
   */
  Optional<Request> instead(Request request, SruResponse response) {
    if (!response.records().isEmpty()) {
      return Optional.empty();
    }
    Optional<String> next = versionAfter(request.version());
    if (refusesVersion(response) && next.isPresent()) {
      return Optional.of(new Request(next.get(), request.offset(), request.size()));
    }
    // A page that is too large and one that reaches too deep get the same diagnostic.
    if (response.says(6) && request.size() > 1) {
      return Optional.of(
          new Request(
              request.version(),
              request.offset(),
              request.size() > 100 && request.size() <= 250 ? 100 : request.size() / 2));
    }
    // The count that comes with such a diagnostic, if any, is often a mere 0.
    boolean outOfReach = response.says(6) || (response.says(61) && response.count().orElse(0) == 0);
    return outOfReach && request.offset() > 0
        ? Optional.of(new Request(request.version(), 0, 0))
        : Optional.empty();
  }

  /** To a service that has only SRU 2.0, the older versions' parameters may be unknown ones. */
  static boolean refusesVersion(SruResponse response) {
    return response.diagnostics().stream()
        .anyMatch(
            diagnostic ->
                diagnostic.number() == 5
                    || (diagnostic.number() >= 6
                        && diagnostic.number() <= 8
                        && diagnostic.details().matches("version|operation")));
  }

  /** Remembers what made a refused request succeed. */
  void learn(Request first, Request last) {
    version = last.version();
    if (last.offset() == 0 && last.size() > 0 && last.size() < first.size()) {
      pageSize = last.size();
    }
  }

  /** Asks for a first page outside the route. */
  SruResponse probe(Function<CqlWriter, String> query, int size, Deadline deadline) {
    return probe(query, "", size, deadline);
  }

  /** The same, with further encoded parameters, which only a dialect has and SOAP cannot carry. */
  SruResponse probe(
      Function<CqlWriter, String> query, String parameters, int size, Deadline deadline) {
    Request first = request(0, size);
    for (Request request = first; ; ) {
      String cql = query.apply(CqlWriter.of(request.version()));
      SruResponse response =
          SruResponse.read(
              speaksSoap()
                  ? http.postXml(url(), Soap.HEADERS, envelope(request, cql), deadline)
                  : http.fetch(Http.address(url(), form(request, cql) + parameters), deadline));
      Optional<Request> next = instead(request, response);
      if (next.isEmpty()) {
        if (response.diagnostics().isEmpty()) {
          learn(first, request);
        } else if (!refusesVersion(response)) {
          version = request.version();
        }
        return response;
      }
      request = next.get();
    }
  }

  /** Those of {@link #MASKS} that the service takes, as far as it can be told from its answers. */
  List<String> masks(ServiceCql translator, Deadline deadline) {
    List<String> known = masks;
    if (known == null) {
      known =
          MASKS.stream()
              .filter(
                  mask -> {
                    try {
                      SruResponse response =
                          probe(
                              cql ->
                                  translator.write(
                                      new Query.Clause(
                                          null, false, Term.parse(mask.formatted("ver"))),
                                      cql),
                              0,
                              deadline);
                      if (!response.diagnostics().stream().allMatch(SruDiagnostic::isAboutQuery)) {
                        throw new BackendFailure("it answers with " + response.diagnostics());
                      }
                      return response.diagnostics().isEmpty()
                          && (response.count().orElse(0) > 0 || !hidesErrors(deadline));
                    } catch (Refusal byDialect) {
                      return false;
                    }
                  })
              .toList();
      masks = known;
    }
    return known;
  }

  /**
   * Whether the service answers a query that is no CQL with zero hits, and so may do that with
   * others it cannot run.
   */
  boolean hidesErrors(Deadline deadline) {
    Boolean known = hidesErrors;
    if (known == null) {
      try {
        SruResponse response = probe(cql -> "(word", 0, deadline);
        known = response.diagnostics().isEmpty() && response.count().orElse(1) == 0;
      } catch (BackendFailure e) {
        deadline.check();
        known = false; // An error page does not hide the error.
      }
      hidesErrors = known;
    }
    return known;
  }

  @Override
  public void close() {
    http.close();
  }
}
