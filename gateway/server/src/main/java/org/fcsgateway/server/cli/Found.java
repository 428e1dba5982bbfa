package org.fcsgateway.server.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Steps;
import org.fcsgateway.core.diagnostic.Code;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.xml.Elements;
import org.fcsgateway.core.xml.XmlParser;
import org.fcsgateway.server.access.Caller;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.load.LentThread;
import org.fcsgateway.server.sru.Sru;
import org.fcsgateway.server.sru.request.Form;
import org.fcsgateway.server.sru.request.Origin;
import org.fcsgateway.server.sru.request.Profile;

/**
 * The response to a search from the command line, which takes the same way as one over HTTP.
 *
 * @param precision the last word of {@code resultCountPrecision}
 * @param hits the {@code Result} elements
 * @param diagnostics those in place of a record too
 */
record Found(long count, String precision, List<XdmNode> hits, List<Diagnostic> diagnostics) {
  static Found search(Federation federation, Map<String, ?> parameters) {
    byte[] body = Sru.answer(federation, Profile.CORE_2, origin(), form(parameters)).join().body();
    XdmNode response = XmlParser.parse(new String(body, UTF_8));
    return new Found(
        Long.parseLong(Elements.text(response, "numberOfRecords")),
        Elements.text(response, "resultCountPrecision").replaceFirst(".*/", ""),
        response.select(Steps.descendant("http://clarin.eu/fcs/dataview/hits", "Result")).toList(),
        Stream.concat(
                Elements.at(response, "diagnostics", "diagnostic").stream(),
                Elements.at(response, "records", "record", "recordData", "diagnostic").stream())
            .map(
                diagnostic ->
                    new Diagnostic(
                        Elements.text(diagnostic, "uri"),
                        null,
                        Elements.text(diagnostic, "message")))
            .distinct()
            .toList());
  }

  static Origin origin() {
    return new Origin(
        "http://localhost",
        List.of(),
        "fcs-gateway",
        Caller.ADMINISTRATOR,
        new CompletableFuture<>(),
        LentThread.NONE);
  }

  /** Leaves out the parameters that are empty. */
  static Form form(Map<String, ?> parameters) {
    Form form = new Form();
    parameters.forEach(
        (name, value) ->
            Optional.of(value.toString())
                .filter(text -> !text.isEmpty())
                .ifPresent(text -> form.add(name, text)));
    return form;
  }

  /** Whether a backend, a record or a part of the result is missing. */
  boolean hasFailed() {
    return diagnostics.stream()
        .anyMatch(
            diagnostic ->
                Stream.of(
                        Code.GENERAL_ERROR,
                        Code.UNAVAILABLE,
                        Code.PARTIAL_RESULT,
                        Code.RECORD_FAILED,
                        Code.RECORD_UNREADABLE)
                    .anyMatch(diagnostic::is));
  }

  /** The count in words. */
  String howMany() {
    return (precision.equals("estimate")
            ? "about "
            : precision.equals("minimum") ? "at least " : "")
        + count
        + (count == 1 ? " hit" : " hits");
  }
}
