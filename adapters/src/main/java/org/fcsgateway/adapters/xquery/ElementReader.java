package org.fcsgateway.adapters.xquery;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.text.Characters;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.xml.Elements;
import org.fcsgateway.core.xml.XmlWriter;

/** Makes a candidate of a {@code hit}, which holds the record's element and then its fields. */
record ElementReader(BackendSettings settings, ServerDialect dialect, URI base) {
  /** Two noncharacters, which carry the server's marks through the reading of the markup. */
  private static final char MARK = '\uFDD0';

  private static final char END_OF_MARK = '\uFDD1';

  Candidate read(XdmNode hit) {
    List<XdmNode> children = Elements.at(hit, "*");
    if (children.isEmpty()) {
      throw new BackendFailure(
          "it sends a record that is no element. Have \"text\" select elements");
    }
    XdmNode record = children.get(0);
    Map<String, List<String>> values = new LinkedHashMap<>();
    for (XdmNode field : children.subList(1, children.size())) {
      values
          .computeIfAbsent(field.attribute("name"), absent -> new ArrayList<>())
          .add(field.getStringValue());
    }
    Fields fields = new ElementFields(values, record, base);
    XmlWriter markup = new XmlWriter();
    write(record, lacksSpaces(record), markup);
    if (settings.section().has(BackendSettings.FORMAT)) {
      return Candidate.of(markup.take(), fields);
    }
    String text = Format.XML.read(markup.take(), Set.of());
    return isMarked() ? withMarks(Characters.nfc(text), fields) : Candidate.of(text, fields);
  }

  private boolean isMarked() {
    return settings.match() == BackendSettings.Match.BACKEND;
  }

  /** Writes only what bears on the text. */
  private void write(XdmNode element, boolean partsWords, XmlWriter out) {
    boolean isMark = isMarked() && element.getNodeName().getClarkName().equals(dialect.mark());
    if (isMark) {
      out.text(String.valueOf(MARK));
    } else {
      out.start(Elements.name(element)).attribute("break", element.attribute("break"));
    }
    boolean joinsNext = false;
    for (XdmNode child : element.children()) {
      if (child.getNodeKind() == XdmNodeKind.TEXT) {
        out.text(child.getStringValue());
      } else if (Elements.isElement(child)) {
        boolean isWord = Elements.name(child).equals("w");
        if (partsWords && isWord && !joinsNext && startsWord(child)) {
          out.text(" ");
        }
        write(child, partsWords && !isWord, out);
        joinsNext = joins(child, "right");
      }
    }
    if (isMark) {
      out.text(String.valueOf(END_OF_MARK));
    } else {
      out.end();
    }
  }

  /** Whether no white space is left outside its {@code w}, as after an import that strips it. */
  private static boolean lacksSpaces(XdmNode node) {
    if (node.getNodeKind() == XdmNodeKind.TEXT) {
      return node.getStringValue().codePoints().noneMatch(Characters::isSpace);
    }
    if (Elements.isElement(node) && !Elements.name(node).equals("w")) {
      for (XdmNode child : node.children()) {
        if (!lacksSpaces(child)) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean startsWord(XdmNode word) {
    return !joins(word, "left")
        && word.getStringValue().codePoints().limit(1).noneMatch(Characters::isUnspaced);
  }

  private static boolean joins(XdmNode token, String side) {
    return side.equals(token.attribute("join")) || "both".equals(token.attribute("join"));
  }

  /** The parts of a mark that elements have cut become one. */
  private static Candidate withMarks(String marked, Fields fields) {
    StringBuilder text = new StringBuilder();
    List<Span> marks = new ArrayList<>();
    int start = 0;
    for (int i = 0; i < marked.length(); i++) {
      char c = marked.charAt(i);
      if (c == MARK) {
        boolean goesOn = !marks.isEmpty() && marks.get(marks.size() - 1).end() == text.length();
        start = goesOn ? marks.remove(marks.size() - 1).start() : text.length();
      } else if (c == END_OF_MARK) {
        marks.add(new Span(start, text.length()));
      } else {
        text.append(c);
      }
    }
    String plain = text.toString();
    return Candidate.of(plain, fields)
        .withHighlights(
            marks.stream()
                .map(mark -> Span.trimmed(plain, mark.start(), mark.end()))
                .filter(mark -> !mark.isEmpty())
                .toList());
  }

  private record ElementFields(Map<String, List<String>> all, XdmNode source, URI base)
      implements Fields {
    @Override
    public Collection<String> names() {
      return all.keySet();
    }

    @Override
    public List<String> values(String name) {
      return all.getOrDefault(name, List.of());
    }

    @Override
    public Optional<XdmNode> record() {
      return Optional.of(source);
    }

    @Override
    public Optional<String> link() {
      return Records.link(values("link"), base);
    }
  }
}
