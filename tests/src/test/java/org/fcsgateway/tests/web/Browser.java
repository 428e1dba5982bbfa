package org.fcsgateway.tests.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.deque.html.axecore.results.Results;
import com.deque.html.axecore.selenium.AxeBuilder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** Debian's Chromium, headless, and unable to reach anything but loopback. */
record Browser(ChromeDriver driver) implements AutoCloseable {
  static Browser start(Path downloads) {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Needs.program("chromium", "chromium").toFile())
            .addArguments(
                "--headless=new",
                "--no-sandbox",
                "--disable-dev-shm-usage",
                "--no-proxy-server",
                "--disable-background-networking",
                "--lang=en",
                "--window-size=1280,900",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    options
        .setAcceptInsecureCerts(true)
        .setPageLoadTimeout(Duration.ofSeconds(60))
        .setExperimentalOption("prefs", Map.of("download.default_directory", downloads.toString()));
    return new Browser(
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Needs.program("chromedriver", "chromium-driver").toFile())
                .build(),
            options));
  }

  void open(String address) {
    driver.get(address);
    settle();
  }

  /** Waits until the page has shown its search. */
  void settle() {
    await("main[aria-busy=false]");
  }

  void await(String selector) {
    Programs.await(selector + " appears", () -> !all(selector).isEmpty());
  }

  WebElement one(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  List<WebElement> all(String selector) {
    return driver.findElements(By.cssSelector(selector));
  }

  List<String> texts(String selector) {
    return all(selector).stream().map(element -> element.getDomProperty("textContent")).toList();
  }

  void click(String selector) {
    one(selector).click();
    settle();
  }

  /** Chooses from a list, or replaces what a field has. */
  void set(String selector, String value) {
    WebElement field = one(selector);
    if (field.getTagName().equals("select")) {
      field.findElement(By.cssSelector("[value='" + value + "']")).click();
    } else {
      field.sendKeys(Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, value, Keys.ENTER);
    }
    settle();
  }

  Object run(String script) {
    return driver.executeScript(script);
  }

  /** Zero lifts the limit. */
  void throttle(int bytesASecond) {
    driver.executeCdpCommand("Network.enable", Map.of());
    driver.executeCdpCommand(
        "Network.emulateNetworkConditions",
        Map.of(
            "offline",
            false,
            "latency",
            0,
            "downloadThroughput",
            bytesASecond == 0 ? -1 : bytesASecond,
            "uploadThroughput",
            -1));
  }

  void type(String query) {
    one("#query").clear();
    one("#query").sendKeys(query, Keys.ENTER);
    settle();
  }

  /** All that axe-core finds. */
  List<String> faults() {
    Results results = new AxeBuilder().setLegacyMode(true).analyze(driver);
    assertThat(results.getPasses()).as(results.getErrorMessage()).isNotEmpty();
    return results.getViolations().stream()
        .map(rule -> rule.getId() + " " + rule.getNodes().get(0).getHtml())
        .toList();
  }

  /** Zero gives the window its own width again. */
  void resize(int width) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of(
            "width",
            width,
            "height",
            width == 0 ? 0 : 700,
            "deviceScaleFactor",
            1,
            "mobile",
            false));
  }

  /** Keeps a picture below {@code target/screenshots}. */
  void photograph(String name) throws IOException {
    Files.write(
        Files.createDirectories(Needs.ROOT.resolve("tests/target/screenshots"))
            .resolve(name + ".png"),
        driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
