package org.fcsgateway.adapters.sru.service;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.SoapBinding;
import org.fcsgateway.adapters.sruclient.SruDiagnostic;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Section;
import org.fcsgateway.core.settings.Shapes;

/**
 * One service: how to ask it, and what the gateway has learnt about it. Losing that only costs
 * calls.
 */
public final class SruService {
  public static final Key<URI> URL =
      Key.required("url", Shapes.HTTP_URL, "The service's base address.");
  public static final Key<String> BINDING =
      Key.withDefault(
          "binding",
          Shapes.oneOf(List.of("http", "soap")),
          "http",
          "How requests are sent: http is GET, or POST of a long form.");
  public static final Key<String> SCHEMA =
      Key.optional("schema", Shapes.TEXT, "The record schema to ask for. Default: the service's.");
  public static final Key<Integer> PAGE_SIZE =
      Key.withDefault(
          "page-size",
          Shapes.integer(1, 100_000),
          "250",
          "How many records to ask for at most in one call.");

  /** One searchRetrieve. A size of 0 asks for the count alone. */
  public record Stretch(String version, long offset, int size) {}

  /** The masks that find a word inside a longer one. */
  static final List<String> MASKS = List.of("%s*", "*%s*");

  private static final String SEARCH = "searchRetrieve";

  private final Section section;
  private final Http http;
  private final List<String> versions;
  private final Fact<String> version = new Fact<>(Learnt.LONG);
  private final Fact<Boolean> ignoresPosts = new Fact<>(Learnt.LONG);
  private final Fact<Integer> pageSize = new Fact<>(Learnt.LONG);
  private final Fact<Boolean> hidesErrors = new Fact<>(Learnt.LONG);
  private final Fact<Boolean> takesProbes =
      new Fact<>(takes -> takes ? Learnt.LONG : Learnt.BRIEFLY);
  private final Learnt<String, Boolean> masks = new Learnt<>(Learnt.LONG);

  /**
   * Sets one up, without reaching it yet.
   *
   * @param versions those to try, in that order
   */
  public SruService(Section section, Http http, List<String> versions) {
    this.section = section;
    this.http = http;
    this.versions = versions;
  }

  /** A centre's own route may reach the service with searches alone. */
  public boolean takesProbes(Deadline deadline) {
    return !section.has(BackendSettings.ROUTE)
        || takesProbes.get(
            () -> {
              try {
                return probe(cql -> "2000", 0, deadline).diagnostics().stream()
                    .allMatch(SruDiagnostic::isAboutQuery);
              } catch (BackendFailure e) {
                deadline.check();
                return false;
              }
            });
  }

  public String version() {
    return version.find().orElse(versions.get(0));
  }

  /** Whether a long request may go by POST. */
  public boolean readsPosts() {
    return ignoresPosts.find().isEmpty();
  }

  public void avoidPosts() {
    ignoresPosts.set(true);
  }

  public boolean speaksSoap() {
    return section.get(BINDING).equals("soap");
  }

  /** The version to try when one is refused. */
  public Optional<String> versionAfter(String refused) {
    return versions.stream().skip(versions.indexOf(refused) + 1L).findFirst();
  }

  URI url() {
    return section.get(URL);
  }

  public Http http() {
    return http;
  }

  /** Many services read the start as a 32-bit number, and add the size to it. */
  public Stretch stretch(long offset, int size) {
    return offset > Integer.MAX_VALUE / 2 || size == 0
        ? new Stretch(version(), 0, 0)
        : new Stretch(
            version(), offset, Math.min(size, pageSize.find().orElse(section.get(PAGE_SIZE))));
  }

  /** SRU 2.0 has neither operation nor version, and some services refuse them. */
  private static String form(String operation, String version, Map<String, Object> parameters) {
    Map<String, Object> form = new LinkedHashMap<>();
    if (!version.equals("2.0")) {
      form.put("operation", operation);
      form.put("version", version);
    }
    form.putAll(parameters);
    return Addresses.form(form);
  }

  /**
   * A searchRetrieve.
   *
   * @param further encoded parameters, which only a dialect has and SOAP cannot carry
   */
  public Request search(Stretch stretch, String query, String further, boolean mayPost) {
    return request(SEARCH, stretch.version(), parameters(stretch, query), further, mayPost);
  }

  private Request request(
      String operation,
      String version,
      Map<String, Object> parameters,
      String further,
      boolean mayPost) {
    Request request = Request.to(url());
    if (speaksSoap()) {
      return request
          .postXml(SoapBinding.request(operation, version, parameters))
          .headers(SoapBinding.HEADERS);
    }
    String form = form(operation, version, parameters) + further;
    return mayPost ? request.submit(form) : request.with(form);
  }

  private Map<String, Object> parameters(Stretch stretch, String query) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    parameters.put("query", query);
    parameters.put("startRecord", stretch.offset() + 1);
    parameters.put("maximumRecords", stretch.size());
    section.find(SCHEMA).ifPresent(schema -> parameters.put("recordSchema", schema));
    return parameters;
  }

  /** A request beside the searches. */
  public Request request(String operation, String version, Map<String, Object> parameters) {
    return request(operation, version, parameters, "", false).likeASearch();
  }

  /**
   * The request to try next, if the service has refused something that can be asked in another way.
   */
  public Optional<Stretch> instead(Stretch stretch, SruResponse response) {
    if (!response.records().isEmpty()) {
      return Optional.empty();
    }
    Optional<String> next = versionAfter(stretch.version());
    if (refusesVersion(response) && next.isPresent()) {
      return Optional.of(new Stretch(next.get(), stretch.offset(), stretch.size()));
    }
    // A page that is too large and one that reaches too deep get the same diagnostic.
    if (response.says(6) && stretch.size() > 1) {
      return Optional.of(
          new Stretch(
              stretch.version(),
              stretch.offset(),
              stretch.size() > 100 && stretch.size() <= 250 ? 100 : stretch.size() / 2));
    }
    // The count that comes with such a diagnostic, if any, is often a mere 0.
    boolean outOfReach = response.says(6) || (response.says(61) && response.count().orElse(0) == 0);
    return outOfReach && stretch.offset() > 0
        ? Optional.of(new Stretch(stretch.version(), 0, 0))
        : Optional.empty();
  }

  /** To a service that has only SRU 2.0, the older versions' parameters may be unknown ones. */
  public static boolean refusesVersion(SruResponse response) {
    return response.diagnostics().stream()
        .anyMatch(
            diagnostic ->
                diagnostic.number() == 5
                    || (diagnostic.number() >= 6
                        && diagnostic.number() <= 8
                        && diagnostic.details().matches("version|operation")));
  }

  /** Remembers what made a refused request succeed. */
  public void learn(Stretch first, Stretch last) {
    version.set(last.version());
    if (last.offset() == 0 && last.size() > 0 && last.size() < first.size()) {
      pageSize.set(last.size());
    }
  }

  /** Asks for a first page beside the searches. */
  public SruResponse probe(Function<CqlWriter, String> query, int size, Deadline deadline) {
    return probe(query, "", size, deadline);
  }

  /** The same, with further encoded parameters, which only a dialect has and SOAP cannot carry. */
  public SruResponse probe(
      Function<CqlWriter, String> query, String parameters, int size, Deadline deadline) {
    Stretch first = stretch(0, size);
    for (Stretch stretch = first; ; ) {
      String cql = query.apply(CqlWriter.of(stretch.version()));
      SruResponse response =
          SruResponse.read(
              http.ask(search(stretch, cql, parameters, false).likeASearch(), deadline));
      Optional<Stretch> next = instead(stretch, response);
      if (next.isEmpty()) {
        if (response.diagnostics().isEmpty()) {
          learn(first, stretch);
        } else if (!refusesVersion(response)) {
          version.set(stretch.version());
        }
        return response;
      }
      stretch = next.get();
    }
  }

  /** Those of {@link #MASKS} that the service takes, as far as it can be told from its answers. */
  public List<String> masks(BiFunction<Query, CqlWriter, String> translator, Deadline deadline) {
    return MASKS.stream()
        .filter(mask -> masks.get(mask, () -> takes(mask, translator, deadline)))
        .toList();
  }

  private boolean takes(
      String mask, BiFunction<Query, CqlWriter, String> translator, Deadline deadline) {
    Query masked = new Query.Clause(null, false, Term.parse(mask.formatted("ver")));
    try {
      SruResponse response = probe(cql -> translator.apply(masked, cql), 0, deadline);
      if (!response.diagnostics().stream().allMatch(SruDiagnostic::isAboutQuery)) {
        throw new BackendFailure("it answers with " + response.diagnostics());
      }
      return response.diagnostics().isEmpty()
          && (response.count().orElse(0) > 0 || !hidesErrors(deadline));
    } catch (Refusal byDialect) {
      return false;
    }
  }

  /**
   * Whether the service answers a query that is no CQL with zero hits, and so may do that with
   * others it cannot run.
   */
  public boolean hidesErrors(Deadline deadline) {
    return hidesErrors.get(
        () -> {
          try {
            SruResponse response = probe(cql -> "(word", 0, deadline);
            return response.diagnostics().isEmpty() && response.count().orElse(1) == 0;
          } catch (BackendFailure e) {
            deadline.check();
            return false; // An error page does not hide the error.
          }
        });
  }
}
