package org.fcsgateway.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.fcsgateway.tests.numbers.Letters;
import org.fcsgateway.tests.sql.Engine;
import org.fcsgateway.tests.sql.TestDatabase;
import org.fcsgateway.tests.support.Counts;
import org.fcsgateway.tests.support.Noise;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.StandIn;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;

/** A file that the page saves has each hit once. */
class DownloadsTest extends AtEachWidth {
  private static final int ROWS = 30_000;

  private TestDatabase database;

  /** Its texts do not pack well, so that a slow line takes a while. */
  private void startDownload() {
    database = Engine.SQLITE.create(folder).texts("t", Noise.after("ship", 1000, ROWS));
    open(
        kept(database.serve(folder, "table: t, text: text, unit: record, audit: false", false)),
        "query",
        "ship",
        "where",
        "cql.allRecords = 1");
    browser.throttle(300_000);
    browser.one("#download").click();
    Programs.await(
        "rows arrive",
        () -> browser.one("#progress").getText().matches("(?s)[1-9][0-9,]* of 30,000 rows.*"));
  }

  private void awaitEnd(String text) {
    Programs.await(text, () -> browser.one("#progress").getText().startsWith(text));
  }

  @Test
  void showsProgressAndCanBeCancelled() throws IOException {
    startDownload();
    assertThat(browser.one("progress").getDomProperty("max")).isEqualTo("30000");
    assertThat(browser.faults()).isEmpty();
    browser.click("#cancel-download");
    awaitEnd("The download was cancelled. No file was saved.");
    assertThat(downloads).isEmptyDirectory();
    browser.throttle(0);
    browser.click("#progress button");
    awaitEnd("The file is saved.");
    assertThat(Set.copyOf(saved("hits.csv").lines().toList())).hasSize(ROWS + 1);
  }

  @Test
  void savesNoFileWhenARowIsEditedMeanwhile() {
    startDownload();
    database.run("UPDATE t SET text = 'boat' WHERE id = 5");
    browser.throttle(0);
    awaitEnd("The download broke off. No file was saved.");
    assertThat(downloads).isEmptyDirectory();
  }

  @Test
  void savesNoFileWhenOnePageOfTheBackendFails() {
    StandIn service =
        kept(
            new StandIn(
                request -> {
                  int start = Integer.parseInt(request.get("skip", "0"));
                  request.send(
                      start >= 4000 && start < 5000 ? 500 : 200,
                      "application/json",
                      Counts.JSON.writeValueAsBytes(
                          Map.of(
                              "found",
                              9000,
                              "items",
                              IntStream.range(
                                      start,
                                      Math.min(
                                          9000, start + Integer.parseInt(request.get("limit"))))
                                  .mapToObj(i -> Map.of("id", i, "text", "ship n" + i))
                                  .toList())));
                }));
    open(
        kept(
            TestGateway.start(
                folder,
                TestGateway.serving(
                    "{type: http, url: '"
                        + service.url()
                        + "/?q={query}&skip={offset}&limit={size}', records: '$.items[*]', total: $.found, id: $.id, text: $.text}"))),
        "query",
        "ship");
    browser.click("#download");
    Programs.await(
        "it ends", () -> browser.one("#progress").getText().contains("No file was saved."));
    assertThat(downloads).isEmptyDirectory();
  }

  @Test
  void writesYearsAsTheyAreAndOffersNoDownloadWhereExportIsOff() throws IOException {
    Letters.write(folder);
    TestGateway gateway =
        kept(
            TestGateway.start(
                folder,
                "backends: {t: "
                    + Letters.backend("")
                    + "}\n"
                    + """
        resources:
          - {pid: a, title: A, languages: eng, backend: t, filter: {shelf: a}, export: false}
          - {pid: b, title: B, languages: eng, backend: t, filter: {shelf: b}}
        """));
    open(gateway, "query", "ship", "in", "a");
    assertThat(browser.one("#downloads").isDisplayed()).isFalse();
    open(gateway, "query", "ship");
    browser.click("#download");
    assertThat(saved("hits.csv")).contains("\"Gouda\",1661,").doesNotContain("'1661", "Delft");
    awaitEnd("The file is saved, but may lack hits.");
  }

  @Test
  void keepsTheLanguagesAndSensesOfEntries() throws IOException {
    open(demo, "type", "lex", "query", "trawl");
    browser.click("#download");
    assertThat(saved("hits.csv"))
        .contains("2: durchforsten (de)", "2: We trawl the archive for letters.");
  }
}
