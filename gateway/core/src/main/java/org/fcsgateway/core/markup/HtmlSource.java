package org.fcsgateway.core.markup;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Function;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.parser.Parser;
import org.jsoup.parser.Tag;
import org.jsoup.select.NodeVisitor;

/** Reads HTML as a browser does, and XML that no stricter parser takes. */
final class HtmlSource {
  /** jsoup builds a tree, in which each tag takes up to a few hundred bytes. */
  private static final long MOST_TAGS = Runtime.getRuntime().maxMemory() / 600;

  /** Documents with more tags than this are read one at a time. */
  private static final long MANY_TAGS = MOST_TAGS / 16;

  private static final ReentrantLock LARGE = new ReentrantLock();

  private HtmlSource() {}

  /** Takes HTML, or else XML that may be ill-formed. */
  static Outline outline(String stored, boolean isHtml, Set<String> attributes) {
    OutlineBuilder builder = new OutlineBuilder(stored, attributes);
    parse(
        stored,
        isHtml ? Parser.htmlParser() : Parser.xmlParser(),
        isHtml,
        builder,
        parser -> List.of(parser.parseInput(stored, "")));
    return builder.outline();
  }

  /** Adds what could stand in a body. */
  static void parseFragment(String stored, OutlineBuilder builder) {
    parse(
        stored,
        Parser.htmlParser(),
        true,
        builder,
        parser -> parser.parseFragmentInput(stored, new Element("body"), ""));
  }

  private static void parse(
      String stored,
      Parser parser,
      boolean isHtml,
      OutlineBuilder builder,
      Function<Parser, List<? extends Node>> parsing) {
    int tags = OutlineBuilder.countTags(stored);
    if (tags > MOST_TAGS) {
      throw new BackendFailure(
          "a text has "
              + tags
              + " tags, too many for this heap. Raise it with JAVA_OPTS=-Xmx, or split the text");
    }
    if (tags > MANY_TAGS) {
      LARGE.lock();
    }
    try {
      // A browser takes <lb/> or <teiHeader/> for a start tag. Those who write them do not.
      parser.tagSet().onNewTag(tag -> tag.set(tag.isKnownTag() ? 0 : Tag.SelfClose));
      parsing.apply(parser).forEach(node -> node.traverse(new Walker(builder, isHtml)));
    } finally {
      if (tags > MANY_TAGS) {
        LARGE.unlock();
      }
    }
  }

  private record Walker(OutlineBuilder events, boolean isHtml) implements NodeVisitor {
    @Override
    public void head(Node node, int depth) {
      if (node instanceof TextNode text) {
        events.text(text.getWholeText());
      } else if (node instanceof Element element) {
        String name = events.plain(element.tagName());
        List<String> attributes = new ArrayList<>();
        for (Attribute attribute : element.attributes()) {
          String key = events.plain(attribute.getKey());
          if (events.keeps(name, key)) {
            Collections.addAll(attributes, key, attribute.getValue());
          }
        }
        events.start(name, attributes, isHtml);
      }
    }

    @Override
    public void tail(Node node, int depth) {
      if (node instanceof Element) {
        events.end();
      }
    }
  }
}
