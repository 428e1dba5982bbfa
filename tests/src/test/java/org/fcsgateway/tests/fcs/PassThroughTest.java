package org.fcsgateway.tests.fcs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.sru.Responses;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What another endpoint says reaches the client. */
class PassThroughTest {
  private static final String DESCRIPTION = "x-fcs-endpoint-description=true";
  private static final String EXPLAIN =
      """
      <explainResponse><version>2.0</version><extraResponseData><EndpointDescription version="2">
      <Capabilities><Capability>http://clarin.eu/fcs/capability/advanced-search</Capability></Capabilities>
      <SupportedDataViews><SupportedDataView id="cmdi" delivery-policy="need-to-request">application/x-cmdi+xml</SupportedDataView></SupportedDataViews>
      <SupportedLayers><SupportedLayer id="w" result-id="x:w">text</SupportedLayer>
      <SupportedLayer id="p" result-id="x:p" alt-value-info="Our tags">pos</SupportedLayer></SupportedLayers>
      <Resources>
      <Resource pid="hdl:7/tagged"><AvailableDataViews ref="hits adv cmdi"/><AvailableLayers ref="w p"/></Resource>
      <Resource pid="hdl:7/plain"><AvailableDataViews ref="hits"/></Resource>
      <Resource pid="hdl:7/closed"><AvailabilityRestriction>authOnly</AvailabilityRestriction><AvailableDataViews ref="hits"/></Resource>
      </Resources></EndpointDescription></extraResponseData></explainResponse>
      """;
  private static final String RECORD =
      """
      <Resource pid="hdl:7/plain" ref="https://example.org/book"><ResourceFragment pid="hdl:7/page" ref="https://example.org/page">
      <DataView type="application/x-clarin-fcs-hits+xml"><Result>An <Hit>otter</Hit> is an <Hit kind="lex-def">animal</Hit>.</Result></DataView>
      </ResourceFragment></Resource>
      """;

  @TempDir Path folder;
  private volatile String answer = Responses.of(1, List.of(RECORD));
  private final StandIn endpoint =
      new StandIn(
          request ->
              request.xml(
                  request.get("query").isEmpty()
                      ? EXPLAIN
                      : request.get("startRecord").equals("1")
                          ? answer
                          : Responses.of(1, List.of())));

  @AfterEach
  void stop() {
    endpoint.close();
  }

  private TestGateway front(String further) {
    return TestGateway.start(
        folder,
        "cache: false\nbackends: {other: {type: fcs, suspend-after: 2, suspend-for: 1h, url: '"
            + endpoint.url()
            + "'}}\n"
            + further);
  }

  @Test
  void keepsFragmentsAndKinds() {
    try (TestGateway front = front("")) {
      Xml reply = front.fcs().search("otter").xml();
      assertThat(
              Stream.of("Resource", "ResourceFragment")
                  .map(name -> reply.all(name).get(0))
                  .map(part -> part.attribute("pid") + " " + part.attribute("ref")))
          .containsExactly(
              "hdl:7/plain https://example.org/book", "hdl:7/page https://example.org/page");
      assertThat(reply.all("Hit")).map(hit -> hit.attribute("kind")).containsExactly("", "lex-def");
    }
  }

  @Test
  void importsWhatEachOpenResourceHas() {
    try (TestGateway front = front("")) {
      Xml description = front.fcs().get(DESCRIPTION).xml();
      assertThat(description.all("Resource"))
          .map(resource -> resource.attribute("pid"))
          .containsExactly("hdl:7/tagged", "hdl:7/plain");
      assertThat(description.all("AvailableDataViews"))
          .map(views -> views.attribute("ref"))
          .containsExactly("hits adv cmdi", "hits");
      assertThat(description.all("AvailableLayers"))
          .map(layers -> layers.attribute("ref"))
          .containsExactly("layer-text layer-pos");
      assertThat(description.all("SupportedLayer"))
          .map(layer -> layer.attribute("alt-value-info"))
          .containsExactly("", "Our tags");
      front.fcs().search("otter");
      assertThat(endpoint.last().get("x-fcs-context")).isEqualTo("hdl:7/tagged,hdl:7/plain");
      assertThat(front.gateway().federation().backends().iterator().next().advice().join())
          .singleElement()
          .asString()
          .contains("hdl:7/closed");
    }
  }

  @Test
  void passesDiagnosticsOnAndIsNotSuspendedByARefusedLogin() {
    try (TestGateway front = front("")) {
      for (int code : new int[] {3, 3, 3, 27, 2}) {
        answer =
            Responses.around(
                "<numberOfRecords>0</numberOfRecords><diagnostics><diagnostic><uri>info:srw/diagnostic/1/"
                    + code
                    + "</uri><message>Said upstream</message></diagnostic></diagnostics>");
        Reply reply = front.fcs().search("otter");
        assertThat(reply.diagnostics()).containsExactly("" + code);
        assertThat(reply.diagnostic("message").get(0)).contains("Said upstream");
      }
    }
  }

  @Test
  void describesAConfiguredResourceByWhatItsSearchesReach() {
    String resources =
        """
        resources:
          - pid: hdl:7/plain
            title: Its filter wins
            languages: eng
            backend: other
            filter: hdl:7/tagged
          - pid: mine
            title: Parent
            languages: eng
            backend: other
            filter: hdl:7/plain
            resources: [{pid: 'hdl:7/tagged', title: Its PID wins over an inherited filter}]
        """;
    try (TestGateway front = front(resources)) {
      List<Xml> described = front.fcs().get(DESCRIPTION).xml().all("Resource");
      for (Xml resource : List.of(described.get(0), described.get(2))) {
        front.fcs().search("otter", "x-fcs-context", resource.attribute("pid"));
        assertThat(endpoint.last().get("x-fcs-context")).isEqualTo("hdl:7/tagged");
        assertThat(resource.at("AvailableLayers"))
            .map(layers -> layers.attribute("ref"))
            .containsExactly("layer-text layer-pos");
      }
    }
  }

  @Test
  void reportsAConfiguredPidThatTheEndpointLacks() {
    String resource = "  - {pid: '%s', title: T, languages: eng, backend: other}\n";
    try (TestGateway front =
        front(
            "resources:\n"
                + resource.formatted("hdl:7/plain")
                + resource.formatted("hdl:7/plian"))) {
      assertThat(front.gateway().federation().adviceOnResources()).containsOnlyKeys("hdl:7/plian");
    }
  }
}
