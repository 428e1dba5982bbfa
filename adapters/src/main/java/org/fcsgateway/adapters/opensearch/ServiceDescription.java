package org.fcsgateway.adapters.opensearch;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.s9api.streams.Steps;
import org.fcsgateway.core.text.Decoding;
import org.fcsgateway.core.text.Urls;
import org.jsoup.internal.StringUtil;

/** What a description document of OpenSearch 1.0 or 1.1 says about searching for a feed. */
record ServiceDescription(
    String template, boolean posts, int indexOffset, int pageOffset, Charset encoding) {
  private static final Pattern PREFIXED = Pattern.compile("\\{([-\\w.]+):");

  /** A bare template, with the specification's defaults. */
  static ServiceDescription of(String template) {
    return new ServiceDescription(template, false, 1, 1, UTF_8);
  }

  /** Reads a document whose relative template counts from an address. */
  static ServiceDescription read(XdmNode root, String address) {
    if (!root.getNodeName().getLocalName().equals("OpenSearchDescription")) {
      throw new Unusable(
          "is no description document but <"
              + root.getNodeName()
              + ">. For the address of a search, use \"template\".");
    }
    XdmNode url =
        root.select(Steps.child("Url"))
            .filter(each -> attribute(each, "rel", "results").matches("(.*\\s)?results(\\s.*)?"))
            .filter(each -> attribute(each, "type", "rss").matches("(?i).*(rss|atom|rdf|/xml).*"))
            .min(
                Comparator.comparing(
                        (XdmNode each) ->
                            !attribute(each, "type", "rss").matches("(?i).*(rss|atom).*"))
                    .thenComparing(each -> !template(each).contains("searchTerms")))
            .orElseThrow(
                () ->
                    new Unusable(
                        "offers no results as RSS or Atom. If the service has them, give their \"template\"."));
    List<Charset> encodings =
        root.select(Steps.child("InputEncoding")).toList().stream()
            .flatMap(name -> Decoding.charset(name.getStringValue()).stream())
            .toList();
    String template = template(url);
    return new ServiceDescription(
        template.matches("(?i)https?://.*") ? template : StringUtil.resolve(address, template),
        attribute(url, "method", "get").equalsIgnoreCase("post"),
        offset(url, "indexOffset"),
        offset(url, "pageOffset"),
        encodings.isEmpty() || encodings.contains(UTF_8) ? UTF_8 : encodings.get(0));
  }

  private static String template(XdmNode url) {
    StringBuilder template =
        new StringBuilder(
            attribute(url, "template", url.getStringValue())
                .replaceAll("\\s*[\\r\\n]\\s*|\\s{2,}", "")
                .strip());
    for (XdmNode child : url.children(node -> node.getNodeKind() == XdmNodeKind.ELEMENT)) {
      if (child.getNodeName().getLocalName().startsWith("Param")) {
        template
            .append(template.toString().replace("?}", "").contains("?") ? '&' : '?')
            .append(Urls.encode(attribute(child, "name", "")))
            .append('=')
            .append(attribute(child, "value", "").replace("&", "%26"));
      }
    }
    // A prefix that stands for OpenSearch's own namespace names one of its own parameters.
    return PREFIXED
        .matcher(template)
        .replaceAll(
            prefix ->
                url.select(Steps.namespace(prefix.group(1)))
                        .anyMatch(
                            uri ->
                                uri.getStringValue()
                                    .matches("https?://a9.com/-/spec/opensearch\\w*/1\\.[01]/?"))
                    ? "{"
                    : "$0");
  }

  private static int offset(XdmNode url, String name) {
    String offset = attribute(url, name, "1");
    if (!offset.matches("-?[0-9]{1,6}")) {
      throw new Unusable(
          "has "
              + name
              + "=\""
              + offset
              + "\", which is no number. Give its \"template\" instead.");
    }
    return Integer.parseInt(offset);
  }

  /** By its local name, since extensions put theirs in a namespace. */
  private static String attribute(XdmNode element, String name, String fallback) {
    return element
        .select(Steps.attribute(name))
        .map(value -> value.getStringValue().strip())
        .filter(value -> !value.isEmpty())
        .findFirst()
        .orElse(fallback);
  }
}
