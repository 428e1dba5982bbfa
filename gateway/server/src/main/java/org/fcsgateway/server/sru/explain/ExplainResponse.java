package org.fcsgateway.server.sru.explain;

import java.net.URI;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Ability;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.query.Comparison;
import org.fcsgateway.core.query.ContextSets;
import org.fcsgateway.core.query.Indexes;
import org.fcsgateway.core.query.Matching;
import org.fcsgateway.core.xml.Stylesheet;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.config.Release;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.sru.request.Drilldown;
import org.fcsgateway.server.sru.request.Profile;
import org.fcsgateway.server.sru.request.RecordSchema;
import org.fcsgateway.server.sru.request.ScanRequest;
import org.fcsgateway.server.sru.request.SearchRequest;
import org.fcsgateway.server.sru.request.SruRequest;
import org.fcsgateway.server.sru.response.Envelope;
import org.fcsgateway.server.terms.ScannedIndex;

/**
 * Writes the response to explain: a ZeeRex record, and the Endpoint Description if it is wanted.
 */
public final class ExplainResponse {
  private static final String ZEEREX = "http://explain.z3950.org/dtd/2.0/";

  private ExplainResponse() {}

  public static String write(
      SruRequest request, Federation federation, List<Diagnostic> diagnostics) {
    Envelope envelope = new Envelope(request);
    envelope.record(ZEEREX, zeerex(request, federation), null);
    envelope.diagnostics(diagnostics);
    if (diagnostics.isEmpty()
        && request.profile().hasDescription()
        && request.isTrue("x-fcs-endpoint-description")) {
      envelope
          .xml
          .start("sru:extraResponseData")
          .markup(EndpointDescription.of(request.profile(), federation));
      if (request.isTrue("x-gateway-metadata")) {
        forThePage(federation, envelope.xml);
      }
      envelope.xml.end();
    }
    return envelope.close();
  }

  /** The configured sizes, the longest wait for a backend, and what can be counted and exported. */
  private static void forThePage(Federation federation, XmlWriter xml) {
    xml.start("sizes").attribute("xmlns", Stylesheet.NAMESPACE);
    federation
        .sizes()
        .forEach(
            (pid, words) -> xml.start("words").attribute("pid", pid).text(words.toString()).end());
    long millis =
        federation.backends().stream()
            .mapToLong(
                running -> running.settings().section().get(BackendSettings.TIMEOUT).toMillis())
            .max()
            .orElse(0);
    xml.end()
        .start("limits")
        .attribute("xmlns", Stylesheet.NAMESPACE)
        .attribute("timeout-ms", String.valueOf(millis));
    federation.backends().stream()
        .filter(running -> running.fields().areShown() || running.can(Ability.FACETS))
        .flatMap(running -> running.fields().shown().keySet().stream())
        .distinct()
        .forEach(index -> xml.start("counted").attribute("index", index).end());
    federation.unexported().stream()
        .sorted()
        .forEach(pid -> xml.start("no-export").attribute("pid", pid).end());
    xml.end();
  }

  private static String zeerex(SruRequest request, Federation federation) {
    URI url = URI.create(request.baseUrl());
    String authority = url.getRawAuthority().replaceFirst(".*@", "");
    String host = authority.replaceFirst(":[0-9]*$", "");
    String port =
        authority.length() > host.length() + 1
            ? authority.substring(host.length() + 1)
            : url.getScheme().equalsIgnoreCase("https") ? "443" : "80";
    XmlWriter xml = new XmlWriter().start("zr:explain").attribute("xmlns:zr", ZEEREX);
    xml.start("zr:serverInfo")
        .attribute("protocol", "SRU")
        .attribute("version", request.version().number)
        .attribute("transport", url.getScheme())
        .element("zr:host", host)
        .element("zr:port", port)
        .element("zr:database", url.getRawPath().substring(1))
        .end();
    xml.start("zr:databaseInfo");
    texts("zr:title", federation.endpoint().titles(), xml);
    texts("zr:description", federation.endpoint().descriptions(), xml);
    // CLARIN's client takes no element inside this one, and the schema no text.
    xml.start("zr:implementation")
        .attribute("identifier", Release.NAME)
        .attribute("version", Release.VERSION)
        .end();
    indexes(request.profile(), federation, xml.end());
    xml.start("zr:schemaInfo");
    for (RecordSchema schema : request.profile().schemas()) {
      boolean isDefault = schema == request.profile().schemas().get(0);
      xml.start("zr:schema")
          .attribute("identifier", schema.identifier)
          .attribute("name", isDefault ? RecordSchema.NAME : schema.identifier);
      texts("zr:title", Map.of("en", schema.title), xml);
      xml.end();
    }
    xml.end().start("zr:configInfo");
    xml.start("zr:default")
        .attribute("type", "numberOfRecords")
        .text(String.valueOf(SearchRequest.DEFAULT_PAGE))
        .end();
    xml.start("zr:setting")
        .attribute("type", "maximumRecords")
        .text(String.valueOf(SearchRequest.LARGEST_PAGE))
        .end();
    features(federation, xml);
    return xml.end().end().take();
  }

  private static boolean anyCan(Federation federation, Ability ability) {
    return federation.backends().stream().anyMatch(running -> running.can(ability));
  }

  /** What at least one backend can do. */
  private static void features(Federation federation, XmlWriter xml) {
    Map<String, List<String>> features = new LinkedHashMap<>();
    BiConsumer<String, List<String>> supports =
        (type, values) ->
            values.forEach(
                value -> features.computeIfAbsent(type, absent -> new ArrayList<>()).add(value));
    supports.accept("relation", List.of("=", "==", "exact", "any", "all", "adj"));
    supports.accept(
        "relation", anyCan(federation, Ability.COMPARISON) ? Comparison.RELATIONS : List.of());
    supports.accept("relationModifier", List.of("masked", "unmasked", "word", "string"));
    if (anyCan(federation, Ability.FOLDING)) {
      supports.accept(
          "relationModifier",
          Stream.of(Matching.Modifier.values()).map(Matching.Modifier::word).toList());
    }
    supports.accept(
        "relationModifier", anyCan(federation, Ability.REGEXP) ? List.of("regexp") : List.of());
    supports.accept("maskingCharacter", List.of("*", "?"));
    supports.accept("anchoring", anyCan(federation, Ability.ANCHORS) ? List.of("^") : List.of());
    if (anyCan(federation, Ability.PROXIMITY)) {
      supports.accept("proximity", List.of("prox"));
      supports.accept("booleanModifier", List.of("distance", "unit", "ordered", "unordered"));
    }
    // CLARIN's client warns of each type that is repeated.
    features.forEach(
        (type, values) ->
            xml.start("zr:supports").attribute("type", type).text(String.join(" ", values)).end());
  }

  private static void indexes(Profile profile, Federation federation, XmlWriter xml) {
    Set<String> indexes = new LinkedHashSet<>(List.of(CqlQuery.SERVER_CHOICE));
    federation
        .backends()
        .forEach(running -> indexes.addAll(running.settings().indexes().fields().keySet()));
    if (anyCan(federation, Ability.ALL_RECORDS)) {
      indexes.add("cql.allRecords");
    }
    Set<String> searched = Set.copyOf(indexes);
    Set<String> scanned = new LinkedHashSet<>();
    if (profile.hasDescription()) {
      federation.backends().forEach(running -> scanned.addAll(ScannedIndex.names(running)));
    } else {
      scanned.add(ScanRequest.RESOURCES);
    }
    indexes.addAll(scanned);
    xml.start("zr:indexInfo");
    indexes.stream()
        .map(Indexes::prefix)
        .filter(set -> !set.isEmpty())
        .distinct()
        .forEach(
            set ->
                xml.start("zr:set")
                    .attribute("name", set)
                    .attribute("identifier", ContextSets.identifier(set))
                    .end());
    for (String index : indexes) {
      String set = Indexes.prefix(index);

      xml.start("zr:index")
          .attribute("search", String.valueOf(searched.contains(index)))
          .attribute("scan", String.valueOf(scanned.contains(index)));
      texts("zr:title", Map.of("en", index), xml);
      xml.start("zr:map")
          .start("zr:name")
          .attribute("set", set.isEmpty() ? null : set)
          .text(index.substring(index.indexOf('.') + 1))
          .end()
          .end();
      if (federation.backends().stream()
          .anyMatch(
              running -> running.fields().find(index).isPresent() && running.can(Ability.FACETS))) {
        xml.start("zr:configInfo")
            .start("zr:supports")
            .attribute("type", "extension")
            .text(Drilldown.PARAMETER)
            .end()
            .end();
      }
      xml.end();
    }
    xml.end();
  }

  private static void texts(String name, Map<String, String> texts, XmlWriter xml) {
    texts.forEach(
        (language, text) ->
            xml.start(name)
                .attribute("lang", language)
                .attribute("primary", language.equals("en") ? "true" : null)
                .text(text)
                .end());
  }
}
