package org.fcsgateway.tests.support;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** An element of a response, read by the JDK's parser and searched by local names. */
public record Xml(Element element) {
  public static Xml parse(String text) {
    try {
      var parser = DocumentBuilderFactory.newDefaultNSInstance().newDocumentBuilder();
      return new Xml(parser.parse(new InputSource(new StringReader(text))).getDocumentElement());
    } catch (ParserConfigurationException | SAXException | IOException e) {
      throw new AssertionError("Not XML: " + text, e);
    }
  }

  public String name() {
    return element.getLocalName();
  }

  public String namespace() {
    return element.getNamespaceURI();
  }

  public String text() {
    return element.getTextContent();
  }

  /** Empty where there is none. */
  public String attribute(String name) {
    return element.getAttribute(name);
  }

  public List<Xml> children() {
    return nodes(element.getChildNodes())
        .filter(Element.class::isInstance)
        .map(node -> new Xml((Element) node))
        .toList();
  }

  /** The elements at the end of a path of children, such as {@code records/record}. */
  public List<Xml> at(String path) {
    List<Xml> found = List.of(this);
    for (String step : path.split("/")) {
      found =
          found.stream()
              .flatMap(parent -> parent.children().stream())
              .filter(child -> child.name().equals(step))
              .toList();
    }
    return found;
  }

  /** All descendants of a name. */
  public List<Xml> all(String name) {
    return nodes(element.getElementsByTagNameNS("*", name))
        .map(node -> new Xml((Element) node))
        .toList();
  }

  public List<String> texts(String name) {
    return all(name).stream().map(Xml::text).toList();
  }

  /** The text with each child element in square brackets. */
  public String bracketed() {
    return nodes(element.getChildNodes())
        .map(
            node ->
                node instanceof Element ? "[" + node.getTextContent() + "]" : node.getTextContent())
        .collect(joining());
  }

  private static Stream<Node> nodes(NodeList list) {
    return IntStream.range(0, list.getLength()).mapToObj(list::item);
  }
}
