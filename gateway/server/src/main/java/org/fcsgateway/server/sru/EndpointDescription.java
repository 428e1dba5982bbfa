package org.fcsgateway.server.sru;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.backend.View;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.federation.Federation;
import org.fcsgateway.server.federation.Member;

/** Writes FCS's description of the capabilities, data views and resources. */
final class EndpointDescription {
  private final Federation federation;
  private final XmlWriter xml;
  private final int version;

  EndpointDescription(Profile profile, Federation federation, XmlWriter xml) {
    this.federation = federation;
    this.xml = xml;
    version = profile.descriptionVersion;
  }

  void write() {
    xml.start("ed:EndpointDescription")
        .attribute("xmlns:ed", "http://clarin.eu/fcs/endpoint-description")
        .attribute("version", String.valueOf(version));
    xml.start("ed:Capabilities")
        .element("ed:Capability", "http://clarin.eu/fcs/capability/basic-search")
        .end();
    xml.start("ed:SupportedDataViews");
    view("hits", "send-by-default", "application/x-clarin-fcs-hits+xml");
    federation.views().values().forEach(view -> view(view.id(), view.policy(), view.type()));
    xml.end();
    resources(federation.catalogue().roots());
    xml.end();
  }

  private void view(String id, String policy, String type) {
    xml.start("ed:SupportedDataView")
        .attribute("id", id)
        .attribute("delivery-policy", policy)
        .text(type)
        .end();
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
    Stream<String> views =
        members.stream().flatMap(member -> member.views().stream()).map(View::id).distinct();
    xml.start("ed:AvailableDataViews")
        .attribute("ref", Stream.concat(Stream.of("hits"), views).collect(joining(" ")))
        .end();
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
