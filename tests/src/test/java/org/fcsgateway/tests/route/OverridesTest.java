package org.fcsgateway.tests.route;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.fcsgateway.tests.opensearch.Feeds;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A centre's {@code xslt} and {@code route} each change one part of a built-in type. */
class OverridesTest {
  @TempDir Path folder;
  private final StandIn service =
      new StandIn(
          request ->
              request.xml(
                  "<rss><channel><totalResults>1</totalResults><item><description>A cat</description><body>The whole cat</body><shelf n='7'>B</shelf></item></channel></rss>"));

  @AfterEach
  void stop() {
    service.close();
  }

  private Reply search(String settings) {
    try (TestGateway gateway = TestGateway.start(folder, Feeds.serving(service.url(), settings))) {
      return gateway.fcs().search("cat");
    }
  }

  private Reply styled(String templates) {
    OwnFiles.stylesheet(folder, "opensearch.xsl", templates);
    return search("xslt: own.xsl");
  }

  @Test
  void readsARecordAnotherWay() {
    assertThat(
            styled(
                    "<xsl:template match='item' mode='g:read'><record><text>{body}</text></record></xsl:template>")
                .hits())
        .containsExactly("The whole [cat]");
  }

  @Test
  void addsAViewFromTheHitTree() {
    Reply reply =
        styled(
            """
        <xsl:template match='hit' mode='g:views'>
          <xsl:next-match/>
          <DataView xmlns='http://clarin.eu/fcs/resource' type='application/x-shelf+xml'>
            <place xmlns='urn:shelf'>{field[@name = 'shelf']} {native/item/shelf/@n} {text/mark} {@resource}</place>
          </DataView>
        </xsl:template>
        """);
    assertThat(reply.xml().texts("place")).containsExactly("B 7 cat " + TestGateway.PID);
    assertThat(reply.hits()).containsExactly("A [cat]");
  }

  @Test
  void changesTheHitsView() {
    assertThat(
            styled("<xsl:template match='text/text()' mode='g:hits'>{lower-case(.)}</xsl:template>")
                .hits())
        .containsExactly("a [cat]");
  }

  @Test
  void changesAViewsPayload() {
    OwnFiles.stylesheet(
        folder,
        "opensearch.xsl",
        "<xsl:template match=\"view[@id = 'native']\" mode='g:payload'><short xmlns='urn:s'>{item/shelf}</short></xsl:template>");
    assertThat(
            search("xslt: own.xsl\nviews: {native: {delivery: send-by-default}}")
                .xml()
                .texts("short"))
        .containsExactly("B");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      direct:call  | - setHeader: {name: X-Tenant, constant: letters};- to: http://backend
      direct:fetch | - process: {ref: translate};- setHeader: {name: X-Tenant, constant: letters};- to: direct:call;- process: {ref: read}
      """)
  void replacesOneRouteAndKeepsTheOthers(String from, String steps) {
    OwnFiles.route(folder, from, steps.replace(';', '\n'));
    assertThat(search("route: own.yaml").hits()).containsExactly("A [cat]");
    assertThat(service.last().http().getRequestHeaders().getFirst("X-Tenant")).isEqualTo("letters");
  }

  @Test
  void replacesTheRendering() {
    OwnFiles.route(
        folder,
        "direct:render",
        "- log: {message: A page is rendered, loggingLevel: WARN}\n- to: saxon:library.xsl");
    try (Log log = new Log()) {
      assertThat(search("route: own.yaml").hits()).containsExactly("A [cat]");
      assertThat(log.text()).contains("A page is rendered");
    }
  }
}
