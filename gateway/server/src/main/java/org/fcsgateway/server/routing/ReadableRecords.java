package org.fcsgateway.server.routing;

import java.util.List;
import net.sf.saxon.s9api.SAXDestination;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.xml.ElementSplitter;
import org.fcsgateway.core.xml.Stylesheet;
import org.fcsgateway.core.xml.XmlParser;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.AttributesImpl;
import org.xml.sax.helpers.XMLFilterImpl;

/**
 * Makes the records of any stylesheet fit for CLARIN's client, which throws a whole page away over
 * one empty {@code Hit} or one {@code DataView} without an element. It only watches the events, and
 * has {@code readable.xsl} mend the rare page that needs it.
 */
final class ReadableRecords extends XMLFilterImpl {
  private static final String HITS = "http://clarin.eu/fcs/dataview/hits";

  private final ElementSplitter records = new ElementSplitter();
  private boolean viewIsEmpty;
  private boolean hitIsEmpty;
  private boolean resultLacksHit;
  private boolean isFlawed;

  ReadableRecords() {
    setContentHandler(records);
  }

  @Override
  public void startElement(String uri, String localName, String name, Attributes attributes)
      throws SAXException {
    viewIsEmpty = localName.equals("DataView");
    if (uri.equals(HITS)) {
      hitIsEmpty = localName.equals("Hit");
      resultLacksHit = localName.equals("Result");
    }
    super.startElement(
        uri, localName, name, localName.equals("Layer") ? withResultId(attributes) : attributes);
  }

  /** Stylesheets know a layer by its URI, and clients by one that ends in a readable label. */
  private static Attributes withResultId(Attributes attributes) {
    AttributesImpl changed = new AttributesImpl(attributes);
    int id = changed.getIndex("id");
    if (id >= 0) {
      changed.setValue(id, Layers.resultId(changed.getValue(id)));
    }
    return changed;
  }

  @Override
  public void characters(char[] characters, int start, int length) throws SAXException {
    for (int i = start; hitIsEmpty && i < start + length; i++) {
      hitIsEmpty = characters[i] <= ' ' || Characters.isSpace(characters[i]);
    }
    super.characters(characters, start, length);
  }

  @Override
  public void endElement(String uri, String localName, String name) throws SAXException {
    isFlawed |= viewIsEmpty || (uri.equals(HITS) && (hitIsEmpty || resultLacksHit));
    viewIsEmpty = false;
    super.endElement(uri, localName, name);
  }

  /** Each record, serialised. */
  List<String> elements() {
    if (!isFlawed) {
      return records.elements();
    }
    ElementSplitter mended = new ElementSplitter();
    Stylesheet.builtIn("readable.xsl")
        .transform(
            XmlParser.parse("<page>" + String.join("", records.elements()) + "</page>"),
            new SAXDestination(mended));
    return mended.elements();
  }
}
