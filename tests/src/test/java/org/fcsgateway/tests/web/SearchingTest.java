package org.fcsgateway.tests.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.fcsgateway.tests.access.Signer;
import org.fcsgateway.tests.numbers.Letters;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.Point;
import org.openqa.selenium.WebElement;

/** The page searches for what was typed, or says why it cannot. */
class SearchingTest extends AtEachWidth {
  private String typed() {
    return browser.one("#query").getDomProperty("value");
  }

  private TestGateway serveTable() {
    return TestGateway.start(
        folder, TestGateway.serving("{type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text}"));
  }

  private void expect(String... typedAndShown) {
    for (int i = 0; i < typedAndShown.length; i += 2) {
      browser.type(typedAndShown[i]);
      assertThat(count() + String.join("", browser.texts("#diagnostics p")))
          .as(typedAndShown[i])
          .startsWith(typedAndShown[i + 1]);
    }
  }

  @Test
  void keepsBracketsAndReadsNot() {
    open(demo);
    expect(
        "cat AND (dog OR fox)",
        "4 hits",
        "cat NOT (dog OR fox)",
        "19 hits",
        "fox OR (cat AND dog)",
        "5 hits",
        "fox OR cat AND dog",
        "5 hits",
        "(cat)AND(dog OR fox)",
        "4 hits",
        "NOT cat",
        "261 hits",
        "NOT NOT cat",
        "23 hits",
        "NOT dog cat",
        demo.fcs().search("cql.allRecords=1 NOT \"dog cat\"").count() + " hits",
        "cat OR NOT dog",
        demo.fcs().search("cql.allRecords=1 NOT (dog NOT cat)").count() + " hits");
    assertThat(browser.texts("#asked code"))
        .containsExactly("\"cat\" OR (cql.allRecords = 1 NOT \"dog\")");
  }

  @Test
  void saysWhatItCannotRead() {
    open(demo, "query", "cat");
    expect(
        "cat OR",
        "A word is missing after OR",
        "AND cat",
        "A word is missing before AND",
        "cat AND OR dog",
        "A word is missing after AND",
        "(cat",
        "A bracket is opened and never closed",
        "cat)",
        "A bracket is closed that was never opened",
        "cat ()",
        "A bracket has no words in it",
        "the (grey) cat",
        "AND or OR is missing beside a bracket",
        "[lemma=\"cat\"]",
        "This looks like FCS-QL",
        "dc.type = letters",
        "This looks like CQL",
        "cat | dog",
        "Join words with OR",
        "c?t",
        "Only * stands for letters",
        "\"\"",
        "There is nothing between",
        "   ",
        "Type something");
    assertThat(browser.all("#hits li")).isEmpty();
  }

  @Test
  void showsAQueryInTheBuilderOrLeavesItAlone() {
    String query = "[pos = \"ADJ\" & lemma != \"old\"]+ [lemma = \"cat.*\"]";
    String values =
        "return [...document.querySelectorAll('#slots select, #slots input')].map(one => one.value).join()";
    open(demo, "type", "fcs", "query", query);
    browser.click("#builder summary");
    assertThat(typed()).isEqualTo(query);
    assertThat(browser.run(values))
        .isEqualTo("pos,is,ADJ,lemma,is not,old,+,lemma,starts with,cat,");
    browser.type("'the' [pos='NOUN']");
    assertThat(browser.run(values)).isEqualTo("text,is,the,,pos,is,NOUN,");
    browser.type("[lemma=\"cat|dog\"] within s");
    assertThat(browser.one("#slots").getText()).startsWith("The builder cannot show this query");
    browser.click("[value=case]");
    assertThat(typed()).isEqualTo("[lemma=\"cat|dog\"] within s");
    browser.driver().navigate().back();
    browser.driver().navigate().back();
    browser.settle();
    assertThat(browser.run(values)).isEqualTo("text,is,the,,pos,is,NOUN,");
    browser.click("#examples button");
    assertThat(typed()).isEqualTo(browser.one("#examples button").getText());
  }

  @Test
  void appliesASwitchOrDisablesIt() {
    open(demo, "type", "fcs");
    browser.click("#builder summary");
    browser.click("[value=case]");
    browser.type("[word=\"THE\"] [word=\"CAT\"]");
    assertThat(count())
        .isEqualTo(demo.fcs().search("\"the\"/c \"cat\"/c", "queryType", "fcs").count() + " hits");
    browser.click("[value=case]");
    assertThat(count()).isEqualTo("No hits");
    browser.click("[value=case]");
    browser.click("[value=cql]");
    assertThat(browser.all("#switches input"))
        .noneMatch(box -> box.isEnabled() || box.isSelected());
  }

  @Test
  void offersTheTagsForAPartOfSpeechThatIsNone() {
    open(demo, "type", "fcs", "query", "[pos=\"adjective\"]");
    assertThat(browser.one("#panel").getText())
        .contains(
            "Nothing matches [pos=\"adjective\"] in all resources",
            "“adjective” is no part of speech");
    assertThat(browser.all("#panel .terms a")).hasSize(17);
    assertThat(browser.faults()).isEmpty();
    follow("ADJ");
    assertThat(count())
        .isEqualTo(demo.fcs().search("[pos=\"ADJ\"]", "queryType", "fcs").count() + " hits");
  }

  @Test
  void suggestsTheOtherApostropheAndOtherSearchesThatHaveHits() {
    Sqlite.texts(folder.resolve("t.db"), "t", List.of("It isn't far.", "The Ship and a boat."));
    open(kept(serveTable()), "query", "isn’t");
    follow("With a straight apostrophe (')");
    assertThat(count()).isEqualTo("1 hit");
    browser.type("boat Ship");
    assertThat(browser.texts(".suggestions li"))
        .containsExactly("With these words anywhere in a sentence: 1 hit");
    browser.type("ship");
    assertThat(browser.texts(".suggestions li"))
        .containsExactly("Ignoring case and accents: 1 hit");
  }

  @Test
  void givesUpOnARequestThatHangsAndTriesItAgain() {
    Letters.write(folder);
    TestGateway gateway =
        kept(TestGateway.start(folder, TestGateway.serving(Letters.backend(", timeout: 500ms"))));
    AtomicBoolean hangs = new AtomicBoolean(true);
    StandIn proxy =
        kept(
            new StandIn(
                request -> {
                  while (hangs.get()
                      && request.path().equals("/fcs")
                      && !request.get("query").isEmpty()) {
                    Thread.sleep(20);
                  }
                  HttpResponse<String> answer =
                      Client.send(
                          HttpRequest.newBuilder(
                              URI.create(gateway.url() + request.http().getRequestURI())));
                  request.send(
                      answer.statusCode(),
                      answer.headers().firstValue("Content-Type").orElseThrow(),
                      answer.body().getBytes(UTF_8));
                }));
    browser.driver().get(proxy.url() + "/?query=ship");
    Programs.await(
        "it can be cancelled",
        () -> count().startsWith("Searching") && browser.one("#cancel").isDisplayed());
    browser.click("#cancel");
    assertThat(count() + browser.texts("#diagnostics p")).isEqualTo("[The search was cancelled.]");
    assertThat(browser.driver().switchTo().activeElement().getText()).isEqualTo("Try again");
    browser.click("#retry");
    assertThat(browser.texts("#diagnostics p"))
        .containsExactly("The server has not answered within 6 seconds.");
    assertThat(browser.faults()).isEmpty();
    hangs.set(false);
    browser.click("#retry");
    assertThat(count()).isEqualTo("5 hits");
  }

  @Test
  void bringsTheCountAndTheFirstHitsIntoView() {
    String isInView =
        "return ['#count', '#hits li'].map(one => document.querySelector(one).getBoundingClientRect()).every(box => box.top >= 0 && box.bottom <= innerHeight)";
    open(demo);
    browser.type("cat");
    assertThat(browser.run(isInView)).isEqualTo(true);
    browser.open(browser.driver().getCurrentUrl() + "&start=2");
    assertThat(browser.run(isInView)).isEqualTo(true);
  }

  @Test
  void cutsContextBetweenWordsAndShowsThatAHitOpens() {
    Sqlite.texts(
        folder.resolve("t.db"),
        "t",
        List.of("extraordinarily ".repeat(30) + "ship" + " incomprehensibly".repeat(30)));
    open(kept(serveTable()), "query", "ship");
    assertThat(
            browser.run(
                """
        return [...document.querySelectorAll('.before, .after')].every(side => {
          const room = side.getBoundingClientRect();
          const seen = [...side.querySelectorAll('.word')].filter(word => getComputedStyle(word).visibility == 'visible');
          return seen.length && seen.every(word => word.getBoundingClientRect().left >= room.left - 1 && word.getBoundingClientRect().right <= room.right + 1);
        })"""))
        .isEqualTo(true);
    assertThat(browser.all(".cut")).hasSize(width == 0 ? 2 : 0);
    assertThat(
            browser
                .run(
                    "return getComputedStyle(document.querySelector('.hit summary'), '::before').content")
                .toString())
        .contains("▸");
  }

  @Test
  void namesResourcesByTheirTitles() {
    Letters.write(folder);
    open(
        kept(
            TestGateway.start(
                folder,
                Signer.TRUSTED.trustedIn(folder)
                    + """
        backends: {t: %s, down: {type: sru, url: 'http://127.0.0.1:%d/'}}
        resources:
          - {pid: 'hdl:1/1', title: Letters, languages: eng, backend: t, filter: {shelf: a}}
          - {pid: 'hdl:1/2', title: Diaries, languages: eng, backend: t, filter: {shelf: b}, restriction: authOnly}
          - {pid: 'hdl:1/3', title: Papers, languages: eng, backend: down}
        """
                        .formatted(Letters.backend(""), Programs.freePort()))),
        "query",
        "ship");
    assertThat(browser.texts("#diagnostics p"))
        .containsExactly(
            "“Diaries”: not searched, since that needs a log-in, which this page does not have.",
            "“Papers” could not be searched. Its hits are missing.");
    assertThat(count()).startsWith("At least 3 hits");
  }

  @Test
  void tabsInTheOrderOfReading() {
    open(demo, "query", "cat");
    browser.await("#facets a");
    browser.one("#title").sendKeys("");
    List<Object> parts = new ArrayList<>();
    for (int i = 0; i < 150 && !parts.contains("FOOTER"); i++) {
      browser.driver().switchTo().activeElement().sendKeys(Keys.TAB);
      parts.add(browser.run("return document.activeElement.closest('body > *').tagName"));
    }
    assertThat(parts.stream().distinct())
        .containsExactly("FORM", "SECTION", "MAIN", "ASIDE", "FOOTER");
    assertThat(browser.all("form, #choice, main, aside, footer"))
        .map(WebElement::getLocation)
        .isSortedAccordingTo(Comparator.comparingInt(Point::getY).thenComparingInt(Point::getX));
  }

  @Test
  void sortsAndSamplesAllHitsByTheAddress() {
    open(demo, "query", "the");
    browser.set("#sort", "right");
    assertThat(browser.texts(".hit summary"))
        .isEqualTo(
            demo.fcs()
                .search("the", "x-gateway-sort", "right", "maximumRecords", 25)
                .xml()
                .texts("Result"));
    browser.set("#sample", "10");
    List<String> sample = browser.texts(".hit summary");
    assertThat(count())
        .isEqualTo(demo.fcs().search("the").count() + " hits · a random sample of 10 is shown");
    assertThat(browser.driver().getCurrentUrl()).contains("sort=right", "sample=10", "seed=");
    browser.open(browser.driver().getCurrentUrl());
    assertThat(browser.texts(".hit summary")).hasSize(10).isEqualTo(sample);
    browser.set("#seed", "123456");
    assertThat(browser.texts(".hit summary")).hasSize(10).isNotEqualTo(sample);
  }

  @Test
  void keepsQuotesAndFullStopsThatBelongToAPhrase() {
    Sqlite.texts(
        folder.resolve("t.db"),
        "t",
        List.of("Old rock 'n' roll in the U.S. today.", "A roll n a rock in the U.S today."));
    open(kept(serveTable()));
    expect(
        "rock 'n' roll",
        "1 hit",
        "'rock' AND 'roll'",
        "2 hits",
        "U.S.",
        "1 hit",
        "today.",
        "2 hits",
        "'today'?",
        "2 hits");
  }

  @Test
  void helpsThoughOneResourceHasNoAnnotations() {
    Letters.write(folder);
    String yaml =
        """
   backends: {t: %s, tagged: {type: files, path: a.conllu}}
   resources:
     - {pid: letters, title: Letters, languages: eng, backend: t}
     - {pid: tagged, title: Tagged, languages: eng, backend: tagged}
   """;
    TestGateway.write(folder.resolve("a.conllu"), "1\told\told\tADJ\t_\t_\t0\troot\t_\t_\n\n");
    TestGateway gateway = kept(TestGateway.start(folder, yaml.formatted(Letters.backend(""))));
    Programs.await(
        "the file is read",
        () -> gateway.fcs().search("old", "x-fcs-context", "tagged").count() == 1);
    open(gateway, "type", "fcs", "query", "[pos=\"adjective\"]");
    assertThat(browser.one("#panel").getText())
        .contains("in what could be searched", "“adjective” is no part of speech");
    open(gateway, "query", "ship", "in", "letters", "view", "frequencies", "index", "lemma");
    assertThat(rows()).first().asString().startsWith("ship|5|");
  }

  @Test
  void keepsASwitchTrueToTheCountBelowIt() {
    open(demo, "query", "THE", "ignore", "case");
    browser.click("[value=cql]");
    browser.click("[value=plain]");
    assertThat(browser.one("[value=case]").isSelected()).isTrue();
  }
}
