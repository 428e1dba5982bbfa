package org.fcsgateway.tests.sru;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.AdapterContract;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Slow
class MerescoContractTest extends AdapterContract {
  private StandIn service;

  @Override
  protected String start(Path folder, List<String> sentences) {
    service = new StandIn(new MerescoStandIn(sentences, 20, 1000));
    return "type: sru\ndialect: meresco\nextra-schemas: meta\nindexes: {dc.creator: dc.creator, dc.date: dc.date}\nurl: "
        + service.url();
  }

  @Override
  protected void stop() {
    if (service != null) {
      service.close();
    }
  }

  @Test
  void givesFacetsWhoseValuesCanBeSearched() {
    assertThat(gateway.fcs().search("otter", "x-term-drilldown", "dc.creator").facet())
        .containsExactly("Dou, G 20", "Bol, J 10");
    assertThat(gateway.fcs().allHits("otter AND dc.creator exact \"Bol, J\"", 50)).hasSize(10);
    assertThat(gateway.fcs().allHits("otter AND drilldown.dc.creator == \"Dou, G\"", 50))
        .hasSize(20);
  }

  @Test
  void sortsByOneKeyInEitherSpelling() {
    assertThat(gateway.fcs().allHits("otter sortBy dc.date/sort.descending", 7))
        .isEqualTo(gateway.fcs().allHits("otter", 50, "sortKeys", "dc.date,,0"))
        .first()
        .asString()
        .contains("n59");
    assertThat(gateway.fcs().search("otter sortBy dc.date dc.creator").diagnostics())
        .containsExactly("84");
  }

  @Test
  void givesAnExtraRecordAsADataViewOnRequest() {
    assertThat(gateway.fcs().search("n5", "x-fcs-dataviews", "meta").xml().texts("meta"))
        .containsExactly("harvest 5");
    assertThat(gateway.fcs().search("n5").xml().texts("meta")).isEmpty();
  }

  @Test
  void saysWhereTheDepthLimitEndsAResult(@TempDir Path folder) {
    try (StandIn shallow = new StandIn(new MerescoStandIn(SENTENCES, 20, 25));
        TestGateway example =
            TestGateway.start(
                Needs.ROOT.resolve("examples/meresco/gateway.yaml"),
                Map.of("MERESCO_URL", shallow.url()))) {
      Reply reply = example.fcs().search("today", "startRecord", 21);
      assertThat(reply.count()).isEqualTo(60);
      assertThat(reply.hits()).hasSize(5);
      assertThat(reply.diagnostics()).containsOnly("59");
      shallow.behave(
          request -> request.xml(Responses.diagnostic("", "info://srw/diagnostics/1/48")));
      assertThat(example.fcs().search("lynx").diagnostics()).containsExactly("1");
    }
  }

  @Test
  void keepsTheFirstPageWhereCountingMeetsADepthLimit(@TempDir Path folder) {
    try (StandIn shallow =
            new StandIn(
                request ->
                    request.xml(
                        Responses.of(
                            900,
                            IntStream.range(Integer.parseInt(request.get("startRecord")), 30)
                                .limit(Long.parseLong(request.get("maximumRecords")))
                                .mapToObj(i -> "<text>Tide " + i + "</text>")
                                .toList())));
        TestGateway front =
            TestGateway.start(
                folder, TestGateway.serving("type: sru\nmatch: exact\nurl: " + shallow.url()))) {
      Reply reply = front.fcs().search("Tide", "maximumRecords", 2);
      assertThat(reply.hits()).containsExactly("[Tide] 1", "[Tide] 2");
      assertThat(reply.count() + " " + reply.precision()).isEqualTo("29 minimum");
      assertThat(front.fcs().search("Tide", "startRecord", 500).diagnostics()).containsOnly("59");
    }
  }
}
