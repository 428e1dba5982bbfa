package org.fcsgateway.tests.opensearch;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Reply;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.treebank.Treebanks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Omega and Kiwix themselves, on the English treebank and on the example. */
class RealServicesTest {
  @TempDir Path folder;

  private static List<String> having(List<String> sentences, String pattern) {
    return sentences.stream().filter(Pattern.compile("(?i)" + pattern).asPredicate()).toList();
  }

  private static List<String> links(TestGateway gateway, String query, int size) {
    List<String> links = new ArrayList<>();
    for (long next = 1; next > 0; ) {
      Reply page = gateway.fcs().search(query, "startRecord", next, "maximumRecords", size);
      assertThat(page.diagnostics()).isEmpty();
      links.addAll(page.links());
      next = page.next();
      assertThat(page.count()).isGreaterThanOrEqualTo(links.size());
    }
    return links;
  }

  private TestGateway gateway(String settings) {
    return TestGateway.start(
        folder, "cache: false\n" + TestGateway.serving("type: opensearch\n" + settings));
  }

  @Test
  void countsAndPagesThroughOmega() throws IOException {
    List<String> sentences = Treebanks.texts("en");
    List<String> truth = having(sentences, "\\bof the\\b");
    try (FeedServer omega = FeedServer.omega(folder, sentences);
        TestGateway gateway =
            gateway("template: " + omega.url() + "?FMT=opensearch&P={searchTerms}");
        TestGateway hasty = gateway("preset: omega\ncount-limit: 5\nurl: " + omega.url())) {
      Reply first = gateway.fcs().search("\"of the\"", "maximumRecords", 3);
      assertThat(first.count()).isEqualTo(truth.size());
      assertThat(first.precision()).isEqualTo("exact");
      assertThat(gateway.fcs().allHits("\"of the\"", 17))
          .map(hit -> hit.replaceAll("[\\[\\]]", ""))
          .containsExactlyInAnyOrderElementsOf(
              truth.stream().map(text -> text.replaceAll("[\\[\\]]", "")).toList());
      assertThat(hasty.fcs().search("\"of the\"", "maximumRecords", 3).precision())
          .isEqualTo("estimate");
      assertThat(links(hasty, "\"of the\"", 17)).isEqualTo(links(gateway, "\"of the\"", 1000));
    }
  }

  @Test
  void noticesThatOmegaLostItsDatabase() throws IOException {
    try (FeedServer omega = FeedServer.omega(folder, List.of("A cat & <b> sat..."));
        TestGateway gateway = gateway("preset: omega\nurl: " + omega.url())) {
      assertThat(gateway.fcs().search("cat").hits()).containsExactly("A [cat] & <b> sat...");
      assertThat(gateway.fcs().search("cats").diagnostics()).isEmpty();
      Files.move(folder.resolve("data/default"), folder.resolve("data/gone"));
      assertThat(gateway.fcs().search("cat").diagnostics()).singleElement().isIn("1", "2");
    }
  }

  @Test
  void countsAndPagesThroughKiwix() throws IOException {
    try (FeedServer kiwix = FeedServer.kiwix(folder, Treebanks.texts("en"));
        TestGateway gateway =
            gateway(
                "description: "
                    + kiwix.url()
                    + "/search/searchdescription.xml\nparameters: {name: sentences}")) {
      List<String> all = links(gateway, "the", 1000);
      assertThat(all)
          .doesNotHaveDuplicates()
          .hasSizeGreaterThan(280)
          .allMatch(link -> link.startsWith(kiwix.url() + "/"));
      assertThat(links(gateway, "the", 67)).isEqualTo(all);
      Reply first = gateway.fcs().search("the", "maximumRecords", 0);
      assertThat(first.count()).isEqualTo(all.size());
      assertThat(first.precision()).isEqualTo("exact");
      assertThat(gateway.fcs().search("the AND of").precision()).isEqualTo("estimate");
      assertThat(gateway.fcs().allHits("the AND of", 50))
          .isNotEmpty()
          .allMatch(hit -> hit.matches("(?i).*\\bof\\b.*"));
      assertThat(gateway.fcs().search("\"of the\"").diagnostics()).containsExactly("48");
    }
  }

  @Test
  void runsTheExample() throws IOException {
    Path example = Needs.ROOT.resolve("examples/opensearch");
    List<String> sentences = Files.readAllLines(example.resolve("sentences.txt"));
    try (FeedServer omega = FeedServer.omega(folder.resolve("omega"), sentences);
        FeedServer kiwix = FeedServer.kiwix(folder.resolve("kiwix"), sentences);
        TestGateway gateway =
            TestGateway.start(
                example.resolve("gateway.yaml"),
                Map.of("OMEGA_URL", omega.url(), "KIWIX_URL", kiwix.url()))) {
      assertThat(gateway.fcs().allHits("bread AND quay", 10))
          .hasSize(2)
          .containsOnly("[Bread] & cheese are sold on the [quay].");
    }
  }
}
