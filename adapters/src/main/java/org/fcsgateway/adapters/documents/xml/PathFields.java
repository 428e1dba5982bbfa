package org.fcsgateway.adapters.documents.xml;

import java.util.List;
import java.util.function.Supplier;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.streams.Steps;
import org.fcsgateway.adapters.documents.input.Unreadable;
import org.fcsgateway.adapters.documents.passages.Metadata;
import org.fcsgateway.adapters.documents.passages.ReadOptions;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.xml.Elements;
import org.fcsgateway.core.xml.XmlParser;

/** The fields that the XPath expressions of the settings find. */
final class PathFields {
  private PathFields() {}

  /**
   * Adds them to a passage's.
   *
   * @param document gives the passage within its document, with the header of that
   * @param element the name of the element that the passage is, or empty if it is a part of the
   *     document
   */
  static Metadata added(
      Metadata metadata, ReadOptions options, Supplier<String> document, String element)
      throws Unreadable {
    if (options.fields().isEmpty()) {
      return metadata;
    }
    Metadata all = metadata.within();
    try {
      XdmNode root = XmlParser.parse(document.get());
      XdmNode record =
          root.select(Steps.descendantOrSelf(Elements::isElement))
              .filter(node -> Elements.name(node).equals(element))
              .reduce((outer, inner) -> inner)
              .orElse(root);
      options
          .fields()
          .forEach(
              (name, path) -> {
                List<XdmItem> found = path.within(record);
                all.set(name, strings(found.isEmpty() ? path.select(root.getParent()) : found));
              });
      return all;
    } catch (BackendFailure e) {
      throw new Unreadable(0, "cannot be read: " + BackendFailure.describe(e));
    }
  }

  static List<String> strings(List<XdmItem> items) {
    return items.stream().map(item -> Characters.squeeze(item.getStringValue())).toList();
  }
}
