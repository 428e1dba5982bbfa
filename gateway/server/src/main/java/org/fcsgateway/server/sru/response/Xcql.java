package org.fcsgateway.server.sru.response;

import static java.util.Objects.requireNonNullElse;

import java.util.List;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.xml.XmlWriter;

/** Writes a CQL tree as the XCQL of SRU 1.x. */
final class Xcql {
  private final XmlWriter xml;

  private Xcql(XmlWriter xml) {
    this.xml = xml;
  }

  /** Writes the content of {@code xQuery}, which must be the element just started. */
  static void write(CqlQuery query, XmlWriter xml) {
    new Xcql(xml.attribute("xmlns", "http://www.loc.gov/zing/cql/xcql/")).operand(query.root());
  }

  private void operand(CqlQuery.Node operand) {
    CqlQuery.Node node = operand;
    if (node instanceof CqlQuery.Prefixed) {
      xml.start("prefixes");
      for (; node instanceof CqlQuery.Prefixed prefixed; node = prefixed.body()) {
        prefixed
            .prefixes()
            .forEach(
                prefix ->
                    xml.start("prefix")
                        .element("name", requireNonNullElse(prefix.name(), ""))
                        .element("identifier", prefix.identifier())
                        .end());
      }
      xml.end();
    }
    if (node instanceof CqlQuery.Triple triple) {
      xml.start("triple");
      modified("boolean", triple.operator(), triple.modifiers());
      xml.start("leftOperand");
      operand(triple.left());
      xml.end().start("rightOperand");
      operand(triple.right());
      xml.end().end();
    } else if (node instanceof CqlQuery.SearchClause clause) {
      xml.start("searchClause").element("index", clause.index());
      modified("relation", clause.relation(), clause.modifiers());
      xml.element("term", clause.term()).end();
    }
  }

  private void modified(String name, String value, List<CqlQuery.Modifier> modifiers) {
    xml.start(name).element("value", value);
    if (!modifiers.isEmpty()) {
      xml.start("modifiers");
      for (CqlQuery.Modifier modifier : modifiers) {
        xml.start("modifier")
            .element("type", modifier.name())
            .element("comparison", modifier.comparison())
            .element("value", modifier.value())
            .end();
      }
      xml.end();
    }
    xml.end();
  }

  /** How many booleans deep a tree is. */
  static int depth(CqlQuery.Node node) {
    if (node instanceof CqlQuery.Triple triple) {
      return 1 + Math.max(depth(triple.left()), depth(triple.right()));
    }
    return node instanceof CqlQuery.Prefixed prefixed ? depth(prefixed.body()) : 0;
  }
}
