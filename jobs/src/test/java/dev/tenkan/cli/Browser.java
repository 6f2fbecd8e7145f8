package dev.tenkan.cli;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.io.function.Uncheck;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;

/** Headless Chromium, in which no host name resolves. */
final class Browser implements AutoCloseable {
  private final ChromeDriver driver;

  /** Skips the test where there is none. */
  Browser() {
    Optional<File> browser = onPath("chromium", "chromium-browser", "google-chrome");
    Optional<File> server = onPath("chromedriver");
    assumeTrue(
        browser.isPresent() && server.isPresent(),
        "the report's test needs chromium and chromedriver on the PATH");
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(browser.get())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--disable-dev-shm-usage",
                "--disable-background-networking",
                "--disable-component-update",
                "--no-proxy-server",
                "--host-resolver-rules=MAP * ~NOTFOUND",
                "--window-size=1300,900");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL", "performance", "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder().usingDriverExecutable(server.get()).build(), options);
  }

  private static Optional<File> onPath(String... names) {
    return Stream.of(names)
        .flatMap(
            name ->
                Stream.of(System.getenv("PATH").split(File.pathSeparator))
                    .map(folder -> new File(folder, name)))
        .filter(File::canExecute)
        .findFirst();
  }

  void open(Path page) {
    driver.get("about:blank");
    requests();
    driver.get(page.toUri().toString());
  }

  /** As a phone or a sheet of paper shows it. Takes a command of the browser's own protocol. */
  void emulate(String command, Map<String, Object> parameters) {
    driver.executeCdpCommand("Emulation." + command, parameters);
  }

  WebDriver.Navigation navigate() {
    return driver.navigate();
  }

  String address() {
    return driver.getCurrentUrl();
  }

  double number(String expression) {
    return ((Number) driver.executeScript("return " + expression)).doubleValue();
  }

  void pressTab() {
    driver.switchTo().activeElement().sendKeys(Keys.TAB);
  }

  WebElement one(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  @SuppressWarnings("unchecked")
  List<String> texts(String selector) {
    return (List<String>)
        driver.executeScript(
            "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
            selector);
  }

  void click(String selector, String text) {
    driver.findElements(By.cssSelector(selector)).get(texts(selector).indexOf(text)).click();
  }

  /** What the console has shown since the last call. */
  List<String> console() {
    return log("browser").toList();
  }

  /** What has been asked for since the last call. */
  List<String> requests() {
    return log("performance")
        .map(
            entry ->
                Uncheck.get(() -> new ObjectMapper().readTree(entry))
                    .at("/message/params/request/url")
                    .asText())
        .filter(url -> !url.isEmpty() && !url.startsWith("data:"))
        .toList();
  }

  private Stream<String> log(String kind) {
    return driver.manage().logs().get(kind).getAll().stream().map(LogEntry::getMessage);
  }

  @Override
  public void close() {
    driver.quit();
  }
}
