package org.fcsgateway.server.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.xml.Elements;
import org.fcsgateway.core.xml.XmlParser;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.catalogue.Catalogue;
import org.fcsgateway.server.search.Page;

/**
 * One hit as a feed shows it.
 *
 * @param html its text with the marks, well-formed as XHTML too
 * @param resource the title of the resource that it is from
 */
record FeedEntry(
    String id, String title, String html, Optional<String> link, Optional<String> resource) {
  private static final int LONGEST_TITLE = 100;

  /**
   * The id comes from the hit's record, its place there and its text. Where these do not tell equal
   * sentences apart, its position in the result does.
   *
   * @param taken the ids of the page so far
   */
  static FeedEntry of(Page.Entry entry, long position, Catalogue catalogue, Set<String> taken) {
    if (entry instanceof Page.Surrogate surrogate) {
      String reason = surrogate.diagnostic().message();
      return new FeedEntry(
          id(position + " " + reason),
          "This hit cannot be shown",
          new XmlWriter().text(reason).take(),
          Optional.empty(),
          Optional.empty());
    }
    Page.Rendered rendered = (Page.Rendered) entry;
    XdmNode record = XmlParser.parse(rendered.xml());
    List<XdmNode> levels =
        Stream.concat(Elements.at(record, "ResourceFragment").stream(), Stream.of(record)).toList();
    List<XdmNode> results =
        levels.stream()
            .flatMap(level -> Elements.at(level, "DataView", "Result").stream())
            .limit(1)
            .toList();
    XmlWriter html = new XmlWriter();
    for (XdmNode result : results) {
      for (XdmNode child : result.children()) {
        if (Elements.isElement(child)) {
          html.element("mark", child.getStringValue());
        } else {
          html.text(child.getStringValue());
        }
      }
    }
    String marked = html.take();
    List<String> pids = values(levels, "pid");
    List<String> links = values(levels, "ref");
    Optional<Resource.About> about =
        pids.stream().flatMap(pid -> catalogue.find(pid).stream()).findFirst().map(Resource::about);
    boolean namesRecord =
        !links.isEmpty() || pids.stream().anyMatch(pid -> catalogue.find(pid).isEmpty());
    String identity = pids + " " + links + " " + rendered.sentence().orElse(0) + " " + marked;
    boolean isDistinct = namesRecord && rendered.sentence().isPresent() && taken.add(id(identity));
    return new FeedEntry(
        id(isDistinct ? identity : position + identity),
        OpenSearchDescription.shortened(
            results.stream().map(XdmNode::getStringValue).collect(joining()), LONGEST_TITLE),
        marked,
        Stream.concat(links.stream(), about.map(Resource.About::landingPage).stream())
            .filter(link -> link.matches("(?is)https?://.*"))
            .findFirst(),
        about.map(known -> known.titles().get("en")));
  }

  private static List<String> values(List<XdmNode> elements, String attribute) {
    return elements.stream()
        .map(element -> element.attribute(attribute))
        .filter(Objects::nonNull)
        .toList();
  }

  static String id(String identity) {
    return "urn:uuid:" + UUID.nameUUIDFromBytes(identity.getBytes(UTF_8));
  }
}
