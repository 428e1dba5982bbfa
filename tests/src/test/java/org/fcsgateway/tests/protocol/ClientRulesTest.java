package org.fcsgateway.tests.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What CLARIN's client and its Aggregator need beyond the standard. */
class ClientRulesTest {
  private static final String DESCRIPTION = "x-fcs-endpoint-description=true";

  @TempDir Path folder;

  private String texts(String further) {
    Sqlite.texts(folder.resolve("t.db"), "t", List.of("A heron waits."));
    return TestGateway.serving(
        "type: sql\nurl: jdbc:sqlite:t.db\ntable: t\ntext: text\n" + further);
  }

  @Test
  void mendsEmptyHitsAndViewsOfAnyStylesheet() {
    TestGateway.write(
        folder.resolve("own.xsl"),
        """
        <xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:g="urn:fcs-gateway">
          <xsl:import href="gateway:sql.xsl"/>
          <xsl:template match="mark" mode="g:hits"><Hit xmlns="http://clarin.eu/fcs/dataview/hits"/><xsl:value-of select="."/></xsl:template>
        </xsl:stylesheet>
        """);
    try (TestGateway gateway =
        TestGateway.start(
            folder, texts("xslt: own.xsl\nviews: {cmdi: {link: 'https://example.org/{id}'}}"))) {
      Reply reply = gateway.fcs().search("heron");
      assertThat(reply.hits()).containsExactly("[A heron waits.]");
      assertThat(reply.xml().all("DataView"))
          .hasSize(2)
          .allSatisfy(view -> assertThat(view.children()).isNotEmpty());
      assertThat(reply.xml().all("DataView").get(0).attribute("ref"))
          .isEqualTo("https://example.org/1");
    }
  }

  @Test
  void listsEachMimeTypeOnceAndSendsAllItsViews() {
    String view =
        ": {type: application/xml, delivery: need-to-request, link: 'https://example.org/{id}'}";
    try (TestGateway gateway =
        TestGateway.start(folder, texts("views: {one" + view + ", two" + view + "}"))) {
      Xml description = gateway.fcs().get(DESCRIPTION).xml();
      assertThat(description.texts("SupportedDataView")).hasSize(2).doesNotHaveDuplicates();
      assertThat(description.all("AvailableDataViews").get(0).attribute("ref"))
          .isEqualTo("hits one");
      assertThat(gateway.fcs().search("heron", "x-fcs-dataviews", "one").xml().all("DataView"))
          .hasSize(3);
      assertThat(gateway.fcs().search("heron", "x-fcs-dataviews", "two").xml().all("DataView"))
          .hasSize(2);
    }
  }

  @Test
  void listsAResourceWhileNoneIsKnown() {
    try (TestGateway gateway =
        TestGateway.start(
            folder,
            "backends: {gone: {type: fcs, url: 'http://127.0.0.1:" + Programs.freePort() + "'}}")) {
      Xml resource = gateway.fcs().get(DESCRIPTION).xml().all("Resource").get(0);
      assertThat(
              gateway
                  .fcs()
                  .search("heron", "x-fcs-context", resource.attribute("pid"))
                  .diagnostics())
          .isNotEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
      heron                             ; heron
      heron AND (waits or "a b")        ; "heron" AND ("waits" OR "a b")
      (heron OR otter) NOT lynx         ; "heron" OR "otter" NOT "lynx"
      cql.serverChoice any "heron lynx" ; "cql.serverChoice" any "heron lynx"
      heron prox/distance<=2 waits      ; "heron" PROX/distance<=2 "waits"
      """)
  void writesExamplesSoThatTheAggregatorLeavesThemAlone(String given, String sent) {
    String yaml =
        texts("")
            .replace(
                "backend: only}",
                "backend: only, examples: [{query: '" + given + "', description: E}]}");
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      assertThat(gateway.fcs().get(DESCRIPTION).xml().texts("Query")).containsExactly(sent);
      assertThat(gateway.fcs().allHits(sent, 9))
          .hasSize(1)
          .isEqualTo(gateway.fcs().allHits(given, 9));
    }
  }

  @Test
  void letsChildrenInheritTheInstitution() {
    String yaml =
        texts("")
            .replace(
                "backend: only}",
                "backend: only, institution: Archive, resources: [{pid: a, title: A}, {pid: b, title: B, institution: Library}]}");
    try (TestGateway gateway = TestGateway.start(folder, yaml)) {
      assertThat(gateway.fcs().get(DESCRIPTION).xml().texts("Institution"))
          .containsExactly("Archive", "Archive", "Library");
    }
  }

  @Test
  void sendsEachViewAsItIsDeclaredAndLabelsItsLayers() {
    try (TestGateway demo = TestGateway.demo(folder)) {
      Xml explain = demo.fcs().get(DESCRIPTION).xml();
      List<String> ids =
          explain.all("SupportedLayer").stream()
              .map(layer -> layer.attribute("result-id"))
              .toList();
      assertThat(ids).map(id -> id.replaceFirst(".*/", "")).contains("text", "lemma", "pos");
      assertThat(explain.at("record/recordData/explain/configInfo/supports"))
          .isNotEmpty()
          .map(feature -> feature.attribute("type"))
          .doesNotHaveDuplicates();
      assertThat(demo.fcs().search("\"the cat\"", "x-fcs-dataviews", "adv").records())
          .isNotEmpty()
          .allSatisfy(
              record -> {
                assertThat(record.all("Layer")).map(layer -> layer.attribute("id")).isEqualTo(ids);
                assertThat(record.all("Layer").get(0).children())
                    .filteredOn(span -> !span.attribute("highlight").isEmpty())
                    .map(Xml::text)
                    .startsWith("the", "cat");
              });
      List<String> available =
          List.of(explain.all("AvailableDataViews").get(0).attribute("ref").split(" "));
      List<String> byDefault =
          explain.all("SupportedDataView").stream()
              .filter(view -> view.attribute("delivery-policy").equals("send-by-default"))
              .filter(view -> available.contains(view.attribute("id")))
              .map(Xml::text)
              .toList();
      assertThat(demo.fcs().search("cat").records())
          .isNotEmpty()
          .allSatisfy(
              record ->
                  assertThat(record.all("DataView"))
                      .map(view -> view.attribute("type"))
                      .containsExactlyInAnyOrderElementsOf(byDefault));
    }
  }
}
