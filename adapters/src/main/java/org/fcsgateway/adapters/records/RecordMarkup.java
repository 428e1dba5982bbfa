package org.fcsgateway.adapters.records;

import java.util.HashSet;
import java.util.Set;
import net.sf.saxon.s9api.Axis;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import org.fcsgateway.core.xml.Elements;
import org.fcsgateway.core.xml.XmlWriter;

/** Writes an element as the text that the reader of markup takes, without namespaces. */
public record RecordMarkup(XmlWriter out, String markName, char markStart, char markEnd) {
  public static String of(XdmNode element) {
    return of(element, "", ' ', ' ');
  }

  /** The same, with two characters in place of the tags of the elements that have some name. */
  public static String of(XdmNode element, String clarkName, char start, char end) {
    RecordMarkup markup = new RecordMarkup(new XmlWriter(), clarkName, start, end);
    markup.write(element);
    return markup.out.take();
  }

  private void write(XdmNode element) {
    boolean isMark = !markName.isEmpty() && element.getNodeName().getClarkName().equals(markName);
    if (isMark) {
      out.text(String.valueOf(markStart));
    } else {
      out.start(Elements.name(element));
      Set<String> names = new HashSet<>();
      element
          .axisIterator(Axis.ATTRIBUTE)
          .forEachRemaining(
              attribute -> {
                String name = attribute.getNodeName().getLocalName();
                out.attribute(name, names.add(name) ? attribute.getStringValue() : null);
              });
    }
    for (XdmNode child : element.children()) {
      if (child.getNodeKind() == XdmNodeKind.TEXT) {
        out.text(child.getStringValue());
      } else if (Elements.isElement(child)) {
        write(child);
      }
    }
    if (isMark) {
      out.text(String.valueOf(markEnd));
    } else {
      out.end();
    }
  }
}
