package org.fcsgateway.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.Sqlite;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page's picker with 5,000 resources. */
@Slow
class ManyResourcesTest {
  @Test
  void findsTicksAndRemembersResources(@TempDir Path folder) throws IOException {
    Sqlite.run(
        folder.resolve("t.db"),
        "CREATE TABLE t AS WITH RECURSIVE n(id) AS (SELECT 1 UNION ALL SELECT id + 1 FROM n WHERE id < 5000) SELECT id, 'A ship, number ' || id || '.' AS text FROM n");
    String yaml =
        TestGateway.serving("{type: sql, url: 'jdbc:sqlite:t.db', table: t, text: text, id: id}")
            .replace(
                "backend: only",
                "backend: only, for-each: {field: id, pid: 'hdl:4711/collection-{id}', title: 'Série {id}'}");
    try (TestGateway gateway = TestGateway.start(folder, yaml);
        Browser browser = Browser.start(folder)) {
      browser.open(gateway.url() + "/?query=ship");
      assertThat(browser.all("#resources [type=checkbox]")).hasSize(51);
      browser.click("#resources .more");
      assertThat(browser.driver().switchTo().activeElement().getDomProperty("value"))
          .isEqualTo("hdl:4711/collection-51");
      assertThat(browser.texts("#resources .more")).containsExactly("Show more (4,900 left)");

      browser.one("#find-resource").sendKeys("serie 4321");
      assertThat(browser.texts("#resources [role=status]")).containsExactly("1 of 5,001 resources");
      browser.photograph("many-resources");
      browser.click("#resources [type=checkbox]");
      assertThat(browser.texts("#hits li"))
          .singleElement()
          .asString()
          .contains("number 4321", "Série 4321");
      assertThat(browser.faults()).isEmpty();

      browser.open(browser.driver().getCurrentUrl());
      assertThat(browser.one("#resources [type=checkbox]").getDomProperty("indeterminate"))
          .isEqualTo("true");
      browser.click(".finder button");
      assertThat(browser.texts("#resources label")).containsExactly("Série 4321");

      // All but one, which is more than the query of an address can hold.
      browser.click(".finder button + button");
      browser.click("#resources [type=checkbox]");
      browser.click("#resources [value$='-2']");
      browser.driver().navigate().refresh();
      browser.settle();
      assertThat(browser.one("#chosen").getText()).contains("4999 chosen");
      assertThat(browser.one("#count").getText()).contains("4,999");
      browser.resize(360);
      assertThat(
              browser
                  .driver()
                  .executeScript("return document.documentElement.scrollWidth <= innerWidth"))
          .isEqualTo(true);
    }
  }
}
