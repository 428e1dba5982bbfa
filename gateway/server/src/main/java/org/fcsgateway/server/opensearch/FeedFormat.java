package org.fcsgateway.server.opensearch;

import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import java.util.stream.Stream;
import org.fcsgateway.core.xml.XmlWriter;

/** The kinds of feed. A hit without an address of its own links to the search page. */
public enum FeedFormat {
  ATOM("application/atom+xml") {
    @Override
    void write(Feed feed, XmlWriter xml) {
      Instant updated = feed.updated();
      xml.start("feed")
          .attribute("xmlns", ATOM_NAMESPACE)
          .attribute("xmlns:opensearch", OpenSearchDescription.NAMESPACE);
      xml.element("id", FeedEntry.id(feed.addresses().apply(1)))
          .element("title", feed.title())
          .element("subtitle", feed.summary())
          .element("updated", updated);
      xml.start("author").element("name", OpenSearchDescription.title(feed.federation())).end();
      Feed.link("", "alternate", "text/html", feed.searchPage(), xml);
      feed.writePaging("", type, xml);
      for (FeedEntry entry : feed.entries()) {
        xml.start("entry")
            .element("id", entry.id())
            .element("title", entry.title())
            .element("updated", updated);
        Feed.link("", "alternate", null, entry.link().orElse(feed.searchPage()), xml);
        entry
            .resource()
            .ifPresent(resource -> xml.start("category").attribute("term", resource).end());
        xml.start("content")
            .attribute("type", "xhtml")
            .start("div")
            .attribute("xmlns", "http://www.w3.org/1999/xhtml")
            .markup(entry.html())
            .end()
            .end()
            .end();
      }
      xml.end();
    }
  },

  RSS("application/rss+xml") {
    @Override
    void write(Feed feed, XmlWriter xml) {
      xml.start("rss")
          .attribute("version", "2.0")
          .attribute("xmlns:atom", ATOM_NAMESPACE)
          .attribute("xmlns:opensearch", OpenSearchDescription.NAMESPACE)
          .start("channel");
      xml.element("title", feed.title())
          .element("link", feed.searchPage())
          .element(
              "description",
              new XmlWriter().text(feed.summary()).take()) // Readers take it for HTML.
          .element(
              "lastBuildDate",
              DateTimeFormatter.RFC_1123_DATE_TIME.format(feed.updated().atOffset(ZoneOffset.UTC)));
      feed.writePaging("atom:", type, xml);
      for (FeedEntry entry : feed.entries()) {
        xml.start("item")
            .element("title", entry.title())
            .element("link", entry.link().orElse(feed.searchPage()))
            .element("description", entry.html())
            .element("category", entry.resource().orElse(null));
        xml.start("guid").attribute("isPermaLink", "false").text(entry.id()).end().end();
      }
      xml.end().end();
    }
  };

  private static final String ATOM_NAMESPACE = "http://www.w3.org/2005/Atom";

  public final String type;

  FeedFormat(String type) {
    this.type = type;
  }

  /** Takes a media type, in which a plus sign may have been decoded as a space. */
  public static Optional<FeedFormat> of(String wanted) {
    String bare = wanted.replaceFirst("(?s);.*", "").strip().replace(' ', '+');
    return Stream.of(values()).filter(format -> format.type.equalsIgnoreCase(bare)).findFirst();
  }

  abstract void write(Feed feed, XmlWriter xml);

  public String write(Feed feed) {
    XmlWriter xml = new XmlWriter().markup("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    write(feed, xml);
    return xml.markup("\n").take();
  }
}
