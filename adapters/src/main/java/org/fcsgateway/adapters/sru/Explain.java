package org.fcsgateway.adapters.sru;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.sru.meresco.MerescoGuesser;
import org.fcsgateway.adapters.sru.service.SruService;
import org.fcsgateway.adapters.sruclient.CqlWriter;
import org.fcsgateway.adapters.sruclient.SruAddress;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.xml.Elements;

/** Reads a service's explain response for {@code init}. */
final class Explain {
  /** The schemas that the built-in stylesheets read, those with the most text first. */
  private static final List<String> KNOWN =
      List.of("(oai_|srw_)?dc", "mods.*", "didl.*", "rdf.*", "marc.*xml.*|marc21", "(uni)?marc.*");

  private static final int MOST_INDEXES = 5;

  private Explain() {}

  static Optional<Draft> propose(Http http, URI address, Lead lead) {
    URI url = SruAddress.base(address);
    return ExplainedService.at(http, url, lead).map(found -> propose(found, url, lead));
  }

  private static Draft propose(ExplainedService found, URI url, Lead lead) {
    SruService service = found.service();
    String version = service.version();
    XdmNode explain = found.record();
    Draft draft =
        new Draft()
            .titled(Elements.text(explain, "databaseInfo", "title"))
            .set(SruService.URL, url.toString());
    if (!version.equals("1.1")) {
      draft.set(SruAdapter.VERSION, version);
    }
    if (service.speaksSoap()) {
      draft.set(SruService.BINDING, "soap");
    }
    // Meresco also shows by how it spells its diagnostics.
    boolean meresco =
        !service.speaksSoap()
            && (found.response().getStringValue().contains("Meresco")
                || found.trial("(word", lead.deadline()).stream()
                    .flatMap(answer -> answer.diagnostics().stream())
                    .anyMatch(
                        diagnostic -> diagnostic.uri().startsWith("info://srw/diagnostics/")));
    if (meresco) {
      draft.set(SruAdapter.DIALECT, "meresco");
    }
    proposeSchema(explain, lead, draft);
    proposeIndexes(explain, service, meresco, lead, draft);
    return draft;
  }

  private static void proposeSchema(XdmNode explain, Lead lead, Draft draft) {
    List<String> schemas =
        Elements.at(explain, "schemaInfo", "schema").stream()
            .map(
                schema ->
                    requireNonNullElse(
                        schema.attribute("name"), String.valueOf(schema.attribute("identifier"))))
            .toList();
    Optional<String> schema =
        lead.choice()
            .or(
                () ->
                    KNOWN.stream()
                        .flatMap(
                            known -> schemas.stream().filter(name -> name.matches("(?i)" + known)))
                        .findFirst());
    // Some services send no records unless a schema is named.
    schema
        .or(() -> schemas.stream().findFirst())
        .ifPresent(name -> draft.set(SruService.SCHEMA, name));
    draft.note(
        schema
            .map(name -> "Chose the record schema " + name + ".")
            .orElse(
                "It lists no schema that the gateway knows, so each record's whole text is shown. \"text\" takes an XPath to a part."));
    draft.saw(
        "Other schemas, each for --choose",
        schemas.stream().filter(name -> !schema.equals(Optional.of(name))).toList());
  }

  private static void proposeIndexes(
      XdmNode explain, SruService service, boolean meresco, Lead lead, Draft draft) {
    List<String> indexes =
        Elements.at(explain, "indexInfo", "index", "map", "name").stream()
            .map(
                name ->
                    (name.attribute("set") == null ? "" : name.attribute("set") + ".")
                        + name.getStringValue().strip())
            .filter(CqlWriter::isIndex)
            .distinct()
            .toList();
    Map<String, String> offered = new LinkedHashMap<>();
    indexes.stream()
        .filter(index -> index.matches("dc\\.(title|creator|subject|date|language)"))
        .limit(MOST_INDEXES)
        .filter(index -> isSearchable(service, index, lead.deadline()))
        .forEach(index -> offered.put(index, index));
    if (!offered.isEmpty()) {
      draft.set(BackendSettings.INDEXES, offered);
    }
    if (meresco) {
      MerescoGuesser.proposePrefixes(
          service, List.copyOf(offered.keySet()), draft, lead.deadline());
    }
    draft.saw(
        "Other indexes", indexes.stream().filter(index -> !offered.containsKey(index)).toList());
  }

  /** Explain records are often copied from a sample, and list what the service does not have. */
  private static boolean isSearchable(SruService service, String index, Deadline deadline) {
    try {
      return service.probe(cql -> index + " = 2000", 0, deadline).diagnostics().isEmpty();
    } catch (BackendFailure e) {
      return false;
    }
  }
}
