package org.fcsgateway.core.xml;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import net.sf.saxon.om.NodeInfo;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.type.Type;
import org.fcsgateway.core.text.Characters;

/** Walks XML by local names, since real services get namespaces wrong. */
public final class Elements {
  private static final Set<String> BLOCKS =
      Set.of("p", "para", "div", "head", "ab", "s", "u", "item", "li", "title");
  private static final Set<String> BREAKS = Set.of("br", "lb", "l", "cell", "td");
  private static final Pattern EMPTY_LINE = Pattern.compile("\n\\s*\n");

  private Elements() {}

  /** The elements at the end of a path of children; {@code *} is any name. */
  public static List<XdmNode> at(XdmNode parent, String... path) {
    List<XdmNode> found = List.of(parent);
    for (String name : path) {
      List<XdmNode> children = new ArrayList<>();
      for (XdmNode node : found) {
        for (NodeInfo child : node.getUnderlyingNode().children()) {
          if (child.getNodeKind() == Type.ELEMENT
              && (name.equals("*") || child.getLocalPart().equals(name))) {
            children.add(new XdmNode(child));
          }
        }
      }
      found = children;
    }
    return found;
  }

  /** The first such element's text, or the empty string. */
  public static String text(XdmNode parent, String... path) {
    List<XdmNode> found = at(parent, path);
    return found.isEmpty() ? "" : found.get(0).getStringValue().strip();
  }

  public static String name(XdmNode element) {
    return element.getUnderlyingNode().getLocalPart();
  }

  public static boolean isElement(XdmItem item) {
    return item instanceof XdmNode node && node.getNodeKind() == XdmNodeKind.ELEMENT;
  }

  /** The running text of some items, with an empty line between paragraphs. */
  public static String prose(List<? extends XdmItem> items) {
    StringBuilder text = new StringBuilder();
    for (XdmItem item : items) {
      if (isElement(item)) {
        gather((XdmNode) item, text);
      } else {
        text.append(item.getStringValue());
      }
      text.append("\n\n");
    }
    return EMPTY_LINE
        .splitAsStream(text)
        .map(Characters::squeeze)
        .filter(paragraph -> !paragraph.isEmpty())
        .collect(joining("\n\n"));
  }

  private static void gather(XdmNode element, StringBuilder text) {
    boolean mixed =
        element
            .children(
                child ->
                    child.getNodeKind() == XdmNodeKind.TEXT && !child.getStringValue().isBlank())
            .iterator()
            .hasNext();
    for (XdmNode child : element.children()) {
      if (isElement(child)) {
        // Markup inside running text may cut a word; elements that only have each other do not.
        String gap =
            BLOCKS.contains(name(child))
                ? "\n\n"
                : !mixed || BREAKS.contains(name(child)) ? " " : "";
        gather(child, text.append(gap));
        text.append(gap);
      } else if (child.getNodeKind() == XdmNodeKind.TEXT) {
        text.append(child.getStringValue().isBlank() ? " " : child.getStringValue());
      }
    }
  }
}
