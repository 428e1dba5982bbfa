package org.fcsgateway.core.markup;

import static java.util.Objects.requireNonNullElse;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jsoup.nodes.Entities;

/** Reads XML or a fragment of it as a stream. Nothing outside the text is ever loaded. */
final class XmlSource {
  private static final Pattern PROLOGUE =
      Pattern.compile(
          "(?s)[\\s\uFEFF]*+(?:<\\?xml\\s.*?\\?>)?(?:(?:\\s++|<!--.*?-->|<\\?.*?\\?>){0,50}+<!DOCTYPE[^\\[>]*+(?:\\[(.*?)]\\s*+)?>)?");
  private static final Pattern ENTITY =
      Pattern.compile("<!ENTITY\\s+([^\\s%]+)\\s+(?:\"([^\"<]{0,200})\"|'([^'<]{0,200})')");
  private static final ThreadLocal<XMLInputFactory> PARSERS =
      ThreadLocal.withInitial(XmlSource::parsers);

  private XmlSource() {}

  private static XMLInputFactory parsers() {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
    factory.setProperty(XMLInputFactory.IS_REPLACING_ENTITY_REFERENCES, false);
    for (String limit :
        List.of("maxElementDepth", "maxGeneralEntitySizeLimit", "totalEntitySizeLimit")) {
      factory.setProperty("jdk.xml." + limit, "0"); // No entity is expanded, and nothing recurses.
    }
    return factory;
  }

  static Outline outline(String stored, Set<String> attributes) {
    try {
      return stream(stored, new OutlineBuilder(stored, attributes));
    } catch (XMLStreamException e) {
      return HtmlSource.outline(stored, false, attributes);
    }
  }

  static Optional<String> fault(String stored) {
    try {
      stream(stored, new OutlineBuilder(stored, Set.of()));
      return Optional.empty();
    } catch (XMLStreamException e) {
      return Optional.of(String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
    }
  }

  private static Outline stream(String stored, OutlineBuilder events) throws XMLStreamException {
    Matcher prologue = PROLOGUE.matcher(stored);
    int start = prologue.lookingAt() ? prologue.end() : 0;
    Map<String, String> declared = new HashMap<>();
    ENTITY
        .matcher(requireNonNullElse(prologue.group(1), ""))
        .results()
        .forEach(
            entity ->
                declared.putIfAbsent(
                    entity.group(1), requireNonNullElse(entity.group(2), entity.group(3))));
    // The thread's factory keeps its last parser, which must not keep the text.
    try (StringReader text = new StringReader("<div>" + stored.substring(start) + "</div>")) {
      return read(PARSERS.get().createXMLStreamReader(text), declared, events);
    }
  }

  private static Outline read(
      XMLStreamReader xml, Map<String, String> declared, OutlineBuilder events)
      throws XMLStreamException {
    while (xml.hasNext()) {
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT -> start(xml, events);
        case XMLStreamConstants.END_ELEMENT -> events.end();
        case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE ->
            events.text(xml.getText());
        case XMLStreamConstants.ENTITY_REFERENCE ->
            events.text(
                Entities.unescape(
                    declared.getOrDefault(xml.getLocalName(), "&" + xml.getLocalName() + ";")));
        default -> {}
      }
    }
    return events.outline();
  }

  private static void start(XMLStreamReader xml, OutlineBuilder events) {
    String name = events.plain(xml.getLocalName());
    List<String> attributes = new ArrayList<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      String key = events.plain(xml.getAttributeLocalName(i));
      if (events.keeps(name, key)) {
        Collections.addAll(attributes, key, xml.getAttributeValue(i));
      }
    }
    events.start(name, attributes, false);
  }
}
