package org.fcsgateway.core.markup;

import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.fcsgateway.core.diagnostic.BackendFailure;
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

  static String read(String stored, Set<String> skipped) {
    VisibleText visible = new VisibleText(skipped, (name, number) -> kind(name));
    parse(stored, Parser.htmlParser(), visible);
    return visible.result();
  }

  /** Three names mean something else than in TEI. */
  private static ElementKind kind(String name) {
    return switch (name) {
      case "s", "u" -> ElementKind.INLINE;
      case "title" -> ElementKind.BLOCK;
      default -> ElementKind.of(name);
    };
  }

  static void parse(String stored, Parser parser, MarkupEvents events) {
    long tags = stored.chars().filter(c -> c == '<').count();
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
      parser.parseInput(stored, "").traverse(new Walker(events));
    } finally {
      if (tags > MANY_TAGS) {
        LARGE.unlock();
      }
    }
  }

  private record Walker(MarkupEvents events) implements NodeVisitor {
    @Override
    public void head(Node node, int depth) {
      if (node instanceof TextNode text) {
        events.text(text.getWholeText());
      } else if (node instanceof Element element) {
        events.start(ElementKind.plain(element.tagName()), element.attr("break").equals("no"));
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
