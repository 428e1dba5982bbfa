package org.fcsgateway.server.routing;

import java.util.ArrayList;
import java.util.List;
import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.event.ProxyReceiver;
import net.sf.saxon.event.Receiver;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NamespaceUri;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.s9api.AbstractDestination;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.s9api.SAXDestination;
import net.sf.saxon.serialize.SerializationProperties;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.type.SchemaType;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.tokens.Layers;
import org.fcsgateway.core.xml.ElementSplitter;
import org.fcsgateway.core.xml.Stylesheet;
import org.fcsgateway.core.xml.XmlParser;

/**
 * Makes the records of any stylesheet fit for CLARIN's client, which throws a whole page away over
 * one empty {@code Hit} or one {@code DataView} without an element. It only watches the events, and
 * has {@code readable.xsl} mend the rare page that needs it.
 */
final class ReadableRecords extends AbstractDestination {
  private static final NamespaceUri HITS = NamespaceUri.of("http://clarin.eu/fcs/dataview/hits");

  private final List<String> records = new ArrayList<>();
  private boolean isFlawed;

  @Override
  public Receiver getReceiver(PipelineConfiguration pipeline, SerializationProperties properties) {
    return properties.makeSequenceNormalizer(new Watcher(new RecordWriter(pipeline, records)));
  }

  @Override
  public void close() {}

  /** Each record, serialised. */
  List<String> elements() {
    if (!isFlawed) {
      return records;
    }
    ElementSplitter mended = new ElementSplitter();
    Stylesheet.builtIn("readable.xsl")
        .transform(
            XmlParser.parse("<page>" + String.join("", records) + "</page>"),
            new SAXDestination(mended));
    return mended.elements();
  }

  private final class Watcher extends ProxyReceiver {
    private boolean viewIsEmpty;
    private boolean hitIsEmpty;
    private boolean resultLacksHit;

    Watcher(Receiver next) {
      super(next);
    }

    @Override
    public void startElement(
        NodeName name,
        SchemaType type,
        AttributeMap attributes,
        NamespaceMap namespaces,
        Location location,
        int properties)
        throws XPathException {
      String local = name.getLocalPart();
      viewIsEmpty = local.equals("DataView");
      if (name.hasURI(HITS)) {
        hitIsEmpty = local.equals("Hit");
        resultLacksHit = local.equals("Result");
      }
      super.startElement(
          name,
          type,
          local.equals("Layer") ? attributes.apply(ReadableRecords::withResultId) : attributes,
          namespaces,
          location,
          properties);
    }

    @Override
    public void characters(UnicodeString text, Location location, int properties)
        throws XPathException {
      for (int i = 0; hitIsEmpty && i < text.length(); i++) {
        hitIsEmpty = text.codePointAt(i) <= ' ' || Characters.isSpace(text.codePointAt(i));
      }
      super.characters(text, location, properties);
    }

    /** Where in doubt it calls a page flawed, since mending leaves a sound record as it is. */
    @Override
    public void endElement() throws XPathException {
      isFlawed |= viewIsEmpty || hitIsEmpty || resultLacksHit;
      viewIsEmpty = false;
      super.endElement();
    }
  }

  /** Stylesheets know a layer by its URI, and clients by one that ends in a readable label. */
  private static AttributeInfo withResultId(AttributeInfo attribute) {
    return attribute.getNodeName().getDisplayName().equals("id")
        ? new AttributeInfo(
            attribute.getNodeName(),
            attribute.getType(),
            Layers.resultId(attribute.getValue()),
            attribute.getLocation(),
            attribute.getProperties())
        : attribute;
  }
}
