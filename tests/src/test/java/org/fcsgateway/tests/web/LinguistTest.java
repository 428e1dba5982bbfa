package org.fcsgateway.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.access.Signer;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;

/** What the page offers beyond a concordance, on the demo and on model-written letters. */
@Slow
class LinguistTest {
  @TempDir static Path downloads;
  private static Browser browser;
  private static TestGateway demo;
  private static TestGateway letters;

  @BeforeAll
  static void start(@TempDir Path folder) {
    browser = Browser.start(downloads);
    demo = TestGateway.demo(folder);
    Sqlite.run(
        folder.resolve("t.db"),
        """
        CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, day TEXT, town TEXT);
        INSERT INTO t VALUES (1, '=1+1 ship _x0041_ <&>', '1650-03-01', '007'), (2, 'The Café ship', '1650-04-01', 'Delft'), (3, 'A ship (the old one)', '1653', 'Delft'),
          (4, 'ראיתי ship של צה"ל', '1660', 'Delft'), (5, 'A closed ship', '1660', 'Gouda')""");
    letters =
        TestGateway.start(
            folder.resolve("letters"),
            Signer.TRUSTED.trustedIn(folder)
                + """
        backends:
          t: {type: sql, url: 'jdbc:sqlite:../t.db', table: t, text: text, unit: record, snapshot: false, indexes: {dc.date: day, town: town}}
        resources:
          - {pid: open, title: Letters, languages: eng, backend: t,  filter: {town: [Delft, '007']}}
          - {pid: closed, title: Diaries, languages: eng, backend: t, restriction: authOnly, filter: {town: Gouda}}
        """);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
      demo.close();
      letters.close();
    }
  }

  private static String count() {
    return browser.one("#count").getText();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      the old            ; "the old"                 ; 1 hit
      “the old” ship     ; "the old" AND "ship"      ; 1 hit
      ‘old one’          ; "old one"                 ; 1 hit
      (ship),            ; "ship"                    ; 4 hits
      "the old           ; "the old"                 ; 1 hit
      sh* NOT Café       ; "sh*" NOT "Café"          ; 3 hits
      ship AND NOT Café  ; "ship" NOT "Café"         ; 3 hits
      ship "AND"         ; "ship" AND "AND"          ; No hits
      word(s)            ; "word(s)"                 ; No hits
          “)”                ; ")"                       ; 1 hit
      =1+1               ; "=1+1"                    ; 1 hit
      a\\b^              ; "a\\\\b\\^"               ; No hits
      צה"ל               ; "צה\\"ל"                  ; 1 hit
      """)
  void takesWhateverIsTyped(String typed, String query, String count) {
    browser.open(letters.url() + "/?in=open");
    browser.type(typed);
    assertThat(browser.texts("#diagnostics p, #asked code")).containsExactly(query);
    assertThat(count()).isEqualTo(count);
  }

  @Test
  void ignoresCaseAndAccentsByItsSwitchesAndShowsMetadata() {
    browser.open(letters.url() + "/?in=open");
    browser.click("[value=case]");
    browser.type("cafe");
    assertThat(count()).isEqualTo("No hits");
    browser.click("[value=accents]");
    browser.type("cafe");
    browser.open(browser.driver().getCurrentUrl());
    assertThat(browser.texts("summary mark, .metadata dt, .metadata dd"))
        .containsExactly("Café", "Date", "1650-04-01", "Town", "Delft");
  }

  @Test
  void buildsAQueryFromTheLayersByKeyboard() {
    browser.open(demo.url() + "/?type=fcs");
    browser.one("#builder summary").sendKeys(Keys.ENTER);
    browser.one("#slots select").sendKeys("pos", Keys.TAB, Keys.TAB, "ADJ");
    browser.one("#slots > button").sendKeys(Keys.ENTER);
    browser
        .driver()
        .switchTo()
        .activeElement()
        .sendKeys("lemma", Keys.TAB, "starts", Keys.TAB, "cat", Keys.ENTER);
    browser.settle();
    String query = "[pos = \"ADJ\"] [lemma = \"cat.*\"]";
    assertThat(browser.one("#query").getDomProperty("value")).isEqualTo(query);
    assertThat(count()).isEqualTo(demo.fcs().search(query, "queryType", "fcs").count() + " hits");
  }

  @Test
  void drawsResourcesAndYearsAndNarrowsByAClick() {
    browser.open(letters.url() + "/?query=ship&view=distribution");
    assertThat(browser.texts("tbody th")).containsExactly("Letters", "In all");
    assertThat(browser.texts("#resources label:has(.lock)")).containsExactly("Diaries");

    browser.open(letters.url() + "/?query=ship&view=distribution&index=town");
    assertThat(browser.texts("tr:has(.inexact) > :nth-child(-n+2)"))
        .containsExactly("Delft", "at least 3", "007", "at least 1");

    browser.open(letters.url() + "/?query=ship&view=distribution&index=dc.date&in=open");
    browser.await(".chart title");
    assertThat(browser.texts(".chart title")).containsExactly("1650: 2", "1653: 1", "1660: 1");
    browser.click(".chart rect:has(title)");
    assertThat(count()).isEqualTo("2 hits");
    browser.click("#narrowed a");
    assertThat(count()).isEqualTo("4 hits");
  }

  @Test
  void listsAndCompletesWords() {
    browser.open(demo.url() + "/?view=words&from=cat");
    String number = browser.one(".terms small").getText();
    browser.click(".terms a");
    assertThat(count())
        .isEqualTo(number + " hits")
        .isEqualTo(demo.fcs().search("cat").count() + " hits");
    browser.open(demo.url() + "/?view=words&index=lemma&in=urn:fcs-gateway:demo:eng");
    List<String> first = browser.texts(".terms a");
    browser.click("#panel .controls a");
    assertThat(browser.texts(".terms a")).hasSize(60).doesNotContainAnyElementsOf(first);
    browser.one("#panel .controls button").click();
    Programs.await(
        "the page before is back",
        () ->
            first
                .get(0)
                .equals(browser.run("return document.querySelector('.terms a')?.textContent")));
    browser.open(demo.url());
    browser.one("#query").sendKeys("the bak");
    browser.await("#completions [value='the bakery']");
  }

  @Test
  void showsAnEntryAsACard() {
    browser.open(demo.url() + "/?query=trawl");
    assertThat(browser.texts(".card h2")).containsExactly("trawl /trɔːl/ VERB");
    assertThat(browser.texts(".card li:last-child dd"))
        .containsExactly("durchforsten de; doorzoeken nl", "We trawl the archive for letters.");
  }

  @Test
  void eachViewPassesAxeFitsAPhoneAndStaysOnItsHost() throws IOException {
    Map<String, String> views =
        Map.of(
            "hits", demo.url() + "/?query=cat",
            "builder", demo.url() + "/?type=fcs&query=%5Blemma%3D%22cat%22%5D",
            "cards", demo.url() + "/?query=fathom",
            "resources", demo.url() + "/?query=the&view=distribution&in=urn:fcs-gateway:demo:eng",
            "words", demo.url() + "/?view=words&from=b",
            "years", letters.url() + "/?query=ship&view=distribution&index=dc.date");
    try {
      for (int width : List.of(0, 360)) {
        browser.resize(width);
        for (Map.Entry<String, String> view : views.entrySet()) {
          browser.open(view.getValue());
          if (!browser.all("#hits li").isEmpty()) {
            browser.await("#facets li");
          }
          browser.driver().executeScript("document.getElementById('builder').open = true");
          browser.photograph(view.getKey() + "-" + width);
          assertThat(browser.faults()).as(view.getKey()).isEmpty();
          assertThat(
                  browser
                      .driver()
                      .executeScript("return document.documentElement.scrollWidth <= innerWidth"))
              .as(view.getKey())
              .isEqualTo(true);
          assertThat(
                  browser
                      .driver()
                      .executeScript(
                          "return performance.getEntriesByType('resource').every(one => one.name.startsWith(origin))"))
              .isEqualTo(true);
        }
      }
    } finally {
      browser.resize(0);
    }
  }
}
