package org.fcsgateway.server.routing;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.text.Span;
import org.fcsgateway.core.xml.TreeBuilder;
import org.fcsgateway.core.xml.XmlWriter;

/**
 * What a built-in stylesheet writes around the values of a {@link BareHit}. It is cut once, from
 * the record of a sample, and so the stylesheet stays the one place that says what a record is.
 */
final class Stencil {
  private static final String PID = "\uE000";
  private static final String LINK = "\uE001";
  private static final String TEXT = "\uE002";
  private static final Pattern VALUE = Pattern.compile(" ([\\w:]+)=\"([" + PID + LINK + "])\"");

  /** Markup, and then an attribute with one of the hit's values. */
  private record Slot(String before, String attribute, boolean isPid) {}

  private final List<Slot> slots = new ArrayList<>();
  private final String beforeText;
  private final String beforeMark;
  private final String afterMark;
  private final String afterText;

  /** Takes what turns a tree of hits into records. */
  Stencil(Function<XdmNode, List<String>> stylesheet) {
    XdmNode sample =
        new TreeBuilder(8)
            .start("hits")
            .start("hit")
            .attribute("pid", PID)
            .attribute("ref", LINK)
            .start("text")
            .text(TEXT)
            .start("mark")
            .text(TEXT)
            .end()
            .text(TEXT)
            .end()
            .end()
            .end()
            .document();
    String[] parts = stylesheet.apply(sample).get(0).split(TEXT, -1);
    int done = 0;
    for (Matcher value = VALUE.matcher(parts[0]); value.find(); done = value.end()) {
      slots.add(
          new Slot(
              parts[0].substring(done, value.start()), value.group(1), value.group(2).equals(PID)));
    }
    beforeText = parts[0].substring(done);
    beforeMark = parts[1];
    afterMark = parts[2];
    afterText = parts[3];
  }

  List<String> records(List<BareHit> hits) {
    List<String> records = new ArrayList<>(hits.size());
    XmlWriter xml = new XmlWriter().expect(1024);
    for (BareHit hit : hits) {
      records.add(record(hit, xml));
    }
    return records;
  }

  private String record(BareHit hit, XmlWriter xml) {
    String text = hit.shown().text();

    for (Slot slot : slots) {
      xml.markup(slot.before())
          .attribute(slot.attribute(), (slot.isPid() ? hit.pid() : hit.link()).orElse(null));
    }
    xml.markup(beforeText);
    int done = 0;
    for (Span mark : hit.shown().marks()) {
      xml.text(text.substring(done, mark.start()))
          .markup(beforeMark)
          .text(mark.of(text))
          .markup(afterMark);
      done = mark.end();
    }
    return xml.text(text.substring(done)).markup(afterText).take();
  }
}
