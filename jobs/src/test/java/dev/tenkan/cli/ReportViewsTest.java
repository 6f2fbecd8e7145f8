package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.lang3.StringUtils;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A risk manager follows a number to its cause, in a book of two desks, at two horizons. */
class ReportViewsTest {
  @TempDir static Path scratch;
  private static Run night;
  private static Browser browser;

  @BeforeAll
  static void runANight() {
    browser = new Browser();
    SmallMarket market =
        new SmallMarket()
            .holding("desk", "CB", 1_000_000)
            .holding("desk", "S", -100)
            .holding("other", "ZERO", 2_000_000);
    market
        .without("bonds", "CB,.*")
        .with(
            "bonds",
            "bond_id=CB currency=JPY maturity_date=2031-03-31 coupon_pct=1 rating=A stock_id=S conversion_price=1000 issuer=Acme")
        .with("portfolios", "portfolio=desk parent=fund")
        .with("portfolios", "portfolio=other parent=fund")
        .with("portfolios", "portfolio=fund nav=3000000")
        .with("limits", "portfolio=desk measure=jump_to_default limit=1000");
    night = market.run("nightly", scratch, "var.scenarios=3000", "var.horizon-days=[10, 1]");
  }

  @AfterAll
  static void close() {
    if (browser != null) {
      browser.close();
    }
  }

  @BeforeEach
  void open() {
    browser.emulate("clearDeviceMetricsOverride", Map.of());
    browser.emulate("setEmulatedMedia", Map.of("media", ""));
    browser.open(night.out().resolve("report.html"));
  }

  @AfterEach
  void nothingFailed() {
    assertThat(browser.console()).isEmpty();
    assertThat(browser.texts("main").get(0)).doesNotContain("NaN", "undefined", "null", "false");
  }

  private static String amount(double value) {
    return String.format(Locale.ROOT, "%,.0f", value).replace('-', '−');
  }

  @Test
  void aScenarioLeadsToItsLosersAndOneOfThemToItsTerms() {
    browser.click("#stress svg .label", "crash");
    assertThat(browser.texts("#focus td"))
        .containsSubsequence("Stocks, %", "-30")
        .containsSubsequence(
            "CB",
            amount(
                night
                    .row("stress", "scenario=crash", "portfolio=fund", "instrument_id=CB")
                    .number("pnl")));
    browser.click("#focus td a", "CB");
    assertThat(browser.one("#focus").getText())
        .contains("1,000,000", "converts into S", "Issuer: Acme", "stocks_down_30", "Vega");
    browser.navigate().back();
    assertThat(browser.one("#focus h2").getText()).contains("crash");
  }

  @Test
  void aBreachHasItsCurrencyAndLeadsToTheIssuersPositions() {
    assertThat(browser.texts(".verdict td")).contains("1,000 JPY");
    browser.click(".verdict td a", "Acme");
    assertThat(browser.texts("#focus td:first-child")).containsExactlyInAnyOrder("CB", "S");
  }

  @Test
  void theViewIsInTheAddressAndAllSectionsFollowIt() {
    browser.click("#headline td a", "other");
    browser.click("#method option", "Monte Carlo");
    browser.click("#level option", "99%, 1 day");
    assertThat(browser.address())
        .contains("portfolio=other", "method=monte_carlo", "horizon_days=1");
    for (Runnable leaving :
        List.<Runnable>of(
            () -> browser.navigate().refresh(),
            () -> {
              browser.navigate().to("about:blank");
              browser.navigate().back();
            })) {
      leaving.run();
      assertThat(browser.texts("option:checked"))
          .containsExactly("other (JPY)", "Monte Carlo", "99%, 1 day");
      assertThat(browser.one("#risk").getText())
          .contains(
              "other (JPY)",
              amount(
                  night
                      .row(
                          "var",
                          "portfolio=other",
                          "instrument_id=",
                          "method=monte_carlo",
                          "factor=all",
                          "horizon_days=1")
                      .number("var")));
      assertThat(browser.texts("#bonds td:first-child")).containsExactly("ZERO");
      assertThat(browser.one("#limits").getText()).contains("It has no limits");
      assertThat(browser.texts("#problems td")).doesNotContain("CB");
    }
    IntStream.range(0, 3).forEach(step -> browser.navigate().back());
    assertThat(browser.texts("option:checked")).startsWith("fund (JPY)");
    assertThat(browser.texts("#bonds td:first-child")).contains("CB");
  }

  @Test
  void theRestOfTheNightIsThereAndEveryProblemHasARemedy() {
    assertThat(browser.texts("#problems td[data-title='What to do']"))
        .isNotEmpty()
        .doesNotContain("");
    assertThat(browser.one("#risk").getText()).contains("scaled to 10 business days");
    assertThat(browser.texts(".heat tr:nth-child(4) td").get(3)).isEqualTo("0");
    assertThat(
            night
                .row(
                    "stress_grid",
                    "portfolio=fund",
                    "instrument_id=",
                    "stock_pct=0.0",
                    "vol_points=0.0")
                .number("pnl"))
        .isZero();
    assertThat(browser.texts("#details td"))
        .contains(amount(night.row("leverage", "portfolio=fund").number("gross")));
    assertThat(browser.texts("#hedges td"))
        .contains(amount(night.row("hedge_ratios", "portfolio=fund").number("shares_to_trade")));
    assertThat(browser.one("#liquidity").getText()).contains("count as never sold");
  }

  @Test
  void aPhoneShowsTheWholeBreachAndChartsThatCanBeRead() {
    browser.emulate(
        "setDeviceMetricsOverride",
        Map.of("width", 390, "height", 800, "deviceScaleFactor", 1, "mobile", true));
    browser.navigate().refresh();
    assertThat(
            browser.number(
                "Math.max(...[...document.querySelectorAll('.verdict td, #problems td, svg')].map(e => e.getBoundingClientRect().right))"))
        .isBetween(300.0, 390.0);
    assertThat(
            browser.number(
                "Math.min(...[...document.querySelectorAll('svg')].map(e => e.clientWidth / e.viewBox.baseVal.width))"))
        .isGreaterThan(0.95);
    browser.click("nav a", "Stress");
    assertThat(
            browser.number(
                "document.querySelector('#stress h2').getBoundingClientRect().top - document.querySelector('nav').getBoundingClientRect().bottom"))
        .isPositive();
  }

  @Test
  void thePageStaysPutUnderTabAndPaperSaysWhatIsLeftOut() {
    browser.click("nav a", "Stress");
    double place = browser.number("scrollY");
    IntStream.range(0, 3).forEach(step -> browser.pressTab());
    assertThat(browser.number("scrollY")).isPositive().isEqualTo(place);

    browser.one("#bonds input").sendKeys("zer");
    browser.emulate("setEmulatedMedia", Map.of("media", "print"));
    assertThat(browser.one("#bonds").getText())
        .contains("Rows 1 to 1 of 1 that match \"zer\"", "Market price");
  }

  @Test
  void aLongVectorGoesOnInFurtherRowsOfTheCsvFile() {
    assertThat(night.file("pnl_vectors").lines())
        .allMatch(
            line ->
                line.length() < 32_767 + 100
                    && StringUtils.defaultString(StringUtils.substringBetween(line, "\"")).length()
                        <= 32_767);
    assertThat(
            night
                .row(
                    "pnl_vectors",
                    "portfolio=fund",
                    "instrument_id=",
                    "method=monte_carlo",
                    "horizon_days=10")
                .vector())
        .hasSize(3000);
  }
}
