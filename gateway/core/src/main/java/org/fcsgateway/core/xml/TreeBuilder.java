package org.fcsgateway.core.xml;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import net.sf.saxon.event.ReceiverOption;
import net.sf.saxon.expr.parser.Loc;
import net.sf.saxon.om.AttributeInfo;
import net.sf.saxon.om.AttributeMap;
import net.sf.saxon.om.CopyOptions;
import net.sf.saxon.om.EmptyAttributeMap;
import net.sf.saxon.om.NamespaceMap;
import net.sf.saxon.om.NoNamespaceName;
import net.sf.saxon.om.NodeName;
import net.sf.saxon.s9api.XdmNode;
import net.sf.saxon.str.StringView;
import net.sf.saxon.trans.XPathException;
import net.sf.saxon.tree.tiny.Statistics;
import net.sf.saxon.tree.tiny.TinyBuilder;
import net.sf.saxon.type.BuiltInAtomicType;
import net.sf.saxon.type.Untyped;
import org.jspecify.annotations.Nullable;

/** Builds a Saxon tree of elements in no namespace, without serialising or parsing anything. */
public final class TreeBuilder {
  private static final Map<String, NodeName> NAMES = new ConcurrentHashMap<>();

  private final TinyBuilder builder =
      new TinyBuilder(Saxon.PROCESSOR.getUnderlyingConfiguration().makePipelineConfiguration());
  private @Nullable NodeName pending;
  private AttributeMap attributes = EmptyAttributeMap.getInstance();

  private interface Event {
    void send() throws XPathException;
  }

  /** Starts a document that is expected to have about this many nodes. */
  public TreeBuilder(int nodes) {
    // Saxon's default reserves room for thousands of nodes, which costs more than a small page
    // does.
    builder.setStatistics(new Statistics(nodes, nodes, 4, nodes * 16));
    builder.open();
    send(() -> builder.startDocument(ReceiverOption.NONE));
  }

  /** Starts an element. Names are kept for ever, so they must not come from data. */
  public TreeBuilder start(String name) {
    flush();
    pending = name(name);
    return this;
  }

  /** Adds an attribute to the element just started, unless the value is null. */
  public TreeBuilder attribute(String name, @Nullable String value) {
    if (value != null) {
      attributes =
          attributes.put(
              new AttributeInfo(
                  name(name),
                  BuiltInAtomicType.UNTYPED_ATOMIC,
                  value,
                  Loc.NONE,
                  ReceiverOption.NONE));
    }
    return this;
  }

  public TreeBuilder text(String text) {
    flush();
    return text.isEmpty()
        ? this
        : send(
            () ->
                builder.characters(StringView.of(wellFormed(text)), Loc.NONE, ReceiverOption.NONE));
  }

  /** Adds a copy of an element from another tree. */
  public TreeBuilder copy(XdmNode element) {
    flush();
    return send(
        () -> element.getUnderlyingNode().copy(builder, CopyOptions.ALL_NAMESPACES, Loc.NONE));
  }

  public TreeBuilder end() {
    flush();
    return send(builder::endElement);
  }

  public XdmNode document() {
    send(builder::endDocument).send(builder::close);
    return new XdmNode(builder.getCurrentRoot());
  }

  private void flush() {
    NodeName name = pending;
    if (name != null) {
      send(
          () ->
              builder.startElement(
                  name,
                  Untyped.getInstance(),
                  attributes,
                  NamespaceMap.emptyMap(),
                  Loc.NONE,
                  ReceiverOption.NONE));
      pending = null;
      attributes = EmptyAttributeMap.getInstance();
    }
  }

  /** Saxon takes the character after half a surrogate pair for its other half. */
  private static String wellFormed(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (Character.isSurrogate(text.charAt(i))) {
        return text.replaceAll("\\p{Cs}", "");
      }
    }
    return text;
  }

  private static NodeName name(String name) {
    return NAMES.computeIfAbsent(name, NoNamespaceName::new);
  }

  private TreeBuilder send(Event event) {
    try {
      event.send();
      return this;
    } catch (XPathException e) {
      throw new IllegalStateException(e);
    }
  }
}
