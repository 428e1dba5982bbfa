package org.fcsgateway.adapters.sru;

import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.adapters.sruclient.SoapBinding;
import org.fcsgateway.adapters.sruclient.SruRecord;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.xml.Elements;

/**
 * A service that {@code init} has found, with the binding and the version in which it answers.
 *
 * @param response its explain response
 */
record ExplainedService(SruService service, XdmNode response) {
  /** Prefers GET. A service that searches only by SOAP may still explain itself to a GET. */
  static Optional<ExplainedService> at(Http http, URI url, Lead lead) {
    Optional<ExplainedService> plain;
    try {
      SruService service = service(http, url, lead, "http", SruAdapter.VERSIONS);
      plain = of(service, explain(service, lead.deadline()), lead.deadline());
    } catch (BackendFailure e) {
      return Optional.of(bySoap(http, url, lead).orElseThrow(() -> e));
    }
    if (plain.isEmpty()) {
      return bySoap(http, url, lead);
    }
    return plain.get().searches(lead.deadline())
        ? plain
        : bySoap(http, url, lead).filter(soap -> soap.searches(lead.deadline())).or(() -> plain);
  }

  /** A version that the service lacks may be a fault to it, so each is tried apart. */
  private static Optional<ExplainedService> bySoap(Http http, URI url, Lead lead) {
    for (int i = 0; i < SruAdapter.VERSIONS.size() && !lead.deadline().isOver(); i++) {
      List<String> versions = SruAdapter.VERSIONS.subList(i, SruAdapter.VERSIONS.size());
      SruService service = service(http, url, lead, "soap", versions);
      try {
        HttpAnswer answer = explain(service, lead.deadline());
        if (Elements.at(answer.xml(), "Body", "Fault").isEmpty()) {
          return of(service, answer, lead.deadline());
        }
      } catch (BackendFailure noSoap) {
        break;
      }
    }
    return Optional.empty();
  }

  /** The caller closes the connections. */
  private static SruService service(
      Http http, URI url, Lead lead, String binding, List<String> versions) {
    return new SruService(
        lead.section(
            List.of(SruService.URL, SruService.PAGE_SIZE, SruService.BINDING),
            Map.of(SruService.URL.name(), url.toString(), SruService.BINDING.name(), binding)),
        http,
        versions);
  }

  private static Optional<ExplainedService> of(
      SruService service, HttpAnswer answer, Deadline deadline) {
    String first = service.version();
    XdmNode response = SoapBinding.content(answer);
    if (!Elements.name(response).matches("(explain|searchRetrieve)Response")) {
      return Optional.empty();
    }
    new ExplainedService(service, response).trial("2000", deadline);
    return Optional.of(
        new ExplainedService(
            service,
            service.version().equals(first)
                ? response
                : SoapBinding.content(explain(service, deadline))));
  }

  private static HttpAnswer explain(SruService service, Deadline deadline) {
    return service.http().ask(service.request("explain", service.version(), Map.of()), deadline);
  }

  private boolean searches(Deadline deadline) {
    return trial("2000", deadline).filter(answer -> !answer.says(4) && !answer.says(7)).isPresent();
  }

  /** A trial search, which also settles the version. Empty for an error page. */
  Optional<SruResponse> trial(String query, Deadline deadline) {
    try {
      return Optional.of(service.probe(cql -> query, 0, deadline));
    } catch (BackendFailure e) {
      return Optional.empty();
    }
  }

  /** The explain record, be it packed as XML or as a string. */
  XdmNode record() {
    return Elements.at(response, "record", "recordData", "explain").stream()
        .findFirst()
        .or(
            () ->
                Elements.at(response, "record").stream()
                    .findFirst()
                    .map(record -> SruRecord.read(record).data()))
        .orElse(response);
  }
}
