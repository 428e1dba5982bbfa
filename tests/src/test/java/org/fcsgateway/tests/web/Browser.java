package org.fcsgateway.tests.web;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.fcsgateway.tests.support.Needs;
import org.fcsgateway.tests.support.Programs;
import org.openqa.selenium.By;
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

  @Override
  public void close() {
    driver.quit();
  }
}
