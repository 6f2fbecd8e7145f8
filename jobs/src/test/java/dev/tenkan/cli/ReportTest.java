package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  private static final String MARKUP = "</script><img src=x onerror=alert(1)><!--%s${x}";
  private static final String[] QUICK = {
    "var.scenarios=500", "stress.scenarios=[{name=\"<b>crash\", stock-pct=-30}]"
  };

  @TempDir static Path scratch;

  private static Run.Line before;
  private static Run today;

  @BeforeAll
  static void runTwoNights() {
    SmallMarket market =
        new SmallMarket()
            .holding(MARKUP, "CB", 1_000_000)
            .holding(MARKUP, "-2+3", 1)
            .holding("=1+1", "ZERO", 1_000)
            .holding("=1+1", "S", -1);
    market.with(
        "bonds",
        "bond_id=JP name=トヨタ転換社債 currency=JPY maturity_date=2030-03-31 stock_id=S conversion_price=2000");
    market.with(
        "bonds",
        "bond_id=CN name=<i>浦发转债 currency=JPY maturity_date=2030-03-31 stock_id=S conversion_price=900");
    market.add("bond_quotes", "2026-03-31,JP,,30,100,,,");
    market.add("bond_quotes", "2026-03-31,CN,,30,100,,,");
    market.add("bond_quotes", "2026-03-31,\u001b[2J\u202e,100,,,,,");
    market.without("bond_quotes", "2026-03-31,ZERO.*");
    Run yesterday = market.run("var", scratch, QUICK[0], "--date=2026-03-30").expecting(3);
    before = yesterday.risk(MARKUP, "all", "filtered_historical");
    today = market.run("nightly", scratch, QUICK).expecting(3);
  }

  private static String amount(double value) {
    return String.format(Locale.ROOT, "%,.0f", value).replace('-', '−');
  }

  private static void assertQuietAndOffline(Browser browser, Path page) {
    assertThat(browser.console()).isEmpty();
    assertThat(browser.requests()).containsExactly(page.toUri().toString());
    assertThat(browser.texts("main").get(0)).doesNotContain("NaN", "undefined", "null", "false");
  }

  @Test
  void thePageShowsTheRiskItsChangeAndWhatIsMissing() {
    Path page = today.out().resolve("report.html");
    Run.Line risk = today.risk(MARKUP, "all", "filtered_historical");
    try (Browser browser = new Browser()) {
      browser.open(page);
      List<String> headline = browser.texts("#headline tbody tr:first-child td");
      assertThat(headline)
          .startsWith(MARKUP, "JPY", amount(risk.number("market_value")))
          .contains(amount(risk.number("var")), amount(risk.number("es")))
          .endsWith("1");
      assertThat(
              Double.parseDouble(headline.get(5).split(" ")[0].replace(",", "").replace('−', '-')))
          .isCloseTo(risk.number("var") - before.number("var"), within(0.5));
      assertThat(browser.one(".trust.error").getText())
          .contains("incomplete", "Error: ", "Quotes that are old");
      assertThat(
              browser.texts("#risk svg[aria-label^=Scenarios] rect title").stream()
                  .mapToInt(tip -> Integer.parseInt(tip.split(" ")[0]))
                  .sum())
          .isEqualTo(
              today
                  .row(
                      "pnl_vectors",
                      "portfolio=" + MARKUP,
                      "instrument_id=",
                      "method=filtered_historical")
                  .text("pnl")
                  .split(",")
                  .length);
      assertThat(browser.texts("#stress svg text")).anyMatch(label -> label.contains("<b>crash"));
      assertThat(browser.one(".heat tr:nth-child(2) td").getDomAttribute("title"))
          .isEqualTo(
              amount(
                  today
                      .row(
                          "stress_grid",
                          "portfolio=" + MARKUP,
                          "instrument_id=",
                          "stock_pct=-30.0",
                          "vol_points=10.0")
                      .number("pnl")));
      assertThat(browser.texts("#bonds circle title"))
          .hasSize(3)
          .anyMatch(tip -> tip.contains("<i>浦发转债"));
      assertThat(browser.texts("img, b, td i")).isEmpty();

      browser.click("#bonds th button", "Parity");
      assertThat(browser.texts("#bonds td:first-child")).containsExactly("JP", "CB", "CN", "ZERO");
      browser.click("#bonds th button", "Parity");
      assertThat(browser.texts("#bonds td:first-child")).containsExactly("CN", "CB", "JP", "ZERO");
      browser.one("#bonds input").sendKeys("ﾄﾖﾀ");
      assertThat(browser.texts("#bonds td:nth-child(2)")).containsExactly("トヨタ転換社債");
      browser.click("#book option", "=1+1 (JPY)");
      assertThat(browser.texts("#risk svg[aria-label^=Largest] text"))
          .anyMatch(label -> label.startsWith("ZERO"));
      assertQuietAndOffline(browser, page);
    }
  }

  @Test
  void usersTextStaysTextInCsvFilesAndTheTerminal() throws IOException {
    assertThat(Files.readString(today.out().resolve("csv/prices.csv")))
        .startsWith("\ufeffbond_id,")
        .contains("トヨタ転換社債");
    assertThat(today.risk("'=1+1", "all").number("market_value")).isNegative();
    today.row("problems", "id='-2+3");
    assertThat(today.console()).contains("?[2J?").doesNotContain("\u001b", "\u202e");
  }

  @Test
  void reportAddsABacktestAndSurvivesADamagedTable(@TempDir Path out) throws IOException {
    FileUtils.copyDirectory(today.out().toFile(), out.toFile());
    Run tested =
        Run.job(
            "backtest",
            scratch.resolve("data"),
            out,
            "--from=2026-03-10",
            "--to=2026-03-29",
            "var.methods=[historical]",
            "var.horizon-days=1",
            "var.observations=20",
            "var.confidence=0.7");
    Files.writeString(out.resolve("var/as_of=2026-03-30/part-0.parquet"), "damaged");
    Run.command("report", "--out", out).expecting(0);
    try (Browser browser = new Browser()) {
      browser.open(out.resolve("report.html"));
      assertThat(browser.one("h1").getText()).endsWith("2026-03-31");
      assertThat(browser.one(".trust").getText())
          .contains("the previous run could not be read", "Error: ");
      assertThat(browser.texts("#backtest .exception"))
          .isNotEmpty()
          .hasSameSizeAs(tested.rows("backtest_days", "portfolio=" + MARKUP, "exception=true"));
      assertQuietAndOffline(browser, out.resolve("report.html"));
    }
  }

  @Test
  void studiesAloneMakeAPage(@TempDir Path out) {
    assertThat(Run.command("report", "--out", out).expecting(2).errors())
        .contains("has no results");
    Path samples = Run.HOME.resolve("data-samples");
    Run.job("firm-value", samples, out, "firm-value.steps=100").expecting(0);
    Run study = Run.job("liquidity-study", samples, out, "--from=2025-04-01").expecting(0);
    Run.Line exponent = study.rows("coefficients", "model=equation_5_4", "group=").get(1);
    Run.command("report", "--out", out).expecting(0);
    try (Browser browser = new Browser()) {
      browser.open(out.resolve("report.html"));
      assertThat(browser.texts(".paper td"))
          .contains("(%.2f)".formatted(exponent.number("t_value")));
      assertThat(browser.texts("#spreads rect.mark"))
          .hasSize(
              3
                  * (int)
                      study.rows("spread_split", "bond_id=").stream()
                          .filter(row -> !row.text("quarter").isEmpty())
                          .count());
      assertThat(browser.texts("#firm path.mark[d]")).hasSizeGreaterThanOrEqualTo(12);
      assertThat(browser.texts("#firm circle.mark")).isNotEmpty();
      assertQuietAndOffline(browser, out.resolve("report.html"));
    }
  }
}
