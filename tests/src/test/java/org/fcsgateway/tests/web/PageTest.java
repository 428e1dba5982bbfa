package org.fcsgateway.tests.web;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

@Slow
class PageTest {
  private static final String HOSTILE = "<img src=x onerror=\"document.title='owned'\">";
  @TempDir static Path downloads;
  private static Browser browser;
  private static TestGateway demo;

  @TempDir Path folder;

  @BeforeAll
  static void start(@TempDir Path folder) {
    browser = Browser.start(downloads);
    demo = TestGateway.demo(folder);
  }

  @AfterAll
  static void stop() {
    if (browser != null) {
      browser.close();
      demo.close();
    }
  }

  private TestGateway serve(List<String> texts, String settings) {
    Sqlite.texts(folder.resolve("t.db"), "t", texts);
    return TestGateway.start(
        folder,
        "endpoint:\n  title: >-\n    "
            + HOSTILE
            + "\n"
            + TestGateway.serving(
                    "type: sql\nurl: jdbc:sqlite:t.db\ntable: t\ntext: text\nunit: record\n"
                        + settings)
                .replace("Texts", "'" + HOSTILE.replace("'", "''") + "'"));
  }

  @Test
  void passesTheTypeCheck() {
    assertThat(
            Programs.run(
                Needs.ROOT,
                Needs.program("tsc", "node-typescript"),
                "-p",
                "gateway/server/jsconfig.json"))
        .isEmpty();
  }

  @Test
  void isFormatted() {
    assertThat(
            Programs.run(
                Needs.ROOT.resolve("gateway/server"),
                Needs.condaProgram("biome"),
                "ci",
                "--colors=off"))
        .containsPattern("Checked [1-9][0-9] files");
  }

  @Test
  void searchesAndPagesByKeyboardWithAddressesThatCanBeShared() {
    browser.open(demo.url());
    browser.one("#query").sendKeys("the", Keys.ENTER);
    browser.settle();
    assertThat(browser.one("#count").getText())
        .isEqualTo(demo.fcs().search("the").count() + " hits");
    assertThat(
            browser.all(".after mark:first-child").stream()
                .map(mark -> mark.getRect().x)
                .distinct())
        .hasSize(1);
    browser.one("#pages a").sendKeys(Keys.ENTER);
    browser.settle();
    List<String> second = browser.texts(".hit summary");
    assertThat(second)
        .isEqualTo(
            demo.fcs()
                .search("the", "startRecord", 26, "maximumRecords", 25)
                .xml()
                .texts("Result"));
    assertThat(browser.driver().switchTo().activeElement().getDomAttribute("id"))
        .isEqualTo("count");
    browser.open(browser.driver().getCurrentUrl());
    assertThat(browser.texts(".hit summary")).isEqualTo(second);
  }

  @Test
  void narrowsByResourceAndByFacet() {
    browser.open(demo.url() + "/?query=in");
    browser.click("#resources input[value$=deu]");
    browser.await("#facets a");
    assertThat(browser.texts(".source"))
        .isNotEmpty()
        .allMatch(source -> source.startsWith("German"));
    String count = browser.one("#facets section:last-child small").getText();
    browser.click("#facets section:last-child li a");
    assertThat(browser.one("#count").getText()).startsWith(count + " hit");
    assertThat(browser.texts(".source").stream().distinct()).hasSize(1);
  }

  @Test
  void runsAnExampleInFcsQlAndShowsItsLayers() {
    browser.open(demo.url());
    browser.click("[value=fcs]");
    browser.click("#examples button");
    browser.click("#layers");
    assertThat(browser.one(".tokens .names").getText()).isEqualTo("text\nlemma\npos");
    assertThat(browser.one(".tokens .marked").getText()).endsWith("ADJ");
  }

  @Test
  void saysWhatIsWrongAndWhenACountIsAnEstimate() {
    browser.open(demo.url() + "/?query=cat+AND");
    assertThat(browser.one("#diagnostics").getText()).contains("Expected a search term");
    assertThat(browser.one("#count").getText()).isEmpty();
    try (TestGateway gateway =
        serve(Collections.nCopies(2000, "A cat."), "count-limit: 5\nsnapshot: false")) {
      browser.open(gateway.url() + "/?query=cat");
      assertThat(browser.one("#count").getText())
          .startsWith("About 2,000 hits")
          .contains("estimate");
    }
  }

  @Test
  void keepsHostileTextAsTextOnThePageAndInTheCsv() throws IOException {
    try (TestGateway gateway =
        serve(
            List.of(
                "javascript:alert(1)// cat " + HOSTILE,
                "=1+1 cat 1-2",
                "https://example.org/\"><b> cat"),
            "link: '{text}'\nindexes: {whole: text}")) {
      browser.open(gateway.url() + "/?query=cat");
      browser.await("#facets a");
      assertThat(browser.one("h1").getText()).isEqualTo(HOSTILE);
      assertThat(browser.texts(".hit summary").get(0)).endsWith(HOSTILE);
      assertThat(browser.all("img, b")).isEmpty();
      assertThat(browser.all("#hits a"))
          .singleElement()
          .extracting(link -> link.getDomAttribute("href"))
          .isEqualTo("https://example.org/%22%3E%3Cb%3E%20cat");
      browser.click("#download");
      Programs.await("the file is saved", () -> Files.exists(downloads.resolve("hits.csv")));
      assertThat(Files.readAllLines(downloads.resolve("hits.csv")))
          .hasSize(4)
          .anyMatch(
              line ->
                  line.startsWith(
                      "\"'=1+1 \",\"cat\",\" 1-2\",\"hdl:1/1\",\"'=1+1%20cat%201-2\",\"'=1+1 cat 1-2\","));
    }
  }

  @Test
  void turnsRightToLeftHitsRoundAndFitsAPhone() {
    try (TestGateway gateway = serve(List.of("ראיתי חתול על הגג " + "ארוך".repeat(60)), "")) {
      browser.open(gateway.url() + "/?" + Client.form("query", "חתול"));
      assertThat(browser.one(".before").getRect().x)
          .isGreaterThan(browser.one(".after mark").getRect().x);
      browser
          .driver()
          .executeCdpCommand(
              "Emulation.setDeviceMetricsOverride",
              Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", false));
      assertThat(
              (Long) browser.driver().executeScript("return document.documentElement.scrollWidth"))
          .isLessThanOrEqualTo(360);
    } finally {
      browser.driver().executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  @Test
  void worksUnderASubPathBehindTheExampleNginx() throws IOException {
    Path nginx = Needs.program("nginx", "nginx-light");
    int port = Programs.freePort();
    Programs.run(
        folder,
        Needs.program("openssl", "openssl"),
        "req",
        "-x509",
        "-newkey",
        "rsa:2048",
        "-nodes",
        "-subj",
        "/CN=test",
        "-keyout",
        "privkey.pem",
        "-out",
        "fullchain.pem");
    String site =
        Files.readString(Needs.ROOT.resolve("deploy/nginx.conf"))
            .replace("listen 443", "listen 127.0.0.1:" + port)
            .replace("127.0.0.1:8080", demo.url().substring("http://".length()))
            .replace("/etc/ssl/example.org", folder.toString());
    String temporary =
        Stream.of("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
            .map(kind -> kind + "_temp_path " + folder + ";")
            .collect(joining());
    Path configuration =
        TestGateway.write(
            folder.resolve("nginx.conf"),
            "daemon off; master_process off; pid nginx.pid; events {} http { access_log off; "
                + temporary
                + site
                + "}");
    Process proxy =
        Programs.serve(folder, port, nginx, "-e", "stderr", "-p", folder, "-c", configuration);
    try {
      browser.open("https://127.0.0.1:" + port + "/search/?query=cat");
      assertThat(browser.all(".hit")).hasSize((int) demo.fcs().search("cat").count());
    } finally {
      Programs.end(proxy);
    }
  }
}
