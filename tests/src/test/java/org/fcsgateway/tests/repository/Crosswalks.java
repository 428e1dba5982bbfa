package org.fcsgateway.tests.repository;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/**
 * Writes an item in the formats of DSpace and CLARIN-DSpace, with the shapes that their source
 * gives them.
 */
record Crosswalks(Deposit item, UnaryOperator<String> addressOf) {
  String write(String prefix) {
    return switch (prefix) {
      case "xoai" -> xoai();
      case "ore" -> ore();
      case "cmdi" -> cmdi();
      default -> dublinCore();
    };
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;").replace("\"", "&quot;");
  }

  private static String element(String name, String content) {
    return "<element name=\"" + name + "\">" + content + "</element>";
  }

  private static String field(String name, Object value) {
    return "<field name=\"" + name + "\">" + escaped(value.toString()) + "</field>";
  }

  private String each(String field, String form) {
    return item.values(field).stream()
        .map(value -> form.formatted(escaped(value)))
        .collect(joining());
  }

  private String eachFile(UnaryOperator<String> form) {
    return item.files.keySet().stream().map(form).collect(joining());
  }

  private String xoai() {
    Map<String, String> byElement = new TreeMap<>();
    item.metadata.forEach(
        (name, values) -> {
          String[] parts = name.split("\\.");
          String inLanguage =
              element(
                  name.equals("title") ? "en_US" : "none",
                  values.stream().map(value -> field("value", value)).collect(joining()));
          byElement.merge(
              parts[0],
              parts.length > 1 ? element(parts[1], inLanguage) : inLanguage,
              String::concat);
        });
    String files =
        eachFile(
            name ->
                element(
                    "bitstream",
                    field("name", name)
                        + field("format", item.type(name))
                        + field("size", item.files.get(name).length)
                        + field("url", addressOf.apply(name))
                        + field("checksum", item.checksum(name))
                        + field("checksumAlgorithm", "MD5")
                        + field("sid", List.copyOf(item.files.keySet()).indexOf(name) + 1)));
    String licence =
        element(
            "bitstream",
            field("name", "terms.txt")
                + field("format", "text/plain")
                + field("size", 20)
                + field("url", addressOf.apply("terms.txt")));
    return "<metadata xmlns=\"http://www.lyncode.com/xoai\">"
        + element(
            "dc",
            byElement.entrySet().stream()
                .map(own -> element(own.getKey(), own.getValue()))
                .collect(joining()))
        + element(
            "bundles",
            element("bundle", field("name", "LICENSE") + element("bitstreams", licence))
                + element("bundle", field("name", "ORIGINAL") + element("bitstreams", files)))
        + element("others", field("handle", item.handle) + field("lastModifyDate", item.changed))
        + element("repository", field("name", DspaceStandIn.NAME))
        + "</metadata>";
  }

  private String ore() {
    return "<atom:entry xmlns:atom=\"http://www.w3.org/2005/Atom\">"
        + each(
            "identifier.uri",
            "<atom:id>%1$s/ore.xml</atom:id><atom:link rel=\"alternate\" href=\"%1$s\"/>")
        + each("title", "<atom:title>%s</atom:title>")
        + eachFile(
            name ->
                "<atom:link rel=\"http://www.openarchives.org/ore/terms/aggregates\" href=\"%s\" title=\"%s\" type=\"%s\" length=\"%d\"/>"
                    .formatted(
                        escaped(addressOf.apply(name)),
                        escaped(name),
                        item.type(name),
                        item.files.get(name).length))
        + "</atom:entry>";
  }

  private String cmdi() {
    return "<CMD xmlns=\"http://www.clarin.eu/cmd/\" xmlns:lindat=\"http://lindat.mff.cuni.cz/ns/experimental/cmdi\" CMDVersion=\"1.1\"><Header>"
        + each("identifier.uri", "<MdSelfLink>%s@format=cmdi</MdSelfLink>")
        + "</Header><Resources><ResourceProxyList>"
        + each(
            "identifier.uri",
            "<ResourceProxy id=\"lp_1\"><ResourceType>LandingPage</ResourceType><ResourceRef>%s</ResourceRef></ResourceProxy>")
        + each(
            "source.uri",
            "<ResourceProxy id=\"uri_1\"><ResourceType mimetype=\"text/html\">Resource</ResourceType><ResourceRef>%s</ResourceRef></ResourceProxy>")
        + eachFile(
            name ->
                "<ResourceProxy id=\"_1\"><ResourceType mimetype=\"%s\">Resource</ResourceType><ResourceRef lindat:md5_checksum=\"%s\">%s</ResourceRef></ResourceProxy>"
                    .formatted(
                        item.type(name), item.checksum(name), escaped(addressOf.apply(name))))
        + "</ResourceProxyList></Resources><Components><LINDAT_CLARIN><bibliographicInfo><titles>"
        + each("title", "<title xml:lang=\"en\">%s</title>")
        + "</titles></bibliographicInfo><dataInfo>"
        + each("type", "<type>%s</type>")
        + each("description", "<description>%s</description>")
        + "<languages>"
        + each("language.iso", "<language><code>%s</code></language>")
        + "</languages></dataInfo><licenseInfo>"
        + each("rights.uri", "<license><uri>%s</uri></license>")
        + "</licenseInfo></LINDAT_CLARIN></Components></CMD>";
  }

  private String dublinCore() {
    return "<oai_dc:dc xmlns:oai_dc=\"http://www.openarchives.org/OAI/2.0/oai_dc/\" xmlns:dc=\"http://purl.org/dc/elements/1.1/\">"
        + item.metadata.keySet().stream()
            .filter(name -> !name.endsWith("provenance"))
            .map(name -> each(name, "<dc:N>%s</dc:N>".replace("N", name.split("\\.")[0])))
            .collect(joining())
        + "</oai_dc:dc>";
  }
}
