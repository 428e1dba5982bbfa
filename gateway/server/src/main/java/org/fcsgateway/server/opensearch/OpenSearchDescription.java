package org.fcsgateway.server.opensearch;

import static java.util.Objects.requireNonNull;

import org.fcsgateway.core.backend.Resource;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.xml.XmlWriter;
import org.fcsgateway.server.federation.Federation;

/** Writes the description document, whose feeds are SRU 2.0 requests with {@code httpAccept}. */
public final class OpenSearchDescription {
  public static final String PATH = "/opensearch.xml";
  public static final String TYPE = "application/opensearchdescription+xml";

  /** Takes plain search terms to the search page. */
  public static final String PAGE_PATH = "/search";

  static final String NAMESPACE = "http://a9.com/-/spec/opensearch/1.1/";

  private OpenSearchDescription() {}

  /** Takes the gateway's root and the path of its endpoint. */
  public static String write(Federation federation, String root, String endpoint) {
    String title = title(federation);
    XmlWriter xml =
        new XmlWriter()
            .markup("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
            .start("OpenSearchDescription")
            .attribute("xmlns", NAMESPACE);
    xml.element("ShortName", shortened(title, 16))
        .element(
            "Description",
            shortened(
                federation
                    .endpoint()
                    .descriptions()
                    .getOrDefault("en", "Searches the texts of " + title + "."),
                1024));
    for (FeedFormat format : FeedFormat.values()) {
      url(
              format.type,
              root
                  + endpoint
                  + "?queryType="
                  + SearchTerms.TYPE
                  + "&query={searchTerms}&startRecord={startIndex?}&maximumRecords={count?}&httpAccept="
                  + Urls.encode(format.type),
              xml)
          .end();
    }
    url("text/html", root + PAGE_PATH + "?" + SearchTerms.TYPE + "={searchTerms}", xml).end();
    url(TYPE, root + PATH, xml).attribute("rel", "self").end();
    xml.element("LongName", shortened(title, 48))
        .start("Image")
        .attribute("type", "image/svg+xml")
        .text(root + "/icon.svg")
        .end();
    federation.catalogue().roots().stream()
        .flatMap(Resource::tree)
        .flatMap(resource -> resource.about().examples().stream())
        .filter(
            example ->
                example.type().equals("cql") && example.query().matches("\"[\\p{L} ]+\"|\\p{L}+"))
        .findFirst()
        .ifPresent(
            example ->
                xml.start("Query")
                    .attribute("role", "example")
                    .attribute("searchTerms", example.query())
                    .end());
    return xml.element("InputEncoding", "UTF-8")
        .element("OutputEncoding", "UTF-8")
        .end()
        .markup("\n")
        .take();
  }

  static String title(Federation federation) {
    return requireNonNull(federation.endpoint().titles().get("en"));
  }

  private static XmlWriter url(String type, String template, XmlWriter xml) {
    return xml.start("Url").attribute("type", type).attribute("template", template);
  }

  /** Cuts a text to at most so many characters, after a word if one fits. */
  static String shortened(String text, int most) {
    String line = Characters.squeeze(text);
    if (line.length() <= most) {
      return line;
    }
    int space = line.lastIndexOf(' ', most - 1);
    int end =
        space > most / 2
            ? space
            : Character.isLowSurrogate(line.charAt(most - 1)) ? most - 2 : most - 1;
    return line.substring(0, end) + "…";
  }
}
