package org.fcsgateway.adapters.sru;

import java.net.URI;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmItem;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.adapters.records.Records;
import org.fcsgateway.core.backend.Fields;
import org.fcsgateway.core.text.Urls;
import org.fcsgateway.core.xml.Elements;

/**
 * A record's fields: those of the configuration's XPaths, and then those of the stylesheet. An
 * index such as {@code dc.title} finds the stylesheet's {@code title}.
 */
record SruFields(Map<String, List<XdmItem>> own, Fields styled) implements Fields {

  static String plain(String name) {
    return name.startsWith("dc.") || name.startsWith("dcterms.")
        ? name.substring(name.indexOf('.') + 1)
        : name;
  }

  /** Whether anything looks for the field in this record, be there a value or not. */
  boolean knows(String name) {
    // Each built-in schema gives a pid, and looks for all standard fields.
    return own.containsKey(name)
        || styled.names().contains(styledName(name))
        || (styled.names().contains("pid") && SruRecordReader.STANDARD.contains(plain(name)));
  }

  private String styledName(String name) {
    return styled.names().contains(name) ? name : plain(name);
  }

  @Override
  public Collection<String> names() {
    return Stream.concat(own.keySet().stream(), styled.names().stream()).distinct().toList();
  }

  @Override
  public List<String> values(String name) {
    List<XdmItem> items = own.get(name);
    return items == null
        ? styled.values(styledName(name))
        : items.stream()
            .map(item -> Elements.prose(List.of(item)))
            .filter(value -> !value.isEmpty())
            .toList();
  }

  @Override
  public Optional<XdmNode> element(String name) {
    List<XdmItem> items = own.get(name);
    return items == null
        ? styled.element(name)
        : items.stream()
            .filter(Elements::isElement)
            .map(XdmNode.class::cast)
            .findFirst()
            .or(() -> Fields.super.element(name));
  }

  @Override
  public Optional<XdmNode> record() {
    return styled.record();
  }

  @Override
  public Optional<String> pid() {
    return values("pid").stream().findFirst().map(Urls::mend);
  }

  @Override
  public Optional<String> link() {
    return own.containsKey("link") ? Records.link(values("link"), URI.create("")) : styled.link();
  }
}
