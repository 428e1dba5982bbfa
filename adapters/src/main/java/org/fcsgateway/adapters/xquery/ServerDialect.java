package org.fcsgateway.adapters.xquery;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import net.sf.saxon.s9api.XdmNode;
import org.fcsgateway.core.xml.XmlWriter;

/** How each server takes a query over REST. */
enum ServerDialect {
  EXIST(
      "eXist-db",
      "http://exist.sourceforge.net/NS/exist",
      "{http://exist.sourceforge.net/NS/exist}match") {
    @Override
    String request(XQueryScript script, String body, long seconds) {
      // With a default namespace here, the query's own elements would be in it.
      XmlWriter xml =
          new XmlWriter()
              .start("x:query")
              .attribute("xmlns:x", namespace())
              .attribute("xmlns:s", "http://exist-db.org/xquery/types/serialized");
      xml.element(
          "x:text",
          script.prologue()
              + "declare option exist:timeout \""
              + 1000 * seconds
              + "\";\n"
              + "declare option exist:output-size-limit \""
              + Integer.MAX_VALUE
              + "\";\n"
              + body);
      xml.start("x:variables");
      script
          .variables()
          .forEach(
              (name, value) -> {
                xml.start("x:variable").start("x:qname").element("x:localname", name).end();
                xml.start("s:sequence")
                    .start("s:value")
                    .attribute("type", "xs:string")
                    .text(value)
                    .end()
                    .end()
                    .end();
              });
      xml.end().start("x:properties");
      for (String off : List.of("indent", "expand-xincludes", "process-xsl-pi")) {
        xml.start("x:property").attribute("name", off).attribute("value", "no").end();
      }
      // Or it would also mark a record that the query has not asked it to.
      xml.start("x:property")
          .attribute("name", "highlight-matches")
          .attribute("value", "none")
          .end();
      return xml.end().end().take();
    }
  },

  BASEX("BaseX", "http://basex.org/rest", "fcs-gateway-mark") {
    @Override
    String request(XQueryScript script, String body, long seconds) {
      // Only a query that another one evaluates can be given a time limit.
      StringBuilder outer = new StringBuilder("declare variable $query external;\n");
      StringBuilder bindings = new StringBuilder("'': .");
      Map<String, String> variables = script.variables();
      for (String name : variables.keySet()) {
        outer.append("declare variable $").append(name).append(" external;\n");
        bindings.append(", '").append(name).append("': $").append(name);
      }
      variables.put("query", script.prologue() + body);
      XmlWriter xml = new XmlWriter().start("query").attribute("xmlns", namespace());
      xml.element(
          "text",
          outer + "xquery:eval($query, map {" + bindings + "}, map {'timeout': " + seconds + "})");
      xml.start("parameter").attribute("name", "method").attribute("value", "xml").end();
      xml.start("parameter").attribute("name", "indent").attribute("value", "no").end();
      variables.forEach(
          (name, value) ->
              xml.start("variable").attribute("name", name).attribute("value", value).end());
      return xml.end().take();
    }
  };

  private final String product;
  private final String namespace;
  private final String mark;

  ServerDialect(String product, String namespace, String mark) {
    this.product = product;
    this.namespace = namespace;
    this.mark = mark;
  }

  /** The document to post for a query, which the server is to give up after some time. */
  abstract String request(XQueryScript script, String body, long seconds);

  /** The server that has sent an answer in the namespace of its REST interface. */
  static Optional<ServerDialect> of(XdmNode answer) {
    return Stream.of(values())
        .filter(dialect -> dialect.namespace.equals(answer.getNodeName().getNamespace()))
        .findFirst();
  }

  String product() {
    return product;
  }

  String namespace() {
    return namespace;
  }

  /** The element around what its full-text search has found, as {@code {namespace}name}. */
  String mark() {
    return mark;
  }
}
