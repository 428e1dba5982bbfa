package org.fcsgateway.adapters.sru;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Draft;
import org.fcsgateway.core.backend.Lead;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.xml.Elements;

/** Reads a service's explain response for {@code init}. */
public final class Explain {
  /** The schemas that the built-in stylesheets read, those with the most text first. */
  private static final List<String> KNOWN =
      List.of("(oai_|srw_)?dc", "mods.*", "didl.*", "rdf.*", "marc.*xml.*|marc21");

  private static final int MOST_INDEXES = 5;

  private Explain() {}

  /** A service's address without the parameters of a request, which people tend to copy along. */
  public static URI base(URI address) {
    return URI.create(
        address
            .toString()
            .replaceAll(
                "(?<=[?&])(operation|version|query|queryType|(start|maximum)Records?|record[A-Z]\\w+|x-fcs-[-\\w]+)=[^&]*&?",
                "")
            .replaceFirst("[?&]+$", ""));
  }

  static Optional<Draft> propose(Http http, URI address, Lead lead) {
    URI url = base(address);
    XdmNode root =
        http.fetch(Http.address(url, "operation=explain&version=1.1"), lead.deadline()).xml();
    if (!Elements.name(root).matches("(explain|searchRetrieve)Response")) {
      return Optional.empty();
    }
    XdmNode explain =
        Elements.at(root, "record", "recordData", "explain").stream().findFirst().orElse(root);
    Draft draft =
        new Draft()
            .titled(Elements.text(explain, "databaseInfo", "title"))
            .set(SruAdapter.URL, url.toString());
    if (root.getStringValue().contains("Meresco")) {
      draft.set(SruAdapter.DIALECT, "meresco");
    }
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
        .ifPresent(name -> draft.set(SruAdapter.SCHEMA, name));
    draft.note(
        schema
            .map(name -> "Chose the record schema " + name + ".")
            .orElse(
                "It lists no schema that the gateway knows, so each record's whole text is shown. \"text\" takes an XPath to a part."));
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
        .filter(index -> isSearchable(http, url, index, lead.deadline()))
        .forEach(index -> offered.put(index, index));
    if (!offered.isEmpty()) {
      draft.set(BackendSettings.INDEXES, offered);
    }
    return Optional.of(
        draft
            .saw(
                "Other schemas, each for --choose",
                schemas.stream().filter(name -> !schema.equals(Optional.of(name))).toList())
            .saw(
                "Other indexes",
                indexes.stream().filter(index -> !offered.containsKey(index)).toList()));
  }

  /** Explain records are often copied from a sample, and list what the service does not have. */
  private static boolean isSearchable(Http http, URI url, String index, Deadline deadline) {
    String form =
        "operation=searchRetrieve&version=1.1&maximumRecords=0&query="
            + Urls.encode(index + " = 2000");
    return SruResponse.diagnostics(http.fetch(Http.address(url, form), deadline).xml()).isEmpty();
  }
}
