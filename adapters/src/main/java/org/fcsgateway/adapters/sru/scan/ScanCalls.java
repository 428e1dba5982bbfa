package org.fcsgateway.adapters.sru.scan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.HttpAnswer;
import org.fcsgateway.adapters.http.Request;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.SoapBinding;
import org.fcsgateway.adapters.sruclient.SruDiagnostic;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.xml.Elements;

/** The requests of one scan of one index. */
public final class ScanCalls {
  private static final int MOST_CALLS = 200;

  private final SruService service;
  private final BiFunction<String, CqlWriter, String> clause;

  private final boolean isTrial;
  private final Deadline deadline;
  private String version;
  private int mostTerms = 1000;
  private int mostGranted;
  private int calls;

  /** Takes how to write the scan clause for a start, and whether the scan is the gateway's own. */
  public ScanCalls(
      SruService service,
      BiFunction<String, CqlWriter, String> clause,
      boolean isTrial,
      Deadline deadline) {
    this.isTrial = isTrial;

    this.service = service;
    this.clause = clause;

    this.deadline = deadline;
    version = service.version();
  }

  static Refusal noScan() {
    return Code.UNSUPPORTED_OPERATION.refusal("scan", "The service has no scan.");
  }

  /** Terms from a start on. A size that the service refuses is halved. */
  public ScanPage from(String start, int size) {
    while (true) {
      int asked = Math.min(size, mostTerms);
      SruResponse response = ask(start, 1, asked);
      if (asked == 1 || !(response.says(6) || response.says(121))) {
        mostGranted = Math.max(mostGranted, asked);
        return page(response);
      }
      mostTerms = mostGranted < asked ? Math.max(mostGranted, asked / 2) : asked / 2;
    }
  }

  /** Terms with the start at another position than the first. Empty if the service refuses that. */
  Optional<ScanPage> placed(String start, int position, int size) {
    SruResponse response = ask(start, position, size);
    return Stream.of(6, 8, 120, 121).anyMatch(response::says)
        ? Optional.empty()
        : Optional.of(page(response));
  }

  private SruResponse ask(String start, int position, int size) {
    while (true) {
      if (++calls > MOST_CALLS) {
        throw Code.TOO_MANY_TERMS.refusal(
            null, "The service gives too few terms at a time. Ask for fewer.");
      }
      Map<String, Object> parameters = new LinkedHashMap<>();
      parameters.put("scanClause", clause.apply(start, CqlWriter.of(version)));
      if (position != 1) {
        parameters.put("responsePosition", position);
      }
      parameters.put("maximumTerms", size);

      Request request = service.request("scan", version, parameters);
      SruResponse response =
          read(service.http().ask(isTrial ? request : request.oneOfMany(), deadline));
      if (!SruService.refusesVersion(response)) {
        return response;
      }
      version = service.versionAfter(version).orElseThrow(ScanCalls::noScan);
    }
  }

  /** A service without scan may explain itself instead, or take the request for a search. */
  private static SruResponse read(HttpAnswer answer) {
    XdmNode root = SoapBinding.content(answer);
    String name = Elements.name(root);
    List<SruDiagnostic> diagnostics = SruResponse.diagnostics(root);
    if (diagnostics.isEmpty()) {
      answer.successful();
      if (name.matches("(explain|searchRetrieve)Response")) {
        throw noScan();
      }
      if (!name.equals("scanResponse")) {
        throw answer.failure("it answers a scan with <" + name + ">");
      }
    }
    return new SruResponse(root, OptionalLong.empty(), List.of(), diagnostics);
  }

  /** Terms that come beside a diagnostic may have gaps. */
  private static ScanPage page(SruResponse response) {
    if (Stream.of(4, 7, 8).anyMatch(response::says)) {
      throw noScan();
    }
    if (!response.diagnostics().isEmpty()) {
      throw response.failure();
    }
    return ScanPage.read(response.root());
  }
}
