package org.fcsgateway.tests.solr;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.support.Fault;
import org.fcsgateway.tests.support.FaultyLink;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.treebank.HitCheck;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Slow
class SolrTest {
  @TempDir Path folder;

  @BeforeAll
  static void load() throws IOException {
    Solr.load(
        Map.of(
            "en", Treebanks.texts("en"), "de", Treebanks.texts("de"), "ru", Treebanks.texts("ru")));
  }

  private static String example() throws IOException {
    return Files.readString(Needs.ROOT.resolve("examples/solr/gateway.yaml"));
  }

  private TestGateway start(String yaml, String first) throws IOException {
    return TestGateway.start(
        TestGateway.write(folder.resolve("gateway.yaml"), yaml),
        Map.of("SOLR_1", first, "SOLR_2", Solr.nodes().get(1)));
  }

  @ParameterizedTest
  @CsvSource({"text, true, 1", "stemmed, false, 2", "spaced, true, 3"})
  void findsWhatBruteForceFindsWhateverTheAnalyser(String field, boolean cache, int seed)
      throws IOException {
    try (TestGateway gateway =
        start(
            "cache: "
                + cache
                + "\n"
                + example()
                    .replace("unit:", "timeout: 60s\n    search-field: " + field + "\n    unit:"),
            Solr.nodes().get(0))) {
      assertThat(gateway.fcs().search("The").count()).isEqualTo(Treebanks.count("The"));
      HitCheck.TEXT.assertAgrees(gateway.fcs(), seed, Treebanks.files());
      assertThat(gateway.fcs().search("in", "x-fcs-context", "en").pids()).containsOnly("en");
    }
  }

  @Test
  void aSnapshotHasTheHitsOrderAndFacetsOfALiveSearch() throws IOException {
    String yaml = "cache: false\n" + example();
    try (TestGateway live = start(yaml, Solr.nodes().get(0));
        TestGateway kept =
            start(yaml.replace("unit:", "snapshot: true\n    unit:"), Solr.nodes().get(0))) {
      kept.fcs().awaitSnapshot();
      for (String query :
          List.of(
              "The",
              "\"of the\" sortBy number/descending",
              "in* AND number = 1* sortBy corpus/descending number")) {
        Object[] parameters = {
          "x-fcs-context", "en,de", "x-term-drilldown", "corpus", "startRecord", 3
        };
        Reply reply = kept.fcs().search(query, parameters);
        assertThat(reply.snapshotDate()).as(query).isPresent();
        assertThat(reply.hits()).isNotEmpty();
        assertThat(reply.toString()).isEqualTo(live.fcs().search(query, parameters).toString());
      }
    }
  }

  @Test
  void goesOnWithTheNextNodeInTheMiddleOfPaging() throws IOException {
    try (FaultyLink link = new FaultyLink(Solr.nodes().get(0));
        TestGateway gateway =
            start(
                "cache: false\n" + example().replace("unit:", "count-limit: 5\n    unit:"),
                "http://127.0.0.1:" + link.port() + "/solr/" + Solr.TEXTS)) {
      List<String> hits = gateway.fcs().allHits("the", 200);
      assertThat(link.connections()).isPositive();
      link.fail(Fault.REFUSED);
      assertThat(gateway.fcs().search("the", "startRecord", 201).hits())
          .isEqualTo(hits.subList(200, 300));
    }
  }

  @Test
  void namesFieldsThatCannotWork() throws IOException {
    assertThat(
            TestGateway.problems(
                folder,
                TestGateway.serving(
                    "type: solr\ntext: stemmed\nlink: 'https://example.org/{corpos}'\nurl: "
                        + Solr.nodes().get(0))))
        .satisfiesExactly(
            first -> assertThat(first).contains("does not store"),
            second -> assertThat(second).contains("Did you mean \"corpus\"?"));
  }
}
