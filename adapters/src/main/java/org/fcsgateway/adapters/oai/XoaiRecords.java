package org.fcsgateway.adapters.oai;

import static java.util.Objects.requireNonNullElse;

import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.xml.Elements;

/** Reads {@code xoai}, which is all that DSpace knows of an item. */
final class XoaiRecords {
  private final Map<String, List<ItemDescription.Value>> values = new HashMap<>();

  private XoaiRecords() {}

  /** Takes the repository's address for OAI-PMH. */
  static RepositoryItem read(OaiRecord record, XdmNode metadata, URI service) {
    XoaiRecords all = new XoaiRecords();
    Elements.at(metadata, "element").forEach(schema -> all.gather(schema, ""));
    String handle =
        named(metadata, "others").stream()
            .map(others -> field(others, "handle"))
            .findFirst()
            .orElse("");
    List<ItemDescription.Value> addresses = all.of("dc.identifier.uri", "dc.identifier.doi");
    ItemDescription description =
        ItemDescription.of(
            all.of("dc.title", "dcterms.title"),
            all.of(
                "dc.description.abstract",
                "dcterms.abstract",
                "dc.description",
                "dcterms.description"),
            all.of("dc.language.iso", "dc.language", "dcterms.language"),
            all.of(
                all.values.keySet().stream()
                    .filter(
                        name ->
                            name.matches(
                                "(?i)dc(terms)?\\.(rights|accessRights|license)(\\.(?!holder).*)?"))
                    .sorted()
                    .toArray(String[]::new)),
            all.of("dc.type"),
            addresses);
    List<RemoteFile> files =
        named(metadata, "bundles").stream()
            .flatMap(bundles -> named(bundles, "bundle").stream())
            .filter(bundle -> field(bundle, "name").equals("ORIGINAL"))
            .flatMap(bundle -> Elements.at(bundle, "element", "element").stream())
            .map(
                file ->
                    RemoteFile.of(
                        field(file, "name"),
                        address(file, handle, service),
                        field(file, "format"),
                        field(file, "size"),
                        field(file, "checksum")))
            .toList();
    String pid =
        RepositoryItem.pidAmong(
            description.addresses(), handle.isEmpty() ? record.identifier() : "hdl:" + handle);
    return new RepositoryItem(record.identifier(), record.datestamp(), pid, description, files);
  }

  /** Without the setting {@code bitstream.baseUrl}, DSpace 5 gives just the name. */
  private static String address(XdmNode file, String handle, URI service) {
    String given = field(file, "url");
    return given.matches("(?i)[a-z][-+.a-z0-9]*://.*")
        ? given
        : service.toString().replaceFirst("/oai(/.*)?$", "")
            + "/bitstream/"
            + handle
            + "/"
            + field(file, "sid")
            + "/"
            + Urls.encode(field(file, "name"));
  }

  /** The elements nest as schema, element, qualifier if there is one, and language. */
  private void gather(XdmNode element, String above) {
    String name = requireNonNullElse(element.attribute("name"), "");
    for (XdmNode field : Elements.at(element, "field")) {
      if ("value".equals(field.attribute("name"))) {
        values
            .computeIfAbsent(above, absent -> new ArrayList<>())
            .add(new ItemDescription.Value(field.getStringValue(), name));
      }
    }
    Elements.at(element, "element")
        .forEach(inner -> gather(inner, above.isEmpty() ? name : above + "." + name));
  }

  private List<ItemDescription.Value> of(String... names) {
    return Stream.of(names).flatMap(name -> values.getOrDefault(name, List.of()).stream()).toList();
  }

  private static List<XdmNode> named(XdmNode parent, String name) {
    return Elements.at(parent, "element").stream()
        .filter(element -> name.equals(element.attribute("name")))
        .toList();
  }

  private static String field(XdmNode parent, String name) {
    return Elements.at(parent, "field").stream()
        .filter(field -> name.equals(field.attribute("name")))
        .map(field -> field.getStringValue().strip())
        .findFirst()
        .orElse("");
  }
}
