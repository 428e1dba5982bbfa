package org.fcsgateway.tests.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.fcsgateway.tests.support.AdapterContract.numbers;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.SoftAssertions;

/**
 * Before a service whose pages misbehave, each hit is given once, or the gateway says what is
 * missing.
 *
 * @param all the hits of {@code lynx} while the service behaves
 */
record PagingContract(Path home, String settings, String service, List<String> all) {
  void assertHolds() throws IOException {
    MisbehavingPages pages = new MisbehavingPages(service);
    try (StandIn proxy = new StandIn(pages)) {
      String yaml =
          "cache: false\n"
              + TestGateway.serving(
                  settings.replace(service, proxy.url()).strip()
                      + "\naudit: false\nsuspend-after: 1000");
      SoftAssertions softly = new SoftAssertions();
      for (MisbehavingPages.Vice vice : MisbehavingPages.Vice.values()) {
        try (TestGateway front =
            TestGateway.start(TestGateway.write(home.resolve("front.yaml"), yaml), Map.of())) {
          for (int seed = 1; seed <= 3; seed++) {
            pages.take(vice, seed);
            followPages(front, 4 + 3 * seed, softly, vice + " " + seed);
            pages.take(vice, seed);
            exportOnce(front, softly, vice + " " + seed);
            pages.take(vice, seed);
            countOnce(front, softly, vice + " " + seed);
          }
        }
      }
      softly.assertAll();
    }
  }

  private void exportOnce(TestGateway front, SoftAssertions softly, String name) {
    Counts export = Counts.export(front, "lynx");
    if (export.status() == 200) {
      List<String> delivered =
          export.rows().stream()
              .filter(row -> !row.hasNonNull("note"))
              .map(row -> row.get("left").asText())
              .toList();
      boolean isWhole =
          export.get("precision").equals("exact") && delivered.size() == export.rows().size();
      softly
          .assertThat(numbers(delivered))
          .as("the export, " + name)
          .doesNotHaveDuplicates()
          .hasSizeBetween(isWhole ? 36 : 0, 36);
    }
  }

  private void countOnce(TestGateway front, SoftAssertions softly, String name) {
    Counts forms = Counts.frequencies(front, "lynx", "by", "layer:text", "words", false);
    if (forms.status() == 200 && forms.get("precision").equals("exact")) {
      softly
          .assertThat(forms.rows("value", "hits"))
          .as("the forms, " + name)
          .containsExactly("lynx 36");
    }
  }

  private void followPages(TestGateway front, int size, SoftAssertions softly, String name) {
    List<String> given = new ArrayList<>();
    boolean isHonest = false;
    for (long start = 1; start > 0; ) {
      Reply page = front.fcs().search("lynx", "startRecord", start, "maximumRecords", size);
      given.addAll(page.hits());
      isHonest |=
          !page.diagnostics().isEmpty()
              || page.hits().size() < page.records().size()
              || (page.next() == 0 && !page.precision().equals("exact"));
      assertThat(page.next())
          .as(name)
          .isIn(0L, page.records().isEmpty() ? 0L : start + page.records().size())
          .isLessThan(100);
      softly
          .assertThat(page.count())
          .as(name)
          .isGreaterThanOrEqualTo(page.records().isEmpty() ? 0 : start - 1 + page.records().size());
      if (!isHonest) {
        softly.assertThat(numbers(given)).as(name).doesNotHaveDuplicates();
      }
      start = page.next();
    }
    softly.assertThat(numbers(given)).as(name).isSubsetOf(numbers(all));
    if (!isHonest) {
      softly.assertThat(numbers(given)).as(name).containsExactlyInAnyOrderElementsOf(numbers(all));
    }
  }
}
