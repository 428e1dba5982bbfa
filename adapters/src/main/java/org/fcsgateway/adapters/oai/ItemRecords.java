package org.fcsgateway.adapters.oai;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import net.sf.saxon.s9api.QName;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Steps;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.xml.Elements;

/** Reads an item from its record in any of the formats, which the record's own root tells. */
final class ItemRecords {
  private static final String AGGREGATES = "http://www.openarchives.org/ore/terms/aggregates";
  private static final QName LANGUAGE = new QName(XMLConstants.XML_NS_URI, "lang");

  private ItemRecords() {}

  /** Throws if the format is none that is known. */
  static RepositoryItem read(OaiRecord record, URI service) {
    XdmNode root = record.metadata().orElse(null);
    if (root == null) {
      return item(record, ItemDescription.NONE, List.of());
    }
    return switch (Elements.name(root)) {
      case "metadata" -> XoaiRecords.read(record, root, service);
      case "entry" -> ore(record, root);
      case "CMD" -> cmdi(record, root);
      case "dc" -> item(record, dublinCore(root), List.of());
      default ->
          throw new BackendFailure(
              "the record "
                  + record.identifier()
                  + " is <"
                  + Elements.name(root)
                  + ">, and neither xoai, CMDI nor ore. Check \"metadata-prefix\"");
    };
  }

  private static RepositoryItem item(
      OaiRecord record, ItemDescription description, List<RemoteFile> files) {
    return new RepositoryItem(
        record.identifier(),
        record.datestamp(),
        RepositoryItem.pidAmong(description.addresses(), record.identifier()),
        description,
        files);
  }

  private static ItemDescription dublinCore(XdmNode root) {
    Function<String, List<ItemDescription.Value>> named = name -> values(Elements.at(root, name));
    return ItemDescription.of(
        named.apply("title"),
        named.apply("description"),
        named.apply("language"),
        named.apply("rights"),
        named.apply("type"),
        named.apply("identifier"));
  }

  private static RepositoryItem ore(OaiRecord record, XdmNode entry) {
    Function<String, Stream<XdmNode>> links =
        relation ->
            Elements.at(entry, "link").stream()
                .filter(link -> relation.equals(link.attribute("rel")));
    List<ItemDescription.Value> addresses =
        links
            .apply("alternate")
            .map(link -> new ItemDescription.Value(attribute(link, "href"), ""))
            .toList();
    return item(
        record,
        ItemDescription.of(
            values(Elements.at(entry, "title")),
            List.of(),
            List.of(),
            values(Elements.at(entry, "rights")),
            List.of(),
            addresses),
        links
            .apply(AGGREGATES)
            .map(
                link ->
                    RemoteFile.of(
                        attribute(link, "title"),
                        attribute(link, "href"),
                        attribute(link, "type"),
                        attribute(link, "length"),
                        ""))
            .toList());
  }

  /** Each profile has names of its own, so these are the usual ones, wherever they stand. */
  private static RepositoryItem cmdi(OaiRecord record, XdmNode root) {
    List<XdmNode> leaves =
        Elements.at(root, "Components").stream()
            .flatMap(
                components -> components.select(Steps.descendant()).filter(Elements::isElement))
            .filter(element -> Elements.at(element, "*").isEmpty())
            .toList();
    Function<String, List<ItemDescription.Value>> named =
        pattern ->
            values(
                leaves.stream()
                    .filter(
                        leaf ->
                            (Elements.name(leaf.getParent()) + "/" + Elements.name(leaf))
                                .matches("(?i)" + pattern))
                    .toList());
    List<ItemDescription.Value> addresses = new ArrayList<>();
    addresses.add(
        new ItemDescription.Value(
            Elements.text(root, "Header", "MdSelfLink").replaceFirst("@.*", ""), ""));
    List<RemoteFile> files = new ArrayList<>();
    for (XdmNode proxy : Elements.at(root, "Resources", "ResourceProxyList", "ResourceProxy")) {
      String address = Elements.text(proxy, "ResourceRef");
      String kind = Elements.text(proxy, "ResourceType");
      if (kind.equals("LandingPage")) {
        addresses.add(0, new ItemDescription.Value(address, ""));
      } else if (kind.equals("Resource") && !address.isEmpty()) {
        files.add(
            RemoteFile.of(
                "",
                address,
                attribute(Elements.at(proxy, "ResourceType").get(0), "mimetype"),
                "",
                attribute(Elements.at(proxy, "ResourceRef").get(0), "md5_checksum")));
      }
    }
    return item(
        record,
        ItemDescription.of(
            named.apply(".*/(title|resourceTitle|resourceName)"),
            named.apply("(dataInfo|generalInfo|identificationInfo|OLAC-DcmiTerms)/description"),
            named.apply("language/code|.*/iso-639-3-code"),
            named.apply(
                "licen[cs]e/(uri|url|name)|.*/(licen[cs]e(name|url)?|rights|accessRights|availability)"),
            named.apply("dataInfo/type"),
            addresses),
        files);
  }

  private static List<ItemDescription.Value> values(List<XdmNode> elements) {
    return elements.stream()
        .map(
            element ->
                new ItemDescription.Value(
                    element.getStringValue(),
                    requireNonNullElse(element.getAttributeValue(LANGUAGE), "")))
        .toList();
  }

  /** In any namespace. */
  private static String attribute(XdmNode element, String name) {
    return element
        .select(Steps.attribute(name))
        .findFirst()
        .map(found -> found.getStringValue().strip())
        .orElse("");
  }
}
