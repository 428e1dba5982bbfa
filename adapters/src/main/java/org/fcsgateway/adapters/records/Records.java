package org.fcsgateway.adapters.records;

import java.net.URI;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.s9api.XdmNodeKind;
import net.sf.saxon.s9api.XdmValue;
import org.fcsgateway.core.backend.Candidate;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.diagnostic.BackendFailure;
import org.fcsgateway.core.diagnostic.Diagnostic;
import org.fcsgateway.core.xml.Elements;
import org.fcsgateway.core.xml.Stylesheet;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;
import org.jsoup.nodes.TextNode;
import org.jsoup.select.NodeVisitor;
import org.jspecify.annotations.Nullable;

/**
 * Turns native records into candidates, by a stylesheet's templates in the mode {@code g:read}. For
 * each record these give one element:
 *
 * <pre>{@code
 * <record>
 *   <text>One or more of these, with <mark>highlights</mark>.</text>
 *   <text format="html">Or HTML as a string, whose highlights are found.</text>
 *   <text format="verbatim">Or text whose white space stays as it is.</text>
 *   <field name="link">Any fields. Those called link and pid become the hit's.</field>
 *   <field name="cmdi"><AnElement for="a data view"/></field>
 * </record>
 * }</pre>
 */
public final class Records {
  private Records() {}

  /**
   * Applies the stylesheet to native records.
   *
   * @param base what relative links count from
   */
  public static List<Candidate> read(Stylesheet stylesheet, List<XdmNode> natives, URI base) {
    List<XdmNode> read =
        natives.isEmpty()
            ? List.of()
            : stylesheet.apply("read", new XdmValue(natives)).stream()
                .filter(
                    item ->
                        item instanceof XdmNode node && node.getNodeKind() == XdmNodeKind.ELEMENT)
                .map(XdmNode.class::cast)
                .toList();
    if (read.size() != natives.size()) {
      throw new BackendFailure(
          "the stylesheet must give one <record> for each native record, in the mode g:read");
    }
    return IntStream.range(0, read.size())
        .mapToObj(i -> candidate(read.get(i), natives.get(i), base))
        .toList();
  }

  /**
   * Reads one {@code record} element. Several texts become paragraphs, so no sentence spans two.
   */
  public static Candidate candidate(XdmNode record, @Nullable XdmNode source, URI base) {
    MarkedText text = new MarkedText();
    Map<String, List<XdmNode>> fields = new LinkedHashMap<>();
    for (XdmNode child : record.children(node -> node.getNodeKind() == XdmNodeKind.ELEMENT)) {
      String name = child.attribute("name");
      if (Elements.name(child).equals("text")) {
        text.paragraph();
        add(child, text);
      } else if (name != null) {
        fields.computeIfAbsent(name, absent -> new ArrayList<>()).add(child);
      }
    }
    return Candidate.of(text.text(), new RecordFields(fields, source, base, null))
        .withHighlights(text.marks());
  }

  /** Keeps the place of a record that cannot be shown. */
  public static Candidate missing(Diagnostic reason) {
    return Candidate.of("", new RecordFields(Map.of(), null, URI.create(""), reason));
  }

  /** Reads a record that is not XML, given as fields. Several texts become paragraphs. */
  public static Candidate of(List<String> texts, Map<String, List<String>> fields, URI base) {
    return Candidate.of(String.join("\n\n", texts), linking(fields, base));
  }

  /** The same for snippets in HTML, whose highlights become marks. */
  public static Candidate ofSnippets(
      List<String> snippets, Map<String, List<String>> fields, URI base) {
    MarkedText text = new MarkedText();
    for (String snippet : snippets) {
      text.paragraph();
      addHtml(Jsoup.parseBodyFragment(snippet).body(), text);
    }
    return Candidate.of(text.text(), linking(fields, base)).withHighlights(text.marks());
  }

  private static Fields linking(Map<String, List<String>> fields, URI base) {
    Fields plain = Fields.of(fields);
    return new Fields() {
      @Override
      public Collection<String> names() {
        return plain.names();
      }

      @Override
      public List<String> values(String name) {
        return plain.values(name);
      }

      @Override
      public Optional<String> link() {
        return RecordFields.link(values("link"), base);
      }
    };
  }

  /** The first of some addresses that a browser can safely open. */
  public static Optional<String> link(List<String> addresses, URI base) {
    return RecordFields.link(addresses, base);
  }

  private static void add(XdmNode text, MarkedText to) {
    if ("html".equals(text.attribute("format"))) {
      addHtml(Jsoup.parseBodyFragment(text.getStringValue()).body(), to);
      return;
    }
    for (XdmNode part : text.children()) {
      if (part.getNodeKind() == XdmNodeKind.TEXT || part.getNodeKind() == XdmNodeKind.ELEMENT) {
        boolean marked =
            part.getNodeKind() == XdmNodeKind.ELEMENT
                && part.getNodeName().getLocalName().equals("mark");
        if ("verbatim".equals(text.attribute("format"))) {
          to.addVerbatim(part.getStringValue(), marked);
        } else {
          to.add(part.getStringValue(), marked);
        }
      }
    }
  }

  private static void addHtml(Element body, MarkedText to) {
    body.traverse(
        new NodeVisitor() {
          private int highlights;

          @Override
          public void head(Node node, int depth) {
            if (node instanceof TextNode text) {
              to.add(text.getWholeText().replaceAll("\\s+", " "), highlights > 0);
            }
            border(node, 1);
          }

          @Override
          public void tail(Node node, int depth) {
            border(node, -1);
          }

          private void border(Node node, int step) {
            if (node instanceof Element element) {
              boolean highlight =
                  element.normalName().matches("b|strong|em|mark|hit|match|highlight")
                      || element.className().matches("(?i).*(highlight|match|hit\\b|\\bhl\\b).*");
              highlights += highlight ? step : 0;
              to.add(element.isBlock() || element.nameIs("br") ? " " : "", false);
            }
          }
        });
  }
}
