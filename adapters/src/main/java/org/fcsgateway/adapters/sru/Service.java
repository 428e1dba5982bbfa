package org.fcsgateway.adapters.sru;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.fcsgateway.adapters.http.Http;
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
final class Service implements AutoCloseable {
  /** One searchRetrieve. A size of 0 asks for the count alone. */
  record Request(String version, long offset, int size) {}

  /** The masks that find a word inside a longer one. */
  static final List<String> MASKS = List.of("%s*", "*%s*");

  private final Section section;
  private final Http http;
  private volatile String version;
  private volatile int pageSize;
  private volatile @Nullable List<String> masks;
  private volatile @Nullable Boolean hidesErrors;

  Service(BackendSettings settings) {
    section = settings.section();
    http = new Http(settings.section(), url());
    version = section.find(SruAdapter.VERSION).orElse("1.1");
    pageSize = section.get(SruAdapter.PAGE_SIZE);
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

  String form(Request request, String query) {
    Map<String, Object> form = new LinkedHashMap<>();
    form.put("operation", "searchRetrieve");
    form.put("version", request.version());
    form.put("query", query);
    form.put("startRecord", request.offset() + 1);
    form.put("maximumRecords", request.size());
    section.find(SruAdapter.SCHEMA).ifPresent(schema -> form.put("recordSchema", schema));
    return Http.form(form);
  }

  /**
   * The request to try next, if the service has refused something that can be asked in another way.
   */
  Optional<Request> instead(Request request, SruResponse response) {
    if (!response.records().isEmpty()) {
      return Optional.empty();
    }
    if (response.says(5) && request.version().equals("1.1") && !section.has(SruAdapter.VERSION)) {
      return Optional.of(new Request("1.2", request.offset(), request.size()));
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

  /** Remembers what made a refused request succeed. */
  void learn(Request first, Request last) {
    version = last.version();
    if (last.offset() == 0 && last.size() > 0 && last.size() < first.size()) {
      pageSize = last.size();
    }
  }

  /** Asks for a first page outside the route. */
  SruResponse probe(Function<CqlWriter, String> query, int size, Deadline deadline) {
    Request first = request(0, size);
    for (Request request = first; ; ) {
      String form = form(request, query.apply(CqlWriter.of(request.version())));
      SruResponse response = SruResponse.read(http.fetch(Http.address(url(), form), deadline));
      Optional<Request> next = instead(request, response);
      if (next.isEmpty()) {
        if (response.diagnostics().isEmpty()) {
          learn(first, request);
        }
        return response;
      }
      request = next.get();
    }
  }

  /** Those of {@link #MASKS} that the service takes, as far as it can be told from its answers. */
  List<String> masks(Translator translator, Deadline deadline) {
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
