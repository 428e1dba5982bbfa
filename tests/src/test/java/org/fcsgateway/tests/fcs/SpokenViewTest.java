package org.fcsgateway.tests.fcs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.sru.Responses;
import org.fcsgateway.tests.support.Conformance;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An endpoint whose Advanced view has times for offsets. Its utterance is model-written. */
class SpokenViewTest {
  private static final String EXPLAIN =
      """
      <explainResponse><version>2.0</version><extraResponseData><EndpointDescription version="2">
      <Capabilities><Capability>http://clarin.eu/fcs/capability/advanced-search</Capability></Capabilities>
      <SupportedLayers><SupportedLayer id="e" result-id="x:e">x-event</SupportedLayer>
      <SupportedLayer id="w" result-id="x:w">text</SupportedLayer></SupportedLayers>
      <Resources><Resource pid="hdl:7/talk"><AvailableDataViews ref="hits adv"/><AvailableLayers ref="w e"/></Resource></Resources>
      </EndpointDescription></extraResponseData></explainResponse>
      """;
  private static final String RECORD =
      """
      <Resource pid="hdl:7/talk"><ResourceFragment>
      <DataView type="application/x-clarin-fcs-hits+xml"><Result>nou, een <Hit>otter</Hit> zwemt</Result></DataView>
      <DataView type="application/x-clarin-fcs-adv+xml"><Advanced xmlns="http://clarin.eu/fcs/dataview/advanced" %s><Segments %s>
      <Segment id="s1" start="@1" end="@2" ref="https://example.org/tape 7|a.mp3#t=1,2"/>
      <Segment id="pause" start="@2" end="@3"/>
      <Segment id="s2" start="@3" end="@4"/>
      <Segment id="s3" start="@4" end="@5" ref="https://example.org/7.mp3#t=4,5"/>
      <Segment id="s4" start="@5" end="@6"/>
      <Segment id="laugh" start="@3" end="@5"/>
      </Segments><Layers>
      <Layer id="x:e"><Span ref="pause">silence</Span><Span ref="laugh">laughing</Span></Layer>
      <Layer id="x:w"><Span ref="s1">nou</Span><Span ref="s2">een</Span><Span ref="s3" highlight="h1">otter</Span><Span ref="s4">zwemt</Span></Layer>
      </Layers></Advanced></DataView></ResourceFragment></Resource>
      """;
  private static final String TIMED = "unit='timestamp'";
  private static final String CLOCK = "0:01:0$1.250";

  @TempDir Path folder;

  private Reply search(String onView, String onSegments, String offset, String settings) {
    String record = RECORD.formatted(onView, onSegments).replaceAll("@([0-9])", offset);
    try (StandIn endpoint =
            new StandIn(
                request ->
                    request.xml(
                        request.get("query").isEmpty()
                            ? EXPLAIN
                            : Responses.of(
                                1,
                                request.get("startRecord").equals("1")
                                    ? List.of(record)
                                    : List.of())));
        TestGateway front =
            TestGateway.start(
                folder,
                "backends: {talk: {type: fcs, url: '%s'%s}}".formatted(endpoint.url(), settings))) {
      Reply reply = front.fcs().search("'otter'", "queryType", "fcs");
      assertThat(Stream.of("Advanced", "Segments").flatMap(name -> reply.xml().all(name).stream()))
          .map(element -> element.attribute("unit"))
          .containsExactly("item", "item");
      return reply;
    }
  }

  private static List<String> offsets(Reply reply) {
    return reply.xml().all("Segment").stream()
        .map(one -> one.attribute("id") + " " + one.attribute("start") + "-" + one.attribute("end"))
        .toList();
  }

  @ParameterizedTest
  @CsvSource(
      quoteCharacter = '`',
      value = {
        TIMED + "," + TIMED + "," + CLOCK,
        "``," + TIMED + "," + CLOCK,
        TIMED + ",``,$1500",
        "unit='item',unit='item'," + CLOCK
      })
  void turnsTimesIntoThePlacesOfTheWordsInTheHit(String onView, String onSegments, String offset) {
    Reply reply = search(onView, onSegments, offset, "");
    assertThat(offsets(reply))
        .containsExactly("s1 1-3", "pause 4-4", "s2 6-8", "s3 10-14", "s4 16-20", "laugh 6-14");
    assertThat(reply.xml().all("Span"))
        .map(Xml::text)
        .containsExactly("silence", "laughing", "nou", "een", "otter", "zwemt");
  }

  @Test
  void keepsTheAddressesOfTheAudioInAValidView() {
    Needs.program("xmllint", "libxml2-utils");
    Reply reply = search(TIMED, TIMED, CLOCK, "");
    assertThat(reply.xml().all("Segment").stream().map(one -> one.attribute("ref")))
        .contains("https://example.org/tape%207%7Ca.mp3#t=1,2", "https://example.org/7.mp3#t=4,5");
    // CLARIN's client wants the unit on Advanced too, which the schema forbids.
    Conformance.assertValid(
        "fcs2", reply.toString().replaceFirst("(<adv:Advanced[^>]*) unit=\"item\"", "$1"), folder);
  }

  @Test
  void countsInTheExcerptAndDropsALayerThatHasNothingThere() {
    Reply reply = search(TIMED, TIMED, CLOCK, ", context: 1");
    assertThat(reply.hits()).containsExactly("… een [otter] zwemt");
    assertThat(offsets(reply)).containsExactly("s2 3-5", "s3 7-11", "s4 13-17");
    assertThat(reply.xml().all("Layer")).hasSize(1);
  }

  @Test
  void keepsOffsetsThatAreItemsThoughTheUnitIsMisspelt() {
    assertThat(offsets(search("", "unit='items'", "$1", ""))).startsWith("s1 1-2", "pause 2-3");
  }
}
