package org.fcsgateway.core.xml;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.xml.sax.Attributes;
import org.xml.sax.helpers.DefaultHandler;

/** Serialises each top-level element of a stream of events into a string of its own. */
public final class ElementSplitter extends DefaultHandler {
  private final List<String> elements = new ArrayList<>();
  private final Map<String, String> declarations = new LinkedHashMap<>();
  private final XmlWriter xml = new XmlWriter();
  private int depth;

  public List<String> elements() {
    return elements;
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    declarations.put(prefix.isEmpty() ? "xmlns" : "xmlns:" + prefix, uri);
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes) {
    depth++;
    xml.start(name);
    declarations.forEach(xml::attribute);
    declarations.clear();
    for (int i = 0; i < attributes.getLength(); i++) {
      xml.attribute(attributes.getQName(i), attributes.getValue(i));
    }
  }

  @Override
  public void characters(char[] characters, int start, int length) {
    if (depth > 0) {
      xml.text(new String(characters, start, length));
    }
  }

  @Override
  public void endElement(String uri, String localName, String name) {
    xml.end();
    if (--depth == 0) {
      elements.add(xml.take());
    }
  }
}
