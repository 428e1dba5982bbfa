package org.fcsgateway.server.sru;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.federation.Member;

/** Writes FCS's description of the capabilities, data views and resources. */
final class EndpointDescription {
  private static final String CAPABILITY = "http://clarin.eu/fcs/capability/";

  private final Profile profile;
  private final Federation federation;
  private final XmlWriter xml;
  private final int version;

  EndpointDescription(Profile profile, Federation federation, XmlWriter xml) {
    this.federation = federation;
    this.xml = xml;
    this.profile = profile;
    version = profile.descriptionVersion;
  }

  void write() {
    xml.start("ed:EndpointDescription")
        .attribute("xmlns:ed", "http://clarin.eu/fcs/endpoint-description")
        .attribute("version", String.valueOf(version));
    Collection<Layers.Layer> layers = layers(federation.members());
    xml.start("ed:Capabilities")
        .element("ed:Capability", CAPABILITY + "basic-search")
        .element("ed:Capability", layers.isEmpty() ? null : CAPABILITY + "advanced-search")
        .end();
    xml.start("ed:SupportedDataViews");
    DataView.of(federation.members(), profile)
        .forEach(
            (id, view) ->
                xml.start("ed:SupportedDataView")
                    .attribute("id", id)
                    .attribute("delivery-policy", view.policy())
                    .text(view.type())
                    .end());
    xml.end();
    if (!layers.isEmpty()) {
      xml.start("ed:SupportedLayers");
      layers.forEach(
          layer ->
              xml.start("ed:SupportedLayer")
                  .attribute("id", id(layer))
                  .attribute("result-id", layer.uri())
                  .attribute("qualifier", layer.qualifier().orElse(null))
                  .attribute("alt-value-info", layer.tags() == null ? null : "The corpus's own tag")
                  .text(layer.type())
                  .end());
      xml.end();
    }
    resources(federation.catalogue().roots());
    xml.end();
  }

  private Collection<Layers.Layer> layers(Collection<Member> members) {
    Map<String, Layers.Layer> layers = new LinkedHashMap<>();
    members.stream()
        .filter(member -> version > 1)
        .flatMap(member -> member.layers().all().stream())
        .forEach(
            layer ->
                layers.merge(
                    layer.name(), layer, (first, later) -> first.tags() == null ? later : first));
    return layers.values();
  }

  private static String id(Layers.Layer layer) {
    return "layer-" + layer.name().replace(':', '.');
  }

  private void resources(List<Resource> resources) {
    if (!resources.isEmpty()) {
      xml.start("ed:Resources");
      resources.forEach(this::resource);
      xml.end();
    }
  }

  private void resource(Resource resource) {
    Resource.About about = resource.about();
    xml.start("ed:Resource").attribute("pid", resource.pid());
    about(about, version > 1, xml);
    List<Member> members = federation.members(List.of(resource));
    xml.start("ed:AvailableDataViews")
        .attribute("ref", String.join(" ", DataView.of(members, profile).keySet()))
        .end();
    String layers = layers(members).stream().map(EndpointDescription::id).collect(joining(" "));
    if (!layers.isEmpty()) {
      xml.start("ed:AvailableLayers").attribute("ref", layers).end();
    }
    for (Resource.Example example : version > 1 ? about.examples() : List.<Resource.Example>of()) {
      xml.start("ed:ExampleQuery")
          .attribute("type", example.type())
          .element("ed:Query", example.query());
      texts("ed:Description", example.descriptions(), xml);
      xml.end();
    }
    resources(resource.children());
    xml.end();
  }

  /** Writes what all generations of FCS say about a resource, with the prefix {@code ed}. */
  static void about(Resource.About about, boolean withInstitution, XmlWriter xml) {
    texts("ed:Title", about.titles(), xml);
    texts("ed:Description", about.descriptions(), xml);
    texts("ed:Institution", withInstitution ? about.institutions() : Map.of(), xml);
    xml.element("ed:LandingPageURI", about.landingPage()).start("ed:Languages");
    about.languages().forEach(language -> xml.element("ed:Language", language));
    xml.end();
  }

  private static void texts(String name, Map<String, String> texts, XmlWriter xml) {
    texts.forEach(
        (language, text) -> xml.start(name).attribute("xml:lang", language).text(text).end());
  }
}
