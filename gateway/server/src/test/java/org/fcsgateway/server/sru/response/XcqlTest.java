package org.fcsgateway.server.sru.response;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.fcsgateway.core.cql.CqlParser;
import org.fcsgateway.core.cql.CqlQuery;
import org.fcsgateway.core.diagnostic.Refusal;
import org.fcsgateway.core.xml.XmlWriter;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class XcqlTest {
  /** The grammar has no bracketed term and no prefix after a boolean, which cql-java accepts. */
  private static final Set<String> BEYOND_THE_GRAMMAR = Set.of("10-13.cql", "10-16.cql");

  private static final Path CASES =
      Path.of(System.getProperty("project.root")).resolveSibling("shared/cql-cases");

  @Test
  void writesOperandsRelationsAndModifiersInTheirOrder() throws Exception {
    CqlQuery query =
        CqlParser.parse("ship prox/distance<3 (title any/stem \"salt & fog\" or year > 1700)");
    assertThat(String.join(" | ", outline(written(query))))
        .isEqualTo(
            "boolean | value:prox | type:distance | comparison:< | value:3"
                + " | leftOperand | index:cql.serverChoice | value:= | term:ship"
                + " | rightOperand | boolean | value:or"
                + " | leftOperand | index:title | value:any | type:stem | term:salt & fog"
                + " | rightOperand | index:year | value:> | term:1700");
  }

  /**
   * Each reference query has the same tree, read as its texts in order, or is refused if it has
   * none.
   */
  @TestFactory
  Stream<DynamicTest> agreesWithTheReferenceTrees() throws IOException {
    if (!Boolean.getBoolean("strict") && !Files.exists(CASES)) {
      // Surefire reports a skipped test, but not a skipped factory.
      return Stream.of(
          DynamicTest.dynamicTest("all", () -> Assumptions.abort("needs ../shared/cql-cases")));
    }
    return Files.list(CASES)
        .filter(file -> file.toString().endsWith(".cql"))
        .sorted()
        .map(
            file ->
                DynamicTest.dynamicTest(
                    file.getFileName().toString(),
                    () -> {
                      String query = Files.readString(file).strip();
                      Path tree = Path.of(file.toString().replace(".cql", ".xcql"));
                      if (Files.exists(tree)
                          && !BEYOND_THE_GRAMMAR.contains(file.getFileName().toString())) {
                        assertThat(outline(written(CqlParser.parse(query))))
                            .as(query)
                            .isEqualTo(
                                outline("<x>" + byTheGrammar(Files.readString(tree)) + "</x>"));
                      } else {
                        assertThatThrownBy(() -> CqlParser.parse(query), query)
                            .isInstanceOf(Refusal.class);
                      }
                    }));
  }

  /**
   * cql-java takes three words for a phrase unless it knows the second. The grammar makes that a
   * relation.
   */
  private static String byTheGrammar(String tree) {
    return tree.replaceFirst(
        "<index>[^<]*</index>\\s*<relation>\\s*<value>=</value>\\s*</relation>\\s*<term>all contains any</term>",
        "<index>all</index><relation><value>contains</value></relation><term>any</term>");
  }

  /** SRU 1.x has no XCQL for sort keys, so they are added here in the reference's form. */
  private static String written(CqlQuery query) {
    XmlWriter xml = new XmlWriter().start("x");
    Xcql.write(query, xml);
    for (CqlQuery.SortKey key : query.sortKeys()) {
      xml.start("key").element("index", key.index());
      key.modifiers()
          .forEach(
              modifier ->
                  xml.element("type", modifier.name())
                      .element("comparison", modifier.comparison())
                      .element("value", modifier.value()));
      xml.end();
    }
    return xml.end().take();
  }

  private static List<String> outline(String xml) throws Exception {
    NodeList elements =
        DocumentBuilderFactory.newDefaultInstance()
            .newDocumentBuilder()
            .parse(new InputSource(new StringReader(xml)))
            .getElementsByTagName("*");
    List<String> outline = new ArrayList<>();
    for (int i = 0; i < elements.getLength(); i++) {
      Element element = (Element) elements.item(i);
      String name = element.getTagName();
      String text = element.getTextContent();
      if (name.endsWith("Operand") || name.equals("boolean") || name.equals("key")) {
        outline.add(name);
      } else if (element.getElementsByTagName("*").getLength() == 0 && !text.isEmpty()) {
        outline.add(name + ":" + (name.equals("type") ? text.toLowerCase(Locale.ROOT) : text));
      }
    }
    return outline;
  }
}
