package org.fcsgateway.adapters.sru;

import java.util.List;
import java.util.function.Function;
import org.fcsgateway.adapters.sru.service.SruDialect;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.SruDiagnostic;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Filter;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.query.Query.Clause;
import org.fcsgateway.core.query.Term;
import org.fcsgateway.core.settings.Key;
import org.fcsgateway.core.settings.Place;
import org.fcsgateway.core.settings.Section;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds the settings against a service, with a few small searches. */
record Verifier(
    BackendSettings settings,
    SruService service,
    SruDialect dialect,
    ServiceCql translator,
    Deadline deadline) {
  private static final Logger LOG = LoggerFactory.getLogger(Verifier.class);
  private static final int MOST_FILTERS = 10;

  /**
   * A number, since that is in most collections, is no stop word, and suits indexes of dates too.
   */
  private static final Term TERM = Term.parse("2000");

  void run() {
    Section section = settings.section();
    SruResponse response =
        service.probe(cql -> translator.write(new Clause(null, false, TERM), cql), 1, deadline);
    for (SruDiagnostic diagnostic : response.diagnostics()) {
      Key<?> key =
          switch (diagnostic.number()) {
            case 15, 16 -> SruAdapter.DEFAULT_INDEX;
            case 66 -> SruService.SCHEMA;
            default -> SruService.refusesVersion(response) ? SruAdapter.VERSION : SruService.URL;
          };
      if (!key.equals(SruService.URL) && section.has(key)) {
        refused(section.place(key), section.find(key).orElseThrow(), diagnostic);
        return;
      }
    }
    if (!response.diagnostics().isEmpty() && response.records().isEmpty()) {
      throw new BackendFailure("it answers with " + response.diagnostics().get(0));
    }
    SruAdapter.indexes(settings)
        .forEach(
            (index, place) ->
                service
                    .probe(
                        cql -> translator.write(new Clause(index, false, TERM), cql), 0, deadline)
                    .diagnostics()
                    .stream()
                    .filter(diagnostic -> diagnostic.number() == 15 || diagnostic.number() == 16)
                    .limit(1)
                    .forEach(diagnostic -> refused(place, index, diagnostic)));
    settings.filters().entrySet().stream()
        .filter(filter -> !filter.getKey().isNone())
        .limit(MOST_FILTERS)
        .forEach(filter -> check(filter.getKey(), filter.getValue()));
    service.hidesErrors(deadline);
    if (settings.fields().containsKey(SruRecordReader.IDENTIFIER)
        && !service.version().equals("1.2")
        && response.records().stream().allMatch(record -> record.identifier().isEmpty())) {
      LOG.warn(
          "Backend \"{}\" uses recordIdentifier, which SRU {} does not have. Set \"version: 1.2\" if the service takes it, or name another field.",
          settings.name(),
          service.version());
    }
  }

  private void check(Filter filter, Place place) {
    try {
      dialect.prepare(new Search(new Clause(null, false, TERM), List.of(filter)), deadline);
    } catch (Refusal logged) {
      return; // Searches in this resource are refused, and the others work.
    }
    Function<CqlWriter, String> query = cql -> translator.scope(List.of(filter), cql).orElseThrow();
    String written = query.apply(CqlWriter.of(service.version()));
    SruResponse response = service.probe(query, 0, deadline);
    response.diagnostics().stream()
        .filter(SruDiagnostic::isAboutQuery)
        .limit(1)
        .forEach(diagnostic -> refused(place, written, diagnostic));
    if (response.diagnostics().isEmpty() && response.count().orElse(1) == 0) {
      LOG.warn(
          "Backend \"{}\" finds no record for the filter in line {}: {}",
          settings.name(),
          place.line(),
          written);
    }
  }

  /**
   * A centre's own route may change a search in a way that these probes miss, so it gets a warning.
   */
  private void refused(Place place, Object value, SruDiagnostic diagnostic) {
    String complaint =
        "has "
            + value
            + ", which the service refuses with "
            + diagnostic
            + ". Its explain response lists what it has.";
    if (settings.section().has(BackendSettings.ROUTE)) {
      LOG.warn(
          "Backend \"{}\", line {}: {} {}", settings.name(), place.line(), place.name(), complaint);
    } else {
      place.reject(complaint);
    }
  }
}
