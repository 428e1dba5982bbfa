package org.fcsgateway.adapters.sru;

import java.util.List;
import org.fcsgateway.adapters.learnt.Fact;
import org.fcsgateway.adapters.learnt.Learnt;
import org.fcsgateway.adapters.sru.service.SruDialect;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.SruDiagnostic;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Search;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Query;

/**
 * A service that keeps to the standard. Under SRU 1.1 it may still have a parser of CQL 1.2, which
 * takes {@code exact} for one more search word, and so finds nothing. Zebra does.
 */
final class StandardDialect implements SruDialect {
  private static final String NO_INDEX = "fcsGatewayLacks";

  private final SruService service;
  private final Fact<Boolean> misreadsExact = new Fact<>(Learnt.LONG);

  StandardDialect(SruService service) {
    this.service = service;
  }

  @Override
  public CqlWriter cql(CqlWriter standard) {
    return misreadsExact.latest().orElse(false) ? CqlWriter.CQL_1_2 : standard;
  }

  @Override
  public List<Diagnostic> prepare(Search search, Deadline deadline) {
    boolean needsExact =
        search.query().clauses().stream().anyMatch(Query.Clause::whole)
            || search.scope().stream().anyMatch(filter -> !filter.values().isEmpty());
    if (needsExact
        && misreadsExact.find().isEmpty()
        && service.takesProbes(deadline)
        && service.version().equals("1.1")) {
      try {
        // It misses an index only where it sees a relation after the name.
        misreadsExact.set(
            trial("exact", deadline).diagnostics().isEmpty()
                && trial("=", deadline).diagnostics().stream()
                    .anyMatch(SruDiagnostic::isAboutQuery));
      } catch (BackendFailure errorPage) {
        deadline.check();
      }
    }
    return List.of();
  }

  private SruResponse trial(String relation, Deadline deadline) {
    return service.probe(cql -> NO_INDEX + " " + relation + " \"2000\"", 0, deadline);
  }
}
