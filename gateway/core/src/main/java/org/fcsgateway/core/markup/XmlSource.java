package org.fcsgateway.core.markup;

import static java.util.Objects.requireNonNullElse;

import java.io.StringReader;
import java.util.Arrays;
import java.util.BitSet;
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
import org.jsoup.parser.Parser;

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

  /** It reads twice, since an element is a block or not by the text that may follow it. */
  static String read(String stored, Set<String> skipped) {
    try {
      Structure structure = new Structure();
      stream(stored, structure);
      VisibleText visible = new VisibleText(skipped, structure::kind);
      stream(stored, visible);
      return visible.result();
    } catch (XMLStreamException e) {
      Structure structure = new Structure();
      HtmlSource.parse(stored, Parser.xmlParser(), structure);
      VisibleText visible = new VisibleText(skipped, structure::kind);
      HtmlSource.parse(stored, Parser.xmlParser(), visible);
      return visible.result();
    }
  }

  static Optional<String> fault(String stored) {
    try {
      stream(stored, new Structure());
      return Optional.empty();
    } catch (XMLStreamException e) {
      return Optional.of(String.valueOf(e.getMessage()).replaceFirst("(?s).*Message: ", ""));
    }
  }

  private static void stream(String stored, MarkupEvents events) throws XMLStreamException {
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
    XMLStreamReader xml =
        PARSERS
            .get()
            .createXMLStreamReader(new StringReader("<div>" + stored.substring(start) + "</div>"));
    while (xml.hasNext()) {
      switch (xml.next()) {
        case XMLStreamConstants.START_ELEMENT ->
            events.start(
                ElementKind.plain(xml.getLocalName()),
                "no".equals(xml.getAttributeValue(null, "break")));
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
  }

  /** Learns which elements have text beside them in their parents. */
  private static final class Structure implements MarkupEvents {
    private final BitSet hasText = new BitSet();
    private int[] parents = new int[16];
    private int elements;
    private int current = -1;

    @Override
    public void start(String plainName, boolean joins) {
      if (elements == parents.length) {
        parents = Arrays.copyOf(parents, 2 * elements);
      }
      parents[elements] = current;
      current = elements++;
      // What stands in an inline element is part of running text, too.
      ElementKind kind = ElementKind.of(plainName);
      hasText.set(current, kind == ElementKind.INLINE || kind == ElementKind.ALTERNATIVES);
    }

    @Override
    public void text(String text) {
      if (!text.isBlank()) {
        hasText.set(current);
      }
    }

    @Override
    public void end() {
      current = parents[current];
    }

    ElementKind kind(String plainName, int number) {
      ElementKind known = ElementKind.of(plainName);
      // A title is inline in a sentence, and a block in a record.
      if (known != ElementKind.UNKNOWN
          && !plainName.equals("title")
          && !plainName.equals("label")) {
        return known;
      }
      return parents[number] >= 0 && hasText.get(parents[number])
          ? ElementKind.INLINE
          : ElementKind.BLOCK;
    }
  }
}
