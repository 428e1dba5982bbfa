package org.fcsgateway.adapters.searchapi.paths;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.Serializer;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Steps;
import org.fcsgateway.adapters.records.RecordPath;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.xml.Elements;
import org.fcsgateway.core.xml.Saxon;

/** What an XPath gives. */
record XmlItem(XdmItem item) implements Item {
  /** A last step that only names the children. */
  private static final Pattern CHILDREN = Pattern.compile("([^|]*[^/|])/[-\\p{L}\\w.:*]+");

  private static final Pattern NAME = Pattern.compile("[-\\p{L}\\w.:*]+");

  static AnswerPath path(String source) {
    RecordPath path = RecordPath.of(source);
    Matcher children = CHILDREN.matcher(source);
    // Where the path does not say what holds the records, only an empty root is an empty list.
    RecordPath list =
        RecordPath.of(
            children.matches()
                ? children.group(1)
                : NAME.matcher(source).matches() ? "." : "/*[not(normalize-space())]");
    return new AnswerPath(source, from -> select(path, from), from -> select(list, from), false);
  }

  private static List<Item> select(RecordPath path, Item from) {
    return ((XmlItem) from).item() instanceof XdmNode node
        ? path.within(node).stream().<Item>map(XmlItem::new).toList()
        : List.of();
  }

  @Override
  public Optional<String> text() {
    return Optional.of(item.getStringValue());
  }

  @Override
  public Optional<String> markup() {
    return isChildless() ? Optional.empty() : Optional.of(serialised((XdmNode) item));
  }

  /** Without indentation, which would part words. */
  private static String serialised(XdmNode element) {
    try {
      Serializer serializer = Saxon.PROCESSOR.newSerializer();
      serializer.setOutputProperty(Serializer.Property.METHOD, "xml");
      serializer.setOutputProperty(Serializer.Property.OMIT_XML_DECLARATION, "yes");
      return serializer.serializeNodeToString(element);
    } catch (SaxonApiException e) {
      throw new BackendFailure("an element of its answer cannot be written", e);
    }
  }

  @Override
  public boolean isChildless() {
    return !(item instanceof XdmNode node) || Elements.at(node, "*").isEmpty();
  }

  @Override
  public Set<String> outline() {
    Set<String> paths = new LinkedHashSet<>();
    if (Elements.isElement(item)) {
      outline((XdmNode) item, "", paths);
    }
    return paths;
  }

  private static void outline(XdmNode element, String parent, Set<String> paths) {
    String path = parent + "/" + Elements.name(element);
    List<XdmNode> children = Elements.at(element, "*");
    if (children.isEmpty()) {
      paths.add(path);
    }
    element
        .select(Steps.attribute())
        .forEach(attribute -> paths.add(path + "/@" + attribute.getNodeName().getLocalName()));
    children.forEach(child -> outline(child, path, paths));
  }
}
