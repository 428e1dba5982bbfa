package org.fcsgateway.tests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Conformance;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LegacyTest {
  private static final String ENGLISH = "urn:fcs-gateway:demo:eng";
  private static TestGateway demo;
  private static Client legacy;

  @BeforeAll
  static void start(@TempDir Path folder) {
    demo = TestGateway.demo(folder);
    legacy = demo.at("/fcs/legacy");
  }

  @AfterAll
  static void stop() {
    demo.close();
  }

  private static Reply scan(String clause, Object... parameters) {
    return legacy.get(
        Client.form("operation", "scan", "scanClause", clause) + "&" + Client.form(parameters));
  }

  private static Reply search(String query, Object... parameters) {
    return legacy.get(
        Client.form("operation", "searchRetrieve", "query", query) + "&" + Client.form(parameters));
  }

  @Test
  void listsTheTreeOfResourcesByScan() {
    assertThat(scan("fcs.resource=root").xml().texts("value")).hasSize(4).startsWith(ENGLISH);
    assertThat(
            scan("fcs.resource = \"" + ENGLISH + "\"", "maximumTerms", 2)
                .xml()
                .texts("displayTerm"))
        .containsExactly("English stories", "English letters");
    assertThat(scan("fcs.resource=" + ENGLISH + ":notes").xml().children())
        .extracting(Xml::name)
        .containsExactly("version");
    assertThat(scan("fcs.resource=hdl:0/0").diagnostics()).containsExactly("fcs/1");
    assertThat(scan("dc.type=a").diagnostics()).containsExactly("16");
  }

  @Test
  void describesResourcesOnlyWhenAsked() {
    assertThat(scan("fcs.resource=root").xml().all("ResourceInfo")).isEmpty();
    Xml info =
        scan("fcs.resource=root", "x-cmd-resource-info", true).xml().all("ResourceInfo").get(0);
    assertThat(info.attribute("hasSubResources")).isEqualTo("true");
    assertThat(info.texts("Language")).containsExactly("eng");
  }

  @Test
  void sendsKwicByDefaultAndHitsOnRequest() {
    Xml kwic = search("cat AND barked").xml().all("kwic").get(0);
    assertThat(kwic.bracketed()).isEqualTo("[The dog ][barked][ twice, but the cat did not move.]");
    assertThat(search("cat AND barked", "recordSchema", "http://clarin.eu/fcs/resource").hits())
        .containsExactly("The dog [barked] twice, but the [cat] did not move.");
  }

  @Test
  void restrictsTheSearchByItsOwnParameter() {
    assertThat(search("cat", "x-cmd-context", ENGLISH + ":letters").count()).isEqualTo(4);
  }

  @Test
  void sendsValidResponses(@TempDir Path folder) {
    Needs.program("xmllint", "libxml2-utils");
    for (Reply reply :
        List.of(
            legacy.get(""),
            search("cat"),
            search("dc.type = notes"),
            scan("fcs.resource=root", "x-cmd-resource-info", true))) {
      Conformance.assertValid("legacy", reply.toString(), folder);
    }
  }
}
