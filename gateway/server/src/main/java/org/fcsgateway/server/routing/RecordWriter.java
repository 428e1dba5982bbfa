package org.fcsgateway.server.routing;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import net.sf.saxon.event.PipelineConfiguration;
import net.sf.saxon.event.Sink;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.NamespaceBinding;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.s9api.Location;
import net.sf.saxon.str.UnicodeString;
import net.sf.saxon.type.SchemaType;
import org.fcsgateway.core.xml.XmlWriter;

/**
 * Serialises each top-level element of a stylesheet's result into a string of its own. Comments and
 * processing instructions are left out, and text is always escaped.
 */
final class RecordWriter extends Sink {
  private final List<String> records;
  private final XmlWriter xml = new XmlWriter();

  /** The namespaces in scope at each open element. */
  private final Deque<NamespaceMap> scopes = new ArrayDeque<>();

  /** Takes the list to which it adds. */
  RecordWriter(PipelineConfiguration pipeline, List<String> records) {
    super(pipeline);
    this.records = records;
  }

  @Override
  public void startElement(
      NodeName name,
      SchemaType type,
      AttributeMap attributes,
      NamespaceMap namespaces,
      Location location,
      int properties) {
    xml.start(name.getDisplayName());
    declare(namespaces, scopes.isEmpty() ? NamespaceMap.emptyMap() : scopes.element());
    scopes.push(namespaces);
    for (AttributeInfo attribute : attributes) {
      xml.attribute(attribute.getNodeName().getDisplayName(), attribute.getValue());
    }
  }

  private void declare(NamespaceMap own, NamespaceMap inherited) {
    if (own.equals(inherited)) {
      return;
    }
    if (!own.getDefaultNamespace().equals(inherited.getDefaultNamespace())) {
      xml.attribute("xmlns", own.getDefaultNamespace().toString());
    }
    for (NamespaceBinding binding : own) {
      String prefix = binding.getPrefix();
      if (!prefix.isEmpty()
          && !binding.getNamespaceUri().equals(inherited.getNamespaceUri(prefix))) {
        xml.attribute("xmlns:" + prefix, binding.getNamespaceUri().toString());
      }
    }
  }

  @Override
  public void characters(UnicodeString text, Location location, int properties) {
    if (!scopes.isEmpty()) {
      xml.text(text.toString());
    }
  }

  @Override
  public void endElement() {
    xml.end();
    scopes.pop();
    if (scopes.isEmpty()) {
      records.add(xml.take());
    }
  }
}
