package org.fcsgateway.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.fcsgateway.tests.support.Client;
import org.fcsgateway.tests.support.Programs;
import org.fcsgateway.tests.support.Slow;
import org.fcsgateway.tests.support.TestGateway;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;
import org.openqa.selenium.By;

/**
 * A suite that runs in a wide window and at a phone's width. Each test must leave a page that fits,
 * and in which axe finds nothing.
 */
@Slow
@ParameterizedClass(name = "width {0}")
@ValueSource(ints = {0, 360})
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class AtEachWidth {
  @Parameter int width;

  Browser browser;
  TestGateway demo;
  Path downloads;
  @TempDir Path folder;
  private final List<AutoCloseable> started = new ArrayList<>();

  @BeforeAll
  void start(@TempDir Path home) throws IOException {
    downloads = Files.createDirectories(home.resolve("downloads"));
    browser = Browser.start(downloads);
    demo = TestGateway.demo(home);
  }

  @BeforeEach
  void resize() {
    browser.resize(width);
    Stream.of(downloads.toFile().listFiles()).forEach(File::delete);
  }

  @AfterEach
  void checkThePage(TestInfo test) throws Exception {
    try {
      browser.photograph(test.getTestMethod().orElseThrow().getName() + "-" + width);
      assertThat(browser.faults()).isEmpty();
      assertThat(browser.run("return document.documentElement.scrollWidth <= innerWidth"))
          .as("it fits")
          .isEqualTo(true);
    } finally {
      browser.throttle(0);
      for (AutoCloseable one : started) {
        one.close();
      }
      started.clear();
    }
  }

  @AfterAll
  void stop() {
    if (browser != null) {
      browser.close();
      demo.close();
    }
  }

  /** Has it closed after the test. */
  <T extends AutoCloseable> T kept(T server) {
    started.add(server);
    return server;
  }

  /** Takes the address's parameters as name, value. */
  void open(TestGateway gateway, Object... parameters) {
    browser.open(gateway.url() + "/?" + Client.form(parameters));
  }

  String count() {
    return browser.one("#count").getText();
  }

  /** Each row of the table, with a bar between its cells. */
  @SuppressWarnings("unchecked")
  List<String> rows() {
    return (List<String>)
        browser.run(
            "return [...document.querySelectorAll('tbody tr')].map(row => [...row.cells].map(cell => cell.textContent).join('|'))");
  }

  void follow(String text) {
    browser.driver().findElement(By.linkText(text)).click();
    browser.settle();
  }

  /** Waits for a file that the page saves. */
  String saved(String name) throws IOException {
    Programs.await(name + " is saved", () -> downloads.resolve(name).toFile().length() > 0);
    return Files.readString(downloads.resolve(name));
  }
}
