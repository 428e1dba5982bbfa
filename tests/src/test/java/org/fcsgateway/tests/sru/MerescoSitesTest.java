package org.fcsgateway.tests.sru;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Log;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What differs from one Meresco site to the next. */
class MerescoSitesTest {
  private static final MerescoSite USUAL = new MerescoSite("drilldown.", "sort.", false, 40);

  @TempDir Path folder;

  private void with(MerescoSite site, String settings, Consumer<Client> test) {
    try (StandIn service = new StandIn(site);
        TestGateway gateway =
            TestGateway.start(
                folder,
                TestGateway.serving(
                    "type: sru\ndialect: meresco\nindexes: {who: dc.creator, when: dc.date}\nurl: "
                        + service.url()
                        + "\n"
                        + settings))) {
      test.accept(gateway.fcs());
    }
  }

  @ParameterizedTest
  @CsvSource({"false, 100", "true, 40", "true, 5"})
  void givesTheCommonestValuesHoweverTheyAreListed(boolean byCount, int longest) {
    with(
        new MerescoSite("drilldown.", "sort.", byCount, longest),
        "",
        fcs -> {
          Reply reply = fcs.search("river", "x-term-drilldown", "who:2");
          assertThat(reply.facet()).containsExactly("Zeeman 30", "Bakker 100 1");
          assertThat(reply.diagnostics()).isEmpty();
        });
  }

  @Test
  void keepsTheHitsWhenAFacetCannotBeHad() {
    with(
        USUAL,
        "",
        fcs -> {
          Reply cut = fcs.search("river", "x-term-drilldown", "who:2", "maximumRecords", 7);
          assertThat(cut.hits()).hasSize(7);
          assertThat(cut.facet()).isEmpty();
          assertThat(cut.diagnostic("message"))
              .anyMatch(message -> message.contains("only 40 of its values"));

          Reply tooLong = fcs.search("delta", "x-term-drilldown", "who:70");
          assertThat(tooLong.hits()).hasSize(35);
          assertThat(tooLong.facet()).hasSize(6).startsWith("Zeeman 30");
          assertThat(tooLong.diagnostics()).containsExactly("fcs/14");

          Reply empty = fcs.search("delta", "x-term-drilldown", "when");
          assertThat(empty.xml().all("navigator")).hasSize(1);
          assertThat(empty.facet()).isEmpty();
          assertThat(empty.diagnostics()).isEmpty();
        });
  }

  @Test
  void linksByTheRecordIdentifier() {
    with(
        USUAL,
        "link: 'https://example.org/{recordIdentifier}'",
        fcs -> assertThat(fcs.search("n7").links()).containsExactly("https://example.org/r7"));
  }

  @Test
  void sendsALongRequestByGetIfAPostIsNotRead() {
    String query =
        IntStream.range(0, 30)
            .mapToObj(i -> "я".repeat(30) + i)
            .collect(joining(" OR ", "n3 OR ", ""));
    with(USUAL, "", fcs -> assertThat(fcs.allHits(query, 5)).containsExactly("the river [n3]"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"\"river § delta\"", "river AND \"½\"", "river NOT who = \"- -\""})
  void refusesAWordThatWouldBeLeftOut(String query) {
    with(USUAL, "", fcs -> assertThat(fcs.search(query).diagnostics()).containsExactly("48"));
  }

  @ParameterizedTest
  @CsvSource({"drilldown., sort.", "untokenized., sorted."})
  void findsThePrefixesOut(String whole, String sort) {
    MerescoSite site = new MerescoSite(whole, sort, true, 40);
    with(
        site,
        "",
        fcs -> {
          assertThat(fcs.allHits("who == Nobody", 50)).isEmpty();
          assertThat(fcs.allHits("delta NOT who == Zeeman", 50)).hasSize(5);
          assertThat(fcs.allHits("delta sortBy when/descending", 50))
              .startsWith("the river n119 [delta]");
        });
    try (StandIn service = new StandIn(site)) {
      assertThat(Init.settings(service.url(), folder))
          .containsEntry("dialect", "meresco")
          .containsEntry("drilldown-prefix", whole)
          .containsEntry("sort-prefix", sort);
    }
  }

  @Test
  void refusesWhatNeedsAPrefixThatItCannotFindOut() {
    MerescoSite site = new MerescoSite("raw_", "order_", true, 40);
    try (Log log = new Log()) {
      with(
          site,
          "",
          fcs -> {
            assertThat(log.text()).contains("Set \"drilldown-prefix\"");
            assertThat(fcs.search("who == Zeeman").diagnostics()).containsExactly("19");
            assertThat(fcs.search("river sortBy when").diagnostics()).containsExactly("80");
            assertThat(fcs.search("when == 1900").diagnostics()).containsExactly("fcs/14");
          });
    }
    with(
        site,
        "drilldown-prefix: raw_\nsort-prefix: order_",
        fcs ->
            assertThat(fcs.allHits("who == Zeeman sortBy when/descending", 50))
                .hasSize(30)
                .startsWith("[the river n119 delta]"));
  }
}
