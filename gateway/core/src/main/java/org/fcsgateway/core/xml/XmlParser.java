package org.fcsgateway.core.xml;

import java.io.IOException;
import java.io.StringReader;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import net.sf.saxon.s9api.BuildingContentHandler;
import net.sf.saxon.s9api.SaxonApiException;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Parses XML from backends. A DOCTYPE is tolerated, but nothing outside the text is ever loaded.
 */
public final class XmlParser {
  private static final ThreadLocal<XMLReader> READERS = ThreadLocal.withInitial(XmlParser::reader);

  private XmlParser() {}

  /** Gives the root element, or throws a {@link BackendFailure} that says where the XML breaks. */
  public static XdmNode parse(String xml) {
    int start = 0;
    while (start < xml.length() && (xml.charAt(start) <= ' ' || xml.charAt(start) == '\uFEFF')) {
      start++;
    }
    XMLReader reader = READERS.get();
    try {
      BuildingContentHandler tree =
          Saxon.PROCESSOR.newDocumentBuilder().newBuildingContentHandler();
      reader.setContentHandler(tree);
      reader.parse(new InputSource(new StringReader(xml.substring(start))));
      return tree.getDocumentNode().getOutermostElement();
    } catch (SAXException | SaxonApiException | IOException e) {
      throw new BackendFailure("its XML is malformed or cut off", e);
    } finally {
      reader.setContentHandler(null); // Or the idle parser would keep the whole tree.
    }
  }

  private static XMLReader reader() {
    try {
      SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
      factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
      factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
      factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
      factory.setFeature("jdk.xml.resetSymbolTable", true);
      XMLReader reader = factory.newSAXParser().getXMLReader();
      reader.setProperty("jdk.xml.maxElementDepth", "300");
      reader.setProperty("jdk.xml.totalEntitySizeLimit", "8000000");
      reader.setErrorHandler(new DefaultHandler()); // Throws, and prints nothing.
      return reader;
    } catch (ParserConfigurationException | SAXException e) {
      throw new IllegalStateException(e);
    }
  }
}
