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
import org.fcsgateway.adapters.records.RecordMarkup;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.core.backend.BackendSettings;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.markup.Format;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.xml.Elements;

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
    if (settings.section().has(BackendSettings.FORMAT)) {
      return Candidate.of(RecordMarkup.of(record), fields);
    }
    // With the server's full text, the gateway is given what a reader sees.
    String markup = RecordMarkup.of(record, dialect.mark(), MARK, END_OF_MARK);
    return withMarks(Format.XML.read(markup, Set.of()), fields);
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
