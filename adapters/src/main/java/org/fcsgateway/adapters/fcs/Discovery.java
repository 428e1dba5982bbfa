package org.fcsgateway.adapters.fcs;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.http.Http;
import org.fcsgateway.adapters.http.client.Addresses;
import org.fcsgateway.adapters.sruclient.SruResponse;
import org.fcsgateway.core.backend.Deadline;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.xml.Elements;

/**
 * Finds out an endpoint's generation and resources, with the requests that CLARIN's Aggregator
 * sends.
 */
record Discovery(Http http, URI url, String backend, Deadline deadline) {
  /** How the PID starts that stands for an endpoint which lists no resources. */
  static final String MADE_UP = "urn:fcs-gateway:endpoint:";

  private static final String DESCRIPTION = "x-fcs-endpoint-description=true";
  private static final int DEEPEST_SCAN = 8;
  private static final int MOST_SCANNED = 5000;

  Upstream run() {
    XdmNode explain = explain();
    String title =
        Elements.text(explain, "record", "recordData", "explain", "databaseInfo", "title");
    String version = Elements.text(explain, "version");
    Optional<XdmNode> description = description(explain);
    if (description.isPresent()) {
      boolean current = !"1".equals(description.get().attribute("version"));
      List<Resource> roots = new Descriptions(backend).resources(description.get());
      return new Upstream(
          current ? "2.0" : version.equals("1.1") ? version : "1.2",
          false,
          Upstream.SCHEMA,
          title,
          roots,
          roots.size() == Elements.at(description.get(), "Resources", "Resource").size(),
          current ? Descriptions.layers(description.get()) : Layers.NONE,
          description.filter(any -> current).flatMap(UpstreamDictionary::describedBy),
          Descriptions.views(description.get()),
          Descriptions.advancedOnRequest(description.get()),
          Descriptions.offers(description.get()),
          Descriptions.restricted(description.get()));
    }
    List<String> schemas =
        Elements.at(explain, "record", "recordData", "explain", "schemaInfo", "schema").stream()
            .map(schema -> String.valueOf(schema.attribute("identifier")))
            .toList();
    // The current schema has room for all of a sentence's marks, and KWIC for one.
    String schema =
        Stream.of(Upstream.SCHEMA, Upstream.LEGACY_SCHEMA)
            .filter(schemas::contains)
            .findFirst()
            .orElse("");
    String spoken = version.equals("1.1") ? version : "1.2";
    Set<String> seen = new HashSet<>();
    List<Resource> resources = scan(spoken, "root", 0, seen);
    boolean isWhole = resources.isEmpty() || seen.stream().allMatch(Descriptions::isPid);
    if (resources.isEmpty()) {
      Resource.About about =
          new Resource.About(
              Map.of("en", title.isEmpty() ? backend : title),
              Map.of(),
              Map.of(),
              null,
              List.of(Descriptions.UNKNOWN_LANGUAGE),
              List.of());
      String pid = MADE_UP + Urls.encode(backend);
      resources = List.of(new Resource(pid, about, backend, Contexts.of(pid), List.of()));
    }
    return new Upstream(
        spoken,
        true,
        schema,
        title,
        resources,
        isWhole,
        Layers.NONE,
        Optional.empty(),
        List.of(),
        Optional.empty(),
        Map.of(),
        Set.of());
  }

  /**
   * An endpoint that only speaks another version of SRU refuses the first request, or answers it
   * without a description.
   */
  private XdmNode explain() {
    XdmNode first = get("operation=explain&version=1.2&" + DESCRIPTION);
    if (description(first).isPresent()
        || (SruResponse.diagnostics(first).isEmpty()
            && Elements.name(first).equals("explainResponse")
            && !Elements.text(first, "version").equals("2.0"))) {
      return first;
    }
    for (String request :
        List.of(
            DESCRIPTION,
            "operation=explain&version=1.1&" + DESCRIPTION,
            "operation=explain&version=1.2",
            "operation=explain&version=1.1")) {
      XdmNode other = get(request);
      if (Elements.name(other).equals("explainResponse")
          && SruResponse.diagnostics(other).isEmpty()) {
        return other;
      }
    }
    throw new BackendFailure(
        "it answers explain with <" + Elements.name(first) + "> " + SruResponse.diagnostics(first));
  }

  private static Optional<XdmNode> description(XdmNode explain) {
    return Elements.at(explain, "extraResponseData", "EndpointDescription").stream().findFirst();
  }

  /**
   * Some endpoints answer each scan with the roots, so a PID counts only where it is seen first.
   */
  private List<Resource> scan(String version, String parent, int depth, Set<String> seen) {
    String clause =
        "fcs.resource=" + (depth == 0 ? parent : '"' + parent.replace("\"", "\\\"") + '"');
    XdmNode answer =
        get(
            "operation=scan&version="
                + version
                + "&x-cmd-resource-info=true&scanClause="
                + Urls.encode(clause));
    if (SruResponse.diagnostics(answer).stream().anyMatch(diagnostic -> diagnostic.number() == 2)) {
      throw new BackendFailure("it cannot list its resources at present");
    }
    List<XdmNode> terms =
        Elements.at(answer, "terms", "term").stream()
            .filter(
                term ->
                    seen.add(Elements.text(term, "value"))
                        && Descriptions.isPid(Elements.text(term, "value")))
            .toList();
    List<Resource> resources = new ArrayList<>();
    for (XdmNode term : terms) {
      String pid = Elements.text(term, "value");
      Optional<XdmNode> info =
          Elements.at(term, "extraTermData", "ResourceInfo").stream().findFirst();
      boolean isParent =
          info.map(given -> given.attribute("hasSubResources"))
              .map("true"::equals)
              .orElse(info.isEmpty());
      List<Resource> children =
          isParent && depth < DEEPEST_SCAN && seen.size() < MOST_SCANNED
              ? scan(version, pid, depth + 1, seen)
              : List.of();
      resources.add(
          new Descriptions(backend)
              .resource(pid, Elements.text(term, "displayTerm"), info.orElse(term), children));
    }
    return resources;
  }

  private XdmNode get(String form) {
    return http.get(Addresses.with(url, form), deadline).xml();
  }
}
