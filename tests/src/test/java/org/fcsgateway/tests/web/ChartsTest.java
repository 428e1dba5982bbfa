package org.fcsgateway.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Year;
import java.util.List;
import org.fcsgateway.tests.numbers.Letters;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.fcsgateway.tests.support.Xml;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** The page's figures are the gateway's, and lead to their hits. */
class ChartsTest extends AtEachWidth {
  /**
   * Each of 4,000 days has a row with one ship and three words. Some further ones have odd dates.
   */
  private TestGateway serveDays(String further) {
    Sqlite.run(
        folder.resolve("t.db"),
        """
        CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, day TEXT, town TEXT);
        WITH RECURSIVE n (i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n WHERE i < 3999)
        INSERT INTO t SELECT NULL, iif(i % 2, 'A ship sails', 'One ship boat'), date('1900-01-01', '+' || i || ' days'), iif(i % 40, 'Delft', 'Gouda') FROM n;
        INSERT INTO t VALUES (NULL, 'A ship sails', '1906-12-31T23:59:00-08:00', NULL), (NULL, 'A ship sails', '0000-00-00', NULL), (NULL, 'A ship sails', NULL, NULL), (NULL, 'A ship sails', '1905/1907', '')""");
    return kept(
        TestGateway.start(
            folder,
            TestGateway.serving(
                "{type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text, snapshot: false, audit: false, indexes: {written: day, town: town}"
                    + further
                    + "}")));
  }

  @Test
  void countsEachYearOfThousandsOfDaysAndTheHitsWithoutOne() {
    open(serveDays(""), "query", "ship", "view", "distribution", "index", "written");
    assertThat(rows())
        .hasSize(13)
        .contains(
            "1906|366|366|1,098|333,333.3",
            "Not dated to one year|3|3|9|333,333.3",
            "In all|4,004|4,004|12,012|333,333.3");
    assertThat(
            browser.run(
                "return [...document.querySelectorAll('.chart text')].every(one => one.getBoundingClientRect().height >= 13 && one.getBoundingClientRect().right <= innerWidth)"))
        .isEqualTo(true);
    browser.all(".chart rect:has(title)").get(6).click();
    browser.settle();
    assertThat(count() + browser.texts("#narrowed a, #diagnostics p"))
        .isEqualTo("366 hits[Written: 1906 ×]");
    browser.driver().navigate().back();
    browser.settle();
    follow("Not dated to one year");
    assertThat(count()).isEqualTo("3 hits");
    browser.driver().navigate().back();
    browser.settle();
    browser.set("#step", "decade");
    assertThat(rows()).first().isEqualTo("1900|3,654|3,654|10,962|333,333.3");
  }

  @Test
  void dividesByTheSizeOfThePartThatIsLeft() {
    open(serveDays(""), "query", "boat", "view", "distribution", "index", "town");
    assertThat(rows())
        .startsWith("Delft|1,900|1,900|11,700|162,393.2", "Gouda|100|100|300|333,333.3");
    follow("Gouda");
    Programs.await("the rate is there", () -> !browser.one("#rate").getText().isEmpty());
    assertThat(browser.one("#rate").getText())
        .isEqualTo("333,333.3 per million words (100 occurrences in 300 words)");
    browser.type("ship");
    follow("Distribution");
    browser.set("#index", "town");
    assertThat(rows()).contains("No value|4|4|12|333,333.3");
  }

  @Test
  void countsPastTheLimitOnCandidatesAndLeadsToAsManyHits() {
    open(serveDays(", count-limit: 100"), "query", "ship", "view", "distribution", "index", "town");
    assertThat(rows()).first().asString().startsWith("Delft|3,900|");
    assertThat(browser.one("#panel").getText()).contains("The counts are exact.");
    follow("Delft");
    assertThat(count()).isEqualTo("3,900 hits");
  }

  @Test
  void keepsTheOtherFiguresWhereOneSizeIsUnknownAndSaysWhatIsOnlyAPart() {
    Letters.write(folder);
    TestGateway gateway =
        kept(
            TestGateway.start(
                folder,
                """
        backends: {t: %s, far: {type: fcs, url: '%s', count-limit: 5, page-size: 5}}
        resources:
          - {pid: letters, title: Letters, languages: eng, backend: t}
          - {pid: far, title: Far, languages: eng, backend: far}
        """
                    .formatted(Letters.backend(""), demo.fcs().url())));
    open(gateway, "query", "rain", "view", "distribution", "measure", "perMillion");
    assertThat(rows())
        .contains("Letters|1|1|25|40,000")
        .anyMatch(row -> row.matches("Far\\|\\d+\\|at least .*|Far\\|\\d+\\|\\d+\\|–\\|–"));
    open(gateway, "query", "the", "view", "frequencies");
    assertThat(rows()).first().asString().startsWith("the|at least ");
    assertThat(browser.one("#panel").getText())
        .contains("The counts are not exact", "“Far”: Only its first hits were read");
  }

  @Test
  void listsFormsAndCollocationsWhoseRowsLeadToTheirHitsInFcsQl() throws IOException {
    open(demo, "type", "fcs", "query", "[pos=\"ADJ\"]", "view", "frequencies", "index", "lemma");
    for (String view : List.of("Frequencies", "Collocations", "Distribution")) {
      follow(view);
      browser.set(
          "#index",
          view.equals("Distribution")
              ? browser.all("#index option").get(1).getDomProperty("value")
              : "lemma");
      List<String> first = List.of(rows().get(0).split("\\|"));
      assertThat(browser.faults()).isEmpty();
      browser.photograph(view + "-" + width);
      browser.click("tbody a");
      assertThat(count())
          .as(view)
          .startsWith(first.get(view.equals("Collocations") ? 4 : 1) + " hit");
      browser.click("#narrowed a");
    }
  }

  @Test
  void comparesTwoQueriesAndSavesAChartThatSaysWhatItShows() throws IOException {
    open(
        serveDays(""),
        "query",
        "boat",
        "view",
        "distribution",
        "index",
        "written",
        "measure",
        "perMillion");
    browser.set("#compare", "sails OR ship");
    assertThat(rows()).contains("1901|182|166,210|365|500,456.6");
    browser.click("#save-chart");
    assertThat(Xml.parse(saved("chart.svg")).texts("text"))
        .contains(
            "Occurrences per million words by year",
            "boat in all resources",
            "sails OR ship in all resources")
        .anyMatch(
            line -> line.matches("The counts are exact. From the data of .*" + Year.now() + ".*"))
        .anyMatch(line -> line.startsWith("Not drawn: 3 hits"));
    browser.click("#save-table");
    assertThat(saved("frequencies.csv")).contains("\n1901,182,182,1095,");
    browser.all("tbody tr").get(1).findElements(By.tagName("a")).get(1).click();
    browser.settle();
    assertThat(count() + browser.one("#query").getDomProperty("value"))
        .isEqualTo("365 hitssails OR ship");
    browser.driver().navigate().back();
    browser.settle();
  }

  @Test
  void listsAWordThatWasTypedWithACapitalOrAMask() {
    for (String start : List.of("Cat", "cat*")) {
      open(demo, "view", "words");
      browser.set("#from", start);
      assertThat(browser.texts(".terms a")).first().isEqualTo("cat");
    }
  }

  @Test
  void keepsTheSecondQueryItsOwn() {
    open(
        demo,
        "query",
        "cat*",
        "where",
        "match.text == \"cat\"",
        "view",
        "distribution",
        "compare",
        "dog");
    assertThat(rows()).contains("In all|23|" + demo.fcs().search("dog").count());
    browser.all("tbody tr").get(0).findElements(By.tagName("a")).get(1).click();
    browser.settle();
    follow("Frequencies");
    assertThat(browser.texts("th[scope=colgroup]")).containsExactly("dog", "cat*");
  }

  @Test
  void doesNotPassOffAValuePastTheLastRowAsAbsent() {
    open(demo, "query", "the", "view", "collocations", "compare", "cat", "rows", "3");
    assertThat(rows()).anyMatch(row -> row.contains("not listed"));
    assertThat(browser.one("#panel").getText()).contains("It may still have hits.");
    browser.one("#compare").sendKeys("s", Keys.TAB);
    Programs.await(
        "the focus has moved on",
        () ->
            browser
                    .run("return document.querySelector('thead')?.textContent ?? ''")
                    .toString()
                    .contains("cats")
                && "table".equals(browser.run("return document.activeElement.id")));
  }
}
