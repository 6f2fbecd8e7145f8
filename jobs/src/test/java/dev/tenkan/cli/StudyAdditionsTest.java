package dev.tenkan.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.io.FileUtils;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The papers' further tables, on the synthetic samples, and the page of each study. */
class StudyAdditionsTest {
  private static final Path SAMPLES = Run.HOME.resolve("data-samples");
  @TempDir Path scratch;

  private Path copyOfSamples() throws IOException {
    FileUtils.copyDirectory(SAMPLES.toFile(), scratch.resolve("data").toFile());
    return scratch.resolve("data");
  }

  private static void assertPage(Run run, String job, String... texts) {
    assertThat(run.out().resolve("report.html")).doesNotExist();
    try (Browser browser = new Browser()) {
      browser.open(run.out().resolve(job + ".html"));
      assertThat(browser.console()).isEmpty();
      assertThat(browser.texts("main").get(0))
          .contains(texts)
          .doesNotContain("NaN", "undefined", "null", "false");
    }
  }

  /**
   * The twin splits in two on 2025-08-15, and all its later counts and prices are in new shares.
   */
  @Test
  void aSplitInMidMonthChangesNeitherCNorD() throws IOException {
    Path data = copyOfSamples();
    Files.delete(data.resolve("accounts.csv"));
    List<String> quotes =
        new ArrayList<>(List.of("date,stock_id,close,adjusted_close,shares_outstanding"));
    for (String line :
        Files.readAllLines(data.resolve("stock_quotes.csv")).stream().skip(1).toList()) {
      String[] cells = line.split(",", -1);
      quotes.add(String.join(",", cells[0], cells[1], cells[2], cells[2], cells[4]));
    }
    List<LocalDate> days =
        LocalDate.of(2025, 1, 1)
            .datesUntil(LocalDate.of(2025, 10, 1))
            .filter(date -> date.getDayOfWeek().getValue() < 6)
            .toList();
    for (LocalDate date : days) {
      double close = 1000 + 20 * Math.sin(days.indexOf(date));
      int ratio = date.isBefore(LocalDate.of(2025, 8, 15)) ? 1 : 2;
      quotes.add(date + ",PLAIN," + close + "," + close + ",1000000");
      quotes.add(date + ",TWIN," + close / ratio + "," + close / 2 + "," + ratio * 1_000_000);
    }
    Files.write(data.resolve("stock_quotes.csv"), quotes);
    Files.write(
        data.resolve("potential_shares.csv"),
        List.of(
            "2025-01-10,PLAIN,CB,160000000,800,2027-08-31",
            "2025-01-10,TWIN,CB,160000000,800,2027-08-31"),
        StandardOpenOption.APPEND);
    Files.write(
        data.resolve("conversions.csv"),
        List.of(
            "2025-08-05,PLAIN,CB,30000",
            "2025-08-05,TWIN,CB,30000",
            "2025-08-25,PLAIN,CB,20000",
            "2025-08-25,TWIN,CB,40000",
            "2025-09-10,PLAIN,CB,160000"),
        StandardOpenOption.APPEND);
    Run run = Run.job("dilution-study", data, scratch.resolve("out")).expecting(0);

    for (String column : List.of("lagged_c", "log_d")) {
      assertThat(run.row("dilution_panel", "stock_id=TWIN", "month=2025-09").number(column))
          .isNotZero()
          .isCloseTo(
              run.row("dilution_panel", "stock_id=PLAIN", "month=2025-09").number(column),
              within(1e-9));
    }
    assertThat(run.row("problems", "code=excess_conversion").text("message"))
        .contains("210,000", "200,000");
    assertThat(run.rows("coefficients", "group=", "term=intercept"))
        .extracting(row -> row.text("model"))
        .containsExactlyInAnyOrder(
            "table_2_1",
            "table_2_4",
            "table_3_2",
            "variant_2_trimmed",
            "variant_3_trimmed",
            "variant_3_larger_c");
    assertThat(run.row("problems", "code=skipped_model", "id=table_2_6").text("message"))
        .contains("accounts");
    assertPage(run, "dilution-study", "2.585", "Table 1");
  }

  @Test
  void theLiquiditySampleAddsUpAndHasErrorsThatHold() {
    Run run = Run.job("liquidity-study", SAMPLES, scratch).expecting(0);
    List<Run.Line> used = run.rows("liquidity_months", "excluded=");
    assertThat(
            run.rows("liquidity_sample").stream()
                .mapToDouble(row -> row.number("observations"))
                .sum())
        .isEqualTo(used.size());
    assertThat(run.row("spread_distribution", "below_pct=1.0").number("observations"))
        .isEqualTo((double) used.stream().filter(row -> row.number("spread_pct") < 1).count());
    Run.Line gap = run.rows("liquidity_gaps", "rating=BBB").get(0);
    assertThat(gap.number("gap_pct"))
        .isCloseTo(
            run.rows("liquidity_months", "month=" + gap.text("month")).stream()
                .filter(
                    row ->
                        row.text("rating").startsWith("BBB")
                            && !row.text("gap_pct").isEmpty()
                            && !row.text("excluded").contains("convertible"))
                .mapToDouble(row -> row.number("gap_pct"))
                .average()
                .orElseThrow(),
            within(1e-12));
    Run.Line paper = run.row("coefficients", "model=equation_3_7_grade_gls", "term=gap");
    for (String errors : List.of("two_way", "bootstrap")) {
      Run.Line robust =
          run.row("coefficients", "model=equation_3_7_grade_gls_" + errors, "term=gap");
      assertThat(robust.number("estimate")).isEqualTo(paper.number("estimate"));
      assertThat(robust.number("ci_high")).isGreaterThan(paper.number("ci_high"));
    }
    assertPage(run, "liquidity-study", "Figure 3-3", "Table A-5", "Table A-6", "1.376");
  }

  @Test
  void optionsGetEquationsOneAndTwo() {
    Run run = Run.job("vol-study", SAMPLES, scratch).expecting(0);
    String stock = run.rows("option_vols").get(0).text("underlying_id");
    SimpleRegression line = new SimpleRegression(false);
    List<Run.Line> weeks =
        run.rows("option_vols", "underlying_id=" + stock).stream()
            .filter(row -> !row.text("hv20_pct").isEmpty())
            .toList();
    weeks.forEach(row -> line.addData(row.number("hv20_pct"), row.number("implied_vol_pct")));
    assertThat(
            run.row("coefficients", "model=options_equation_2_hv20", "group=" + stock)
                .number("estimate"))
        .isCloseTo(line.getSlope(), within(1e-9));
    assertThat(
            run.row(
                    "fit",
                    "model=options_equation_2_hv20",
                    "group=" + stock,
                    "statistic=centred_adjusted_r2")
                .number("value"))
        .isCloseTo(
            1
                - line.getMeanSquareError()
                    / StatUtils.variance(
                        weeks.stream().mapToDouble(row -> row.number("implied_vol_pct")).toArray()),
            withinPercentage(1e-4));
    assertThat(run.rows("coefficients", "model=footnote_33", "group=")).hasSize(2);
    assertPage(run, "vol-study", "Figure 3", "Figure 4", "85.7");
  }

  @Test
  void theGameAndARandomRatePriceABondOfTheTables() throws IOException {
    SmallMarket market = new SmallMarket();
    double split = market.run("price", scratch).expecting(0).price("CB").number("model_price");
    Set<Double> prices = new HashSet<>(Set.of(split));
    for (String setting :
        List.of(
            "rate-vol-bp=100", "rate-vol-bp=200", "rate-reversion=0.5", "rate-correlation=0.5")) {
      prices.add(
          market
              .run("price", scratch, "pricing.model=two_factor", "pricing." + setting)
              .expecting(0)
              .price("CB")
              .number("model_price"));
    }
    assertThat(prices).hasSize(5);

    Path data = scratch.resolve("samples");
    FileUtils.copyDirectory(SAMPLES.toFile(), data.toFile());
    Path quotes = data.resolve("stock_quotes.csv");
    Files.writeString(
        quotes, Files.readString(quotes).replaceAll("(,FS001,[^,]*,[^,]*,)", "$1" + "100000000"));
    Files.write(
        data.resolve("potential_shares.csv"),
        List.of("2025-01-10,FS001,FB001,10000000000,1000,2030-01-01"),
        StandardOpenOption.APPEND);
    Run run = Run.job("firm-value", data, scratch.resolve("game"), "--bond=FB001").expecting(0);
    Run.Line bond = run.row("firm_value_bonds");
    assertThat(bond.number("game_price"))
        .isCloseTo(bond.number("lattice_price"), withinPercentage(10));
    assertThat(bond.number("diluted_price")).isLessThan(bond.number("lattice_price"));
    assertPage(run, "firm-value", "The game on your bonds");
  }
}
